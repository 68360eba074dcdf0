// Scripts that take a design through the stages themselves.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, openDesign, synthesize, toAig, withLogic, z } from 'riffler';
import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { root, scratch } from '#test/tools';
import greedy from './released/e0daa25/plugins/map.ts';

const design = randomDesign(3, { inputs: 10, gates: 120, outputs: 6, registers: 3 });
const path = join(root, 'examples/crc32.blif');
const crc32 = { path: 'crc32.blif', contents: readFileSync(path) };
const tapping = (name, stage, tap, options = undefined) =>
  definePlugin({
    name,
    summary: '',
    options,
    apply: (hooks, given) => hooks[stage].tapPromise(name, async (...words) => tap(...words, given)),
  });
const pluginsOf = ({ steps }) => steps.map(({ plugin }) => plugin);

test("the config's stages, run one by one, give the bytes of the flow", async () => {
  const config = { target: 'xc4000', output: 'a.xnf' };
  const decomposed = await (await openDesign(crc32, config)).runThrough('decompose');
  const scripted = await (await (await decomposed.run('map')).run('refine')).finish();
  const flow = await synthesize(crc32, config);
  expect(scripted.outputs).toEqual(flow.outputs);
  expect(pluginsOf(scripted.report)).toEqual(pluginsOf(flow.report));
  expect(scripted.report).toMatchObject({ verdict: 'proved', blocks: flow.report.blocks });
});

test('a script branches and goes back, and the report holds only the way that it picked', async () => {
  const balanced = await (await openDesign(design, { k: 4 })).run('optimize', 'balance');
  const [shallow, small] = await Promise.all([
    balanced.run('map', 'flowmap'),
    balanced.run('map', ['priority-cuts', { cuts: 12 }], { depth: 'any' }),
  ]);
  expect(small.figures.luts).toBeLessThan(shallow.figures.luts);
  expect(small.previous).toBe(balanced);
  const { report, outputs } = await small.finish('a.blif');
  expect(pluginsOf(report)).toEqual(['balance', 'priority-cuts', 'equivalence']);
  expect([report.luts, report.verdict, [...outputs.keys()]]).toEqual([small.figures.luts, 'proved', ['a.blif']]);
});

test('a script is held to the contracts and the proof, and told what it has left out', async () => {
  const source = await openDesign(design, { k: 4 });
  const idle = tapping('idle', 'map', (given) => withLogic(given, toAig(given.logic)));
  await expect(source.run('map', idle)).rejects.toThrow('idle broke the contract of map');
  const other = randomDesign(4, { inputs: 10, gates: 120, outputs: 6, registers: 3 });
  const wrong = await source.run(
    'optimize',
    tapping('wrong', 'optimize', (given) => withLogic(given, other.logic)),
  );
  await expect(wrong.finish()).rejects.toThrow('plugin wrong changed the function');
  await expect((await source.run('optimize', 'balance')).run('pack')).rejects.toThrow('run the stage map first');
  await expect(source.run('mapp')).rejects.toThrow('did you mean "map"?');
  await expect(source.run('map', 'balance')).rejects.toThrow('balance does not tap map');
});

test('write puts files on the disk, but never over the input', async () => {
  const folder = scratch({ 'in.blif': crc32.contents });
  const mapped = await (await openDesign(join(folder, 'in.blif'), { extends: 'fast' })).runThrough('map');
  const { outputs } = await mapped.write(join(folder, 'out.blif'));
  expect(new Uint8Array(readFileSync(join(folder, 'out.blif')))).toEqual([...outputs.values()][0]);
  await expect(mapped.write(join(folder, 'in.blif'))).rejects.toThrow('would overwrite the input');
});

test('a flow stops after a stage, and another takes its design', async () => {
  const first = await synthesize(crc32, { target: 'xc3000', stopAfter: 'optimize' });
  expect(first.report).toMatchObject({ stoppedAfter: 'optimize', verdict: 'proved', utilisation: [] });
  expect(first.design.logic.kind).toBe('aig');
  expect((await synthesize(first.design, { extends: 'fast' })).report.verdict).toBe('proved');
  await expect(synthesize('crc32.blif')).rejects.toMatchObject({ exitCode: 2 });
});

test('the report keeps the steps that a plugin ran, and the figures of the result that it handed on', async () => {
  const picky = tapping('picky', 'map', async (given, { run }) => {
    await run('map', 'cutmap', given);
    return run('map', greedy, given);
  });
  const { report } = await synthesize(design, { extends: 'fast', map: picky });
  const { steps } = report.steps.find(({ plugin }) => plugin === 'picky');
  expect(steps).toMatchObject([{ plugin: 'cutmap', figures: { flows: expect.any(Number) } }, { nodes: report.luts }]);
  expect(Object.keys(report.figures)).toEqual(['ands']);
});

test.each([
  ['choices', 'priority-cuts', 'used'],
  ['choices', greedy, 'ignored'],
  ['tree', greedy, undefined],
])('the report says whether a mapper used its choices (%#)', async (decompose, map, due) => {
  const { report } = await synthesize(design, { extends: 'fast', decompose, map });
  expect(report.steps.find(({ stage }) => stage === 'map').choices).toBe(due);
});

test("the report's config makes the same bytes again, and its hashes are those of the inputs", async () => {
  const config = { extends: 'best', target: 'xc3000', options: { rewrite: { zeroGain: true } }, output: 'a.blif' };
  const source = {
    path: 'a.in.blif',
    contents: (await synthesize(design, { stopAfter: 'legalize', output: 'a.blif' })).outputs.get('a.blif'),
  };
  const { report, outputs } = await synthesize(source, config);
  const sha256 = createHash('sha256').update(source.contents).digest('hex');
  expect(report.provenance).toMatchObject({
    riffler: expect.stringMatching(/^\d+\./),
    inputs: [{ path: 'a.in.blif', sha256 }],
  });
  const again = await synthesize(source, { ...report.provenance.config, output: 'a.blif' });
  expect(again.outputs).toEqual(outputs);
  expect(again.report.candidates.map(({ blocks }) => blocks)).toEqual(report.candidates.map(({ blocks }) => blocks));
});

test('a setting under plugin.option changes one key of the option and keeps the rest', async () => {
  const seen = [];
  const options = z.strictObject({ deep: z.strictObject({ a: z.int(), b: z.record(z.string(), z.int()) }) });
  const plugin = tapping(
    'mine',
    'optimize',
    (given, _, own) => {
      seen.push(own);
      return given;
    },
    options,
  );
  const flow = (settings) =>
    synthesize(design, { extends: 'fast', optimize: [[plugin, { deep: { a: 1, b: { x: 1 } } }]], options: settings });
  await flow({ 'mine.deep.b': { y: 2 } });
  expect(seen).toEqual([{ deep: { a: 1, b: { x: 1, y: 2 } } }]);
  await expect(flow({ 'mine.dep': { a: 2 } })).rejects.toThrow('unknown mine option "dep"; did you mean "deep"?');
  await expect(flow({ 'mine.deep': { c: 2 } })).rejects.toThrow('unknown mine option "c"');
});
