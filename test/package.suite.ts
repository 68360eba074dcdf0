import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { execute, lastingScratch } from '#test/installation';
import { root } from '#test/tools';
import { PLUGIN_KINDS } from '../packages/cli/src/init/kinds.ts';

const [home, elsewhere] = [lastingScratch(), lastingScratch()];
const riffler = (cwd, ...words) => execute(cwd, join(home, 'node_modules/.bin/riffler'), ...words);
const mapper = join(elsewhere, 'riffler-plugin-greedy');

// What is installed is the last commit, not the work tree.
beforeAll(async () => {
  writeFileSync(join(home, 'package.json'), '{}');
  const { stdout: commit } = await execute(root, 'git', 'rev-parse', 'HEAD');
  await execute(home, 'npm', 'install', `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit.trim()}`);
  await riffler(elsewhere, 'init', mapper, '--plugin', 'map');
  await execute(mapper, 'npm', 'install');
}, 600_000);

test('a copy installed from git writes a mapper that installs, passes its checks and runs', async () => {
  expect((await execute(mapper, 'npm', 'test')).stdout).toMatch(/1 passed/);
  await execute(mapper, 'npm', 'run', 'typecheck');
  expect((await execute(mapper, 'npm', 'start', '--', '--json')).stdout).toContain('"plugin": "greedy"');
});

test('that mapper is found by its short name once it is installed, is listed, and loads in plain Node', async () => {
  const { stdout: tarball } = await execute(mapper, 'npm', 'pack', '--silent');
  await execute(home, 'npm', 'install', join(mapper, tarball.trim()));
  const { stdout } = await riffler(
    home,
    'run',
    join(mapper, 'example.blif'),
    '--preset',
    'fast',
    '--map',
    'greedy',
    '--json',
  );
  expect(stdout).toContain('"plugin": "greedy"');
  expect((await riffler(home, 'plugins')).stdout).toMatch(/Installed packages:\nmap +greedy +Maps greedily/);
  const script = "console.log((await import('riffler-plugin-greedy')).default.name)";
  expect((await execute(home, process.execPath, '--input-type=module', '-e', script)).stdout).toBe('greedy\n');
});

// Within the mapper's folder they find what was installed for it, and one start of Vitest runs all their tests.
test('a new plugin of each other kind runs and passes its test', async () => {
  const kinds = [...PLUGIN_KINDS.keys()].filter((kind) => kind !== 'map');
  const testScriptIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).scripts.test;
  for (const kind of kinds) {
    await riffler(mapper, 'init', `kinds/${kind}`, '--plugin', kind);
    const folder = join(mapper, 'kinds', kind);
    expect(testScriptIn(folder)).toBe(testScriptIn(mapper));
    expect((await execute(folder, 'npm', 'start')).stdout, kind).toMatch(/adder on .*: \d+ LUTs/);
  }
  const { stdout } = await execute(mapper, 'npm', 'test', '--', '--no-isolate', '--maxWorkers=1', 'kinds/');
  expect(stdout).toMatch(new RegExp(`Tests +${kinds.length} passed`));
});
