import { progressWithin } from 'riffler/core';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';

/** The plugins that have told of a fraction between 0 and 1. */
async function tellers(design, config) {
  const fractions = new Map();
  const listener = {
    name: 'listener',
    summary: 'Notes progress',
    apply: (hooks) =>
      hooks.progress.tap('listener', ({ plugin, done, total }) => {
        fractions.set(plugin, [...(fractions.get(plugin) ?? []), done / total]);
      }),
  };
  await runOn(design, { plugins: [listener], verify: 'off', jobs: 1, ...config });
  expect([...fractions.values()].flat().every((share) => share >= 0 && share <= 1)).toBe(true);
  return [...fractions.keys()].filter((plugin) => fractions.get(plugin).some((share) => share > 0 && share < 1));
}

test('the long passes of the default flow tell how far they have come', async () => {
  const design = randomDesign(1, { inputs: 200, gates: 1200, width: 4, outputs: 200, registers: 20 });
  const passes = [
    'sweep-registers',
    'sat-sweep',
    'rewrite',
    'resubstitute',
    'multiplexers',
    'wide-gates',
    'priority-cuts',
    'resynthesize',
  ];
  const config = { extends: 'balanced', options: { 'sweep-registers': { only: 'always' } } };
  expect(await tellers(design, config)).toEqual(expect.arrayContaining(passes));
});

test.each([
  ['decompose', 'and-or'],
  ['decompose', 'dmig'],
  ['decompose', 'dogma'],
  ['decompose', 'sldmap'],
  ...['flowmap', 'flowmap-d', 'cutmap', 'daomap', 'praetor', 'dfmap', 'chortle-crf', 'chortle-d', 'dagmap'].map(
    (name) => ['map', name],
  ),
  ...['flowpack', 'cut-substitution', 'mp-pack', 'merge-luts', 'activity'].map((name) => ['refine', [name]]),
  ...['xc3000', 'xc4000', 'xc5200', 'ecp5', 'xc7'].map((name) => ['target', name]),
])('%s: %s does too', async (stage, use) => {
  const design = randomDesign(1, { inputs: 100, gates: 500, width: 4, outputs: 100 });
  expect(await tellers(design, { extends: 'fast', k: 4, [stage]: use })).toContain(String(use));
});

test.each([
  ['map', 'sequential'],
  ['refine', ['retime']],
])('%s: %s does on a design with registers', async (stage, use) => {
  const design = randomDesign(1, { inputs: 20, gates: 200, width: 4, outputs: 20, registers: 20 });
  expect(await tellers(design, { extends: 'fast', k: 4, [stage]: use })).toContain(String(use));
});

test('a loop tells of its own share of the work, and only of changes that could be seen', () => {
  const told = [];
  const show = progressWithin((done, total) => told.push(done / total), 0.5, 0.75);
  for (let node = 0; node < 100_000; node++) show(node, 100_000);
  show(0, 0);
  expect(told).toHaveLength(49);
  expect([told[0], told.at(-1)]).toEqual([expect.closeTo(0.505, 3), expect.closeTo(0.745, 2)]);
});
