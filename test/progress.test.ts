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
  ['decompose', 'dogma'],
  ['decompose', 'sldmap'],
  ...['flowmap', 'flowmap-d', 'cutmap', 'daomap', 'praetor', 'dfmap', 'chortle-crf'].map((name) => ['map', name]),
  ['refine', ['flowpack']],
  ['refine', ['cut-substitution']],
])('%s: %s does too', async (stage, use) => {
  const design = randomDesign(1, { inputs: 100, gates: 500, width: 4, outputs: 100 });
  expect(await tellers(design, { extends: 'fast', k: 4, [stage]: use })).toContain(String(use));
});
