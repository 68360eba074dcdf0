import { designOfPart, outputDelays } from 'riffler/core';
import { Aig, levelsOf, Random, toAig } from 'riffler/netlist';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { slicingOf } from './slicing.ts';

/** Random blocks that read the same inputs, and the same `shared` gates. */
function blocks(seed, sizes, shared) {
  const random = new Random(seed);
  const aig = new Aig(64);
  const grow = (literals, count) => {
    const pick = () => literals[literals.length - 1 - random.below(Math.min(literals.length, 60))] ^ random.below(2);
    while (count-- > 0) literals.push(aig.xor(pick(), aig.and(pick(), pick())));
    return literals;
  };
  const inputs = Array.from({ length: aig.inputCount }, (_, input) => aig.input(input));
  const common = grow(inputs, shared);
  aig.outputs = [Aig.TRUE, aig.input(0), ...sizes.flatMap((size) => grow([...common], size).slice(-30))];
  const logic = toAig(aig);
  const arrivals = Float64Array.from({ length: logic.inputCount }, () => random.below(3) / 2);
  return designOfPart({ logic, arrivals, outputDelays: new Float64Array(logic.outputs.length) });
}

const mapped = (design, options, config = {}) =>
  runOn(design, { map: ['priority-cuts', options], verify: 'prove', ...config });

test.each([1, 2, 3, 4])('slices that share logic are proved, and lose no depth and few LUTs (%i)', async (seed) => {
  const design = blocks(seed, [400, 350], 8);
  expect(slicingOf(design.logic)).toBeDefined();
  const k = 3 + seed;
  const [whole, sliced] = [await mapped(design, {}, { k }), await mapped(design, { splitFrom: 1 }, { k })];
  expect(sliced.report).toMatchObject({ verdict: 'proved', depth: whole.report.depth, warnings: [] });
  expect(sliced.report.luts).toBeLessThan(1.01 * whole.report.luts);
});

test('slices map over choices', async () => {
  const config = { decompose: ['choices', { snapshots: [['balance']] }] };
  const design = blocks(5, [300, 300], 0);
  const { logic } = (await runOn(design, { ...config, stopAfter: 'decompose' })).design;
  expect(logic.choices && slicingOf(logic)).toBeDefined();
  const { report } = await mapped(design, { splitFrom: 1 }, config);
  expect(report).toMatchObject({ verdict: 'proved', depth: (await mapped(design, {}, config)).report.depth });
});

test('each slice keeps to the delays behind its own outputs', async () => {
  const given = blocks(6, [400, 400], 4);
  const late = given.outputs.length - 30;
  const design = outputDelays.set(given, new Map([[given.outputs[late].name, 20]]));
  const levelOf = async (from, options) => {
    const { logic } = (await mapped(from, options, { slack: 5 })).design;
    return levelsOf(logic)[logic.outputs[late]];
  };
  expect(slicingOf(design.logic)).toBeDefined();
  expect(await levelOf(design, { splitFrom: 1 })).toBe(await levelOf(design, {}));
});

test.each([
  ['one block', [600], 0],
  ['uneven blocks', [600, 100], 0],
  ['blocks that share much', [300, 300], 100],
])('a design of %s stays whole', (_, sizes, shared) => {
  expect(slicingOf(blocks(7, sizes, shared).logic)).toBeUndefined();
});
