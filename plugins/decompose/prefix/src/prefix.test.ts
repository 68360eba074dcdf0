import { arrivalTimes } from '@riffler/core';
import { not, Random } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { aigDesign } from '#test/optimizing';
import { rippleSum, shuffled, witnessed } from '#test/structures';
import plugin from './index.ts';

const adder = (width) =>
  aigDesign(2 * width, (aig, inputs) => rippleSum(aig, inputs.slice(0, width), inputs.slice(width)));

/** Each gives whether `a` is the greater so far, from whether it was in the lower bits. */
const COMPARISONS = {
  'AND and OR': (aig, a, b, lower) => aig.or(aig.and(a, not(b)), aig.and(lower, aig.or(a, not(b)))),
  multiplexers: (aig, a, b, lower) => aig.mux(aig.xor(a, b), a, lower),
  'three products': (aig, a, b, lower) => aig.or(aig.or(aig.and(a, not(b)), aig.and(a, lower)), aig.and(not(b), lower)),
  'XORs and an AND': (aig, a, b, lower) => aig.xor(lower, aig.and(aig.xor(a, lower), aig.xor(not(b), lower))),
};
const comparator = (width, stage) =>
  aigDesign(2 * width, (aig, inputs) => [
    inputs.slice(0, width).reduce((lower, a, at) => stage(aig, a, inputs[width + at], lower), 0),
  ]);

test('conforms', () => checkPlugin(plugin));

// A LUT of six inputs joins three stages, and one of four joins two.
test.each([
  [26, 6, 4],
  [80, 6, 5],
  [31, 4, 6],
])('an adder of %i bits at K = %i has %i levels', async (width, k, depth) => {
  expect((await witnessed(shuffled(adder(width)), { k, decompose: plugin })).depth).toBeLessThanOrEqual(depth);
});

test.each(Object.keys(COMPARISONS))('a comparator of 54 bits made of %s is a tree', async (style) => {
  const report = await witnessed(shuffled(comparator(54, COMPARISONS[style])), { decompose: plugin });
  expect(report.depth).toBeLessThanOrEqual(5);
  expect(report.luts).toBeLessThan(80);
});

test('a late input passes only the last LUT of the tree', async () => {
  const design = arrivalTimes.set(comparator(27, COMPARISONS.multiplexers), new Map([['x0', 10]]));
  const { logic } = (await runOn(design, { decompose: plugin })).design;
  expect(logic.fanins(logic.outputs[0])).toContain(0);
});

test('keeps the function of chains of random stages', async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const random = new Random(seed);
    const design = aigDesign(40, (aig, inputs) => {
      const side = () => inputs[random.below(40)] ^ random.below(2);
      const stages = [
        (x) => aig.and(x, side()),
        (x) => aig.xor(x, side()),
        (x) => aig.mux(side(), x, side()),
        (x) => aig.mux(x, side(), side()),
        (x) => COMPARISONS['three products'](aig, side(), side(), x),
      ];
      let signal = side();
      return Array.from({ length: 50 }, () => {
        signal = stages[random.below(stages.length)](signal) ^ random.below(2);
        return signal;
      }).filter((_, at) => at % 7 === 0);
    });
    const k = 3 + (seed % 4);
    const { depth } = await witnessed(design, { k, decompose: plugin });
    expect(depth, `seed ${seed}`).toBeLessThan((await witnessed(design, { k })).depth);
  }
});

test('where any depth will do, it costs no LUTs', async () => {
  const config = { depth: 'any' };
  expect((await witnessed(adder(24), { ...config, decompose: plugin })).luts).toBe(
    (await witnessed(adder(24), config)).luts,
  );
});
