import { LutCosts } from 'riffler/core';
import { withoutUnread } from 'riffler/logic';
import { measure } from 'riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';
import { gatesDesign } from '#test/lut-networks';
import { blend } from './blend.ts';

const and = (...bits) => bits.every(Boolean);
const xor = (...bits) => bits.reduce((a, b) => a ^ b);
const blended = (base, donor, depth = Infinity) =>
  blend(base, donor, new LutCosts({ lutSize: 4 }), {
    arrivals: new Float64Array(base.inputCount),
    deadlines: base.outputs.map(() => depth),
  });
/** The first gate only fixes the order of the inputs. */
const network = (gates, outputs) =>
  withoutUnread(gatesDesign({ all: ['a b c d e f', and], ...gates }, outputs).logic).network;

test('each region comes from the network that does it better, whatever the polarity of the junctions', () => {
  const base = network({ n: ['a b c', and], t: ['n d', xor], u: ['t e', xor], y: ['u f', xor] }, ['y']);
  const nand = (...bits) => !and(...bits);
  const donor = network({ m: ['a b', and], n: ['m c', nand], y: ['n d e f', (...bits) => 1 ^ xor(...bits)] }, ['y']);
  const result = blended(base, donor);
  expect(measure(result).nodes).toBe(2);
  expect(functionsOf(result)).toEqual(functionsOf(base));
});

test('two nets that are each cheap from the other do not both become so', () => {
  const base = network({ t: ['a b c', xor], y: ['t d e', xor], z: ['y f', xor] }, ['y', 'z']);
  const donor = network({ t: ['d e f', xor], z: ['t a b c', xor], y: ['z f', xor] }, ['y', 'z']);
  const result = blended(base, donor);
  expect(measure(result).nodes).toBe(3);
  expect(functionsOf(result)).toEqual(functionsOf(base));
});

test('a mixture keeps to the deadlines', async () => {
  let savings = 0;
  for (let seed = 1; seed <= 12; seed++) {
    const source = randomDesign(seed, { inputs: 12, gates: 150, outputs: 14 });
    const mapped = async (map) => (await runOn(source, { k: 4, map, verify: 'off' })).design.logic;
    const [base, donor] = [await mapped('flowmap'), await mapped('dfmap')];
    const [own, other] = [measure(base), measure(donor)];
    const [free, bounded] = [blended(base, donor), blended(base, donor, own.depth)];
    for (const result of [free, bounded]) expect(functionsOf(result)).toEqual(functionsOf(source.logic));
    expect(measure(free).nodes).toBeLessThanOrEqual(own.nodes);
    expect(measure(bounded).depth).toBeLessThanOrEqual(own.depth);
    savings += Math.min(own.nodes, other.nodes) - measure(free).nodes;
  }
  expect(savings).toBeGreaterThan(0);
});
