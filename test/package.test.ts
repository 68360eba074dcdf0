import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { execute, installPacked, lastingScratch } from '#test/installation';
import { root } from '#test/tools';

const [home, packed] = [lastingScratch(), lastingScratch()];
const write = (name, text) => writeFileSync(join(home, name), text);
const riffler = (...words) => execute(home, join(home, 'node_modules/.bin/riffler'), ...words);

beforeAll(async () => {
  await installPacked(home, packed);
  cpSync(join(root, 'examples/plugins'), join(home, 'plugins'), { recursive: true });
  write('and.blif', '.model m\n.inputs a b c\n.outputs y z\n.names a b c y\n111 1\n.names a b z\n00 1\n.end\n');
  write(
    'riffler.config.ts',
    `import { defineConfig } from 'riffler';
    import pack from './plugins/pack.ts';
    export default defineConfig({
      extends: 'fast', input: 'and.blif', output: 'and.gates', map: './plugins/map.ts', plugins: [pack, './plugins/format.ts'],
    });`,
  );
});

test('the installed command runs a config with the mapper, the packer and the format of the guide', async () => {
  const report = JSON.parse((await riffler('run', '--json')).stdout);
  expect(report).toMatchObject({ luts: 2, blocks: 1, figures: { ands: 3 } });
  expect(readFileSync(join(home, 'and.gates'), 'utf8')).toContain('gate y 00000001');
});

test('the examples pass the installed declarations, which refuse a wrong call', async () => {
  write(
    'wrong.ts',
    `import { toAig } from 'riffler';
    import { Cover } from 'riffler/algorithms';
    import { checkPlugin } from 'riffler/testing';
    // @ts-expect-error
    toAig(1);
    // @ts-expect-error
    new Cover(1, 1);
    // @ts-expect-error
    checkPlugin(1);`,
  );
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  expect((await execute(home, process.execPath, join(root, 'node_modules/typescript/bin/tsc'))).stdout).toBe('');
});

test('the installed library and the conformance kit load in plain Node', async () => {
  const script = `import { run } from 'riffler';
    import { checkPlugin } from 'riffler/testing';
    const { report } = await run({ extends: 'fast', input: 'and.blif' });
    const idle = { name: 'idle', summary: '', apply: (hooks) => hooks.refine.tap('idle', (design) => design) };
    console.log(report.luts, (await checkPlugin(idle, { circuits: 0 })).refused.length);`;
  expect((await execute(home, process.execPath, '--input-type=module', '-e', script)).stdout).toBe('2 0\n');
});

test('npm start neither installs nor builds when nothing has changed', async () => {
  const made = ['dist/cli.cjs', 'dist/.types-stamp', 'node_modules/.riffler-stamp', 'node_modules/.modules.yaml'];
  const times = () => made.map((path) => statSync(join(root, path)).mtimeMs);
  const before = times();
  const { stdout, stderr } = await execute(packed, 'npm', '--prefix', root, 'start', '--silent', '--', '--version');
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^\d+\.\d+\.\d+\n$/), '']);
  expect(times()).toEqual(before);
});
