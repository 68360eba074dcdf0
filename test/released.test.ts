// What users wrote for a release, and what they stored with it, must work in every later one. The files under
// `released/` were made with the commit that their folder is named after. If one fails, mend riffler, never the file.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { execute, installPacked, lastingScratch } from '#test/installation';
import { root } from '#test/tools';

const [home, packed] = [lastingScratch(), lastingScratch()];
const riffler = (...words) => execute(home, join(home, 'node_modules/.bin/riffler'), ...words);
const reportOf = async (config) => JSON.parse((await riffler('run', '-c', config, '--json')).stdout);
const text = (path) => readFileSync(join(home, path), 'utf8');
const json = (path) => JSON.parse(text(path));

/** Each path to a value, with the value's type. A later release may add to them, and may find other figures. */
function shapeOf(value, path = '') {
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  const keyed = (key) => (Array.isArray(value) ? `${path}[]` : `${path}.${key}`);
  return [...new Set(Object.entries(value).flatMap(([key, item]) => shapeOf(item, keyed(key))))];
}

beforeAll(async () => {
  cpSync(join(root, 'test/released/e0daa25'), home, { recursive: true });
  await installPacked(home, packed);
});

test('a YAML config runs, and its report and packing have all that the stored ones have', async () => {
  const [report, stored] = [await reportOf('config.yaml'), json('stored/report.json')];
  expect(report).toMatchObject({ version: 1, target: 'xc4000', part: stored.part, registers: 3, verdict: 'proved' });
  expect(report.blocks).toBeLessThanOrEqual(stored.blocks);
  expect(report.candidates.map(({ name }) => name)).toEqual(['flow', 'cut']);
  expect(shapeOf(report)).toEqual(expect.arrayContaining(shapeOf(stored)));

  const packing = json('out/counter.pack.json');
  expect(packing).toMatchObject({ version: 1, target: 'xc4000' });
  expect(shapeOf(packing)).toEqual(expect.arrayContaining(shapeOf(json('stored/counter.pack.json'))));
});

test('a JSON config runs over the one that it extends', async () => {
  expect(await reportOf('config.json')).toMatchObject({ target: 'flex8000', luts: 4, verdict: 'proved' });
  expect(text('out/counter.tdf')).toContain('SUBDESIGN counter');
});

test('a TypeScript config runs a plugin of each kind', async () => {
  const { stdout, stderr } = await riffler('run', '-c', 'config.ts', '--json');
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ target: 'my-target', luts: 2, blocks: 1, verdict: 'proved' });
  const kinds = ['target', 'optimize', 'decompose', 'map', 'refine', 'pack', 'verify'];
  expect(report.steps.map(({ plugin }) => plugin)).toEqual(expect.arrayContaining(kinds.map((kind) => `my-${kind}`)));
  expect(stderr).toContain('map: my-map took');
  expect(text('out/adder.gates')).toContain('gate sum 01101001');
  const again = await riffler('run', 'out/adder.gates', '-c', 'config.ts', '-o', 'out/again.blif', '--json');
  expect(JSON.parse(again.stdout)).toMatchObject({ luts: 2, verdict: 'proved' });
});

test('a flow script prints what it printed', async () => {
  expect((await execute(home, process.execPath, 'script.mjs')).stdout).toBe(text('stored/script.json'));
});

test('the plugins and the TypeScript config pass the declarations', async () => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
  };
  writeFileSync(join(home, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect((await execute(home, process.execPath, join(root, 'node_modules/typescript/bin/tsc'))).stdout).toBe('');
});

test.each([[['shard-1.json', 'shard-2.json']], [['bench.json']]])('the bench results %j open whole', async (files) => {
  await riffler('bench', '--merge', ...files.map((file) => `stored/${file}`), '-o', 'out/b.json', '-o', 'out/b.csv');
  expect(json('out/b.json')).toMatchObject(json('stored/bench.json'));
  expect(text('out/b.csv')).toBe(text('stored/bench.csv'));
});
