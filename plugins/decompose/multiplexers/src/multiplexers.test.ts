import { Aig, not, Random, simulate } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { aigDesign } from '#test/optimizing';
import plugin from './index.ts';

const BITS = 16;
const decoded = (aig, address, value) =>
  address.reduce((product, bit, at) => aig.and(product, (value >> at) & 1 ? bit : not(bit)), Aig.TRUE);

/** Each style gives one bit from its data, and has so many controls for so many ways. */
const STYLES = {
  tree: [
    Math.log2,
    (aig, address, data) =>
      address.reduce((row, bit) => row.flatMap((low, at) => (at % 2 ? [] : aig.mux(bit, row[at + 1], low))), data)[0],
  ],
  decoded: [
    Math.log2,
    (aig, address, data) => data.reduce((sum, bit, way) => aig.or(sum, aig.and(bit, decoded(aig, address, way))), 0),
  ],
  chain: [
    (ways) => ways - 1,
    (aig, selects, data) => selects.reduce((rest, select, way) => aig.mux(select, data[way + 1], rest), data[0]),
  ],
};

function bus(style, ways) {
  const [controlsFor, bit] = STYLES[style];
  const controls = controlsFor(ways);
  return aigDesign(controls + ways * BITS, (aig, inputs) =>
    Array.from({ length: BITS }, (_, at) =>
      bit(aig, inputs.slice(0, controls), inputs.slice(controls + at * ways, controls + (at + 1) * ways)),
    ),
  );
}

test('conforms', () => checkPlugin(plugin));

// A bit of 16 ways takes five 4:1 LUTs, or at K = 4 eight LUTs in two relays and one that joins them.
test.each([
  ['tree', 4, 9],
  ['decoded', 4, 9],
  ['chain', 4, 9],
  ['decoded', 6, 5],
  ['chain', 6, 5],
])('a %s at K = %i takes %i LUTs a bit, and its selects', async (style, k, each) => {
  const design = bus(style, 16);
  const plain = await runOn(design, { k, depth: 'any', verify: 'off' });
  const { report } = await runOn(design, { k, depth: 'any', decompose: plugin });
  expect(report.verdict).toBe('proved');
  expect(report.luts).toBeLessThan(plain.report.luts);
  expect(report.luts).toBeLessThanOrEqual(each * BITS + 2 * 16);
});

test('the old shape stays where the new one is too slow', async () => {
  const design = bus('decoded', 16);
  const plain = await runOn(design, { k: 4, verify: 'off' });
  const { report } = await runOn(design, { k: 4, decompose: ['choices', { extras: ['multiplexers'] }] });
  expect(report.verdict).toBe('proved');
  expect(report.depth).toBeLessThanOrEqual(plain.report.depth);
});

test('keeps the function of random selections with shared selects, constants and inverted data', async () => {
  let improved = 0;
  for (let seed = 1; seed <= 18; seed++) {
    const design = aigDesign(6 + 32 * BITS, (aig, inputs) =>
      Array.from({ length: BITS }, (_, bit) => {
        const random = new Random(seed);
        const control = () => inputs[random.below(6)] ^ random.below(2);
        let next = 6 + 32 * bit;
        const select = (depth) => {
          if (depth === 0) return random.below(8) === 0 ? random.below(2) : inputs[next++] ^ random.below(2);
          return aig.mux(aig.and(control(), control()) || control(), select(depth - 1), select(random.below(depth)));
        };
        return select(5) ^ Number(bit % 3 === 0);
      }),
    );
    const config = { k: 4 + (seed % 3), depth: 'any', verify: 'off' };
    const result = await runOn(design, { ...config, decompose: plugin });
    const random = new Random(seed);
    const vectors = Int32Array.from({ length: 32 * design.logic.inputCount }, () => random.word());
    expect(simulate(result.design.logic, vectors, 32), `seed ${seed}`).toEqual(simulate(design.logic, vectors, 32));
    improved += Number(result.report.luts < (await runOn(design, config)).report.luts);
  }
  expect(improved).toBeGreaterThan(8);
});
