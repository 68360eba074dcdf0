import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';

test('the long passes of the default flow tell how far they have come', async () => {
  const fractions = new Map();
  const listener = {
    name: 'listener',
    summary: 'Notes progress',
    apply: (hooks) =>
      hooks.progress.tap('listener', ({ plugin, done, total }) => {
        fractions.set(plugin, [...(fractions.get(plugin) ?? []), done / total]);
      }),
  };
  const design = randomDesign(1, { inputs: 200, gates: 1200, width: 4, outputs: 200 });
  await runOn(design, { extends: 'balanced', plugins: [listener], verify: 'off', jobs: 1 });
  const passes = [
    'sat-sweep',
    'rewrite',
    'resubstitute',
    'multiplexers',
    'wide-gates',
    'priority-cuts',
    'resynthesize',
  ];
  for (const plugin of passes)
    expect(
      fractions.get(plugin)?.some((share) => share > 0 && share < 1),
      plugin,
    ).toBe(true);
  expect([...fractions.values()].flat().every((share) => share >= 0 && share <= 1)).toBe(true);
});
