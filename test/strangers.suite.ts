// A built-in plugin has no means that a stranger's lacks: copied out and installed as a package, it gives the same bytes.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { execute, installPacked, lastingScratch } from '#test/installation';
import { root } from '#test/tools';

const [home, elsewhere] = [lastingScratch(), lastingScratch()];
const COPIES = [
  ['map/priority-cuts', (name) => ['--map', name, '--decompose', 'choices']],
  ['optimize/rewrite', (name) => ['--optimize', name]],
  ['refine/cut-substitution', (name) => ['--refine', name]],
  ['formats/blif', (name) => (name === 'blif' ? [] : ['--plugin', name])],
  ['targets/xc4000', (name) => ['--target', name]],
];
const packageOf = (folder) => `riffler-plugin-copy-of-${folder.split('/')[1]}`;

beforeAll(async () => {
  await installPacked(home, elsewhere);
  for (const [folder] of COPIES) {
    const copy = join(elsewhere, packageOf(folder));
    mkdirSync(copy);
    cpSync(join(root, 'plugins', folder, 'src'), join(copy, 'src'), { recursive: true });
    const entryPoints = [join(copy, 'src/index.ts')];
    await build({ entryPoints, outfile: join(copy, 'index.js'), bundle: true, format: 'esm', packages: 'external' });
    const manifest = {
      name: packageOf(folder),
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      peerDependencies: { riffler: '*' },
    };
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  }
  const copies = COPIES.map(([folder]) => join(elsewhere, packageOf(folder)));
  await execute(home, 'npm', 'install', '--omit=optional', '--install-links', ...copies);
});

test.each(COPIES)('a copy of %s gives the bytes of the built-in one', async (folder, flagsFor) => {
  const run = async (name) => {
    const words = ['run', join(root, 'examples/speck.blif'), '--preset', 'fast', ...flagsFor(name), '--json'];
    const { stdout } = await execute(
      home,
      join(home, 'node_modules/.bin/riffler'),
      ...words,
      '-o',
      'a.blif',
      '-o',
      'a.pack.json',
    );
    const { verdict, provenance } = JSON.parse(stdout);
    expect([verdict, JSON.stringify(provenance.config).includes('copy-of-')]).toEqual([
      'proved',
      name.startsWith('copy'),
    ]);
    return ['a.blif', 'a.pack.json'].map((file) => readFileSync(join(home, file), 'utf8'));
  };
  const name = folder.split('/')[1];
  expect(await run(`copy-of-${name}`)).toEqual(await run(name));
});
