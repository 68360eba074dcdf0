import { arrivalTimes } from '@riffler/core';
import { measure } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { describe, expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';
import { gatesDesign, netFunctions, refined, settlingTime } from '#test/lut-networks';
import plugin from './index.ts';

const at = (effort) => [['resynthesize', { effort }]];

test('resynthesize conforms', () => checkPlugin(plugin, { circuits: 12, lutSizes: [2, 3, 4, 5, 6, 8, 12] }));

// Up to 11 inputs, simulation covers every pattern; from there on, SAT decides.
test.each([
  [9, 4, 2],
  [14, 3, 1],
  [14, 4, 2],
  [13, 6, 2],
  [13, 9, 1],
])(
  'with %i inputs, K = %i and effort %i it saves LUTs and keeps depth, outputs and named nets',
  async (inputs, k, effort) => {
    const { design: mapped } = await runOn(randomDesign(inputs + k, { inputs, gates: 70, outputs: 6 }), {
      k,
      verify: 'off',
    });
    const { design, report } = await refined(mapped, k, at(effort));
    expect(report.verdict).toBe('proved');
    expect(functionsOf(design.logic)).toEqual(functionsOf(mapped.logic));
    expect(report.luts).toBeLessThan(measure(mapped.logic).nodes);
    expect(report.depth).toBeLessThanOrEqual(measure(mapped.logic).depth);
    expect(design.logic.names.size).toBeGreaterThan(0);
    expect(netFunctions(mapped.logic)).toMatchObject(netFunctions(design.logic));
  },
);

test('LUTs that differ in one pattern of 65,536 are not taken to be equal', async () => {
  const all = (...bits) => bits.every(Boolean);
  const source = gatesDesign(
    {
      p: ['a b c d', all],
      q: ['e f g h', all],
      r: ['i j k l', (i, j, k, l) => all(!i, !j, !k, !l)],
      s: ['m n o z', (m, n, o, z) => all(m, !n, o, !z)],
      rare: ['p q r s', all],
      y: ['rare a', (rare, a) => rare ^ a],
    },
    ['y'],
  );
  const { design } = await refined(source, 4, at(1), { verify: 'off' });
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
});

test('a group that no LUT can absorb is decomposed afresh', async () => {
  const source = gatesDesign(
    {
      p: ['a b', (a, b) => a ^ b],
      q: ['c d', (c, d) => c ^ d],
      r: ['e f g', (e, f, g) => e ^ f ^ g],
      y: ['p q r', (p, q, r) => p ^ q ^ r],
    },
    ['y'],
  );
  expect((await refined(source, 4, at(1))).report.luts).toBe(2);
});

test.each([1, 2])('at effort %i, in parts and under a LUT library, neither area nor delay grows', async (effort) => {
  const pins = (size) => Array.from({ length: size }, (_, pin) => 100 + 40 * size + 25 * pin);
  const target = ['lut', { k: 6, library: [1, 1, 1, 1, 2, 4].map((area, at) => ({ area, delays: pins(at + 1) })) }];
  for (let seed = 0; seed < 3; seed++) {
    const source = randomDesign(seed, { inputs: 13, gates: 200, outputs: 16 });
    const { report: before } = await runOn(source, { extends: 'fast', target, verify: 'off' });
    const refine = [['resynthesize', { effort, part: 20 + 200 * seed }]];
    const { design, report } = await runOn(source, { extends: 'fast', target, refine });
    expect(report.verdict).toBe('proved');
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    expect(report.lutArea).toBeLessThan(before.lutArea);
    // Delays are rounded to 256ths of a level.
    expect(report.lutDelay).toBeLessThan(1.005 * before.lutDelay);
  }
});

describe('depth', () => {
  /** `y` is one LUT over `p` and two more inputs, but only at the cost of a level after `p`. */
  const sharing = {
    p: ['a b c', (a, b, c) => a ^ b ^ c],
    s: ['b c d', (b, c, d) => b ^ c ^ d],
    y: ['s a e', (s, a, e) => (s ^ a) & e],
  };

  test('a late port keeps its short path, unless the flow allows more depth', async () => {
    const source = arrivalTimes.set(gatesDesign(sharing, ['p', 'y']), new Map([['a', 4]]));
    const tight = await refined(source, 3, at(1));
    expect([tight.report.luts, settlingTime(tight.design)]).toEqual([3, 5]);
    const loose = await refined(source, 3, at(1), { slack: 1 });
    expect([loose.report.luts, settlingTime(loose.design)]).toEqual([2, 6]);
  });

  test.each([
    ['ends at', [], 2],
    ['goes on through', [{ from: 'i', to: 'o', levels: 1 }], 3],
  ])('a path that %s a box keeps within the depth bound', async (_, delays, luts) => {
    const source = gatesDesign(sharing, ['p'], (builder) => {
      builder.models.push({ name: 'cell', inputs: ['i'], outputs: ['o'], delays });
      const pins = [
        { name: 'i', direction: 'input', signal: builder.net('y') },
        { name: 'o', direction: 'output', signal: builder.net('carry') },
      ];
      builder.addBox({ model: 'cell', pins });
      builder.addOutput({ name: 'carry', signal: builder.net('carry') });
      return ['carry'];
    });
    const late = arrivalTimes.set(source, new Map([['a', 2]]));
    const { design, report } = await refined(late, 3, at(1), { depth: 4 });
    expect([report.luts, settlingTime(design)]).toEqual([luts, 4]);
  });
});

describe('annealing', () => {
  const annealing = (options) => [['resynthesize', { effort: 2, work: 2, ...options }]];

  test('conforms', () =>
    checkPlugin(plugin, { options: [{ work: 0.5, effort: 2 }], circuits: 6, lutSizes: [2, 4, 6, 8] }));

  test.each([
    [10, 4],
    [14, 3],
    [14, 5],
  ])('with %i inputs and K = %i it goes on saving, and keeps depth, outputs and named nets', async (inputs, k) => {
    const source = randomDesign(inputs + k, { inputs, gates: 200, outputs: 12 });
    const { design: settled } = await runOn(source, { k, refine: at(1), verify: 'off' });
    const { design, report } = await refined(settled, k, annealing({ work: 4 }));
    expect(report.verdict).toBe('proved');
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    expect(report.luts).toBeLessThan(measure(settled.logic).nodes);
    expect(report.depth).toBeLessThanOrEqual(measure(settled.logic).depth);
    expect(netFunctions(settled.logic)).toMatchObject(netFunctions(design.logic));
  });

  test('under a LUT library, neither area nor delay grows', async () => {
    const pins = (size) => Array.from({ length: size }, (_, pin) => 100 + 40 * size + 25 * pin);
    const target = ['lut', { k: 6, library: [1, 1, 1, 1, 2, 4].map((area, at) => ({ area, delays: pins(at + 1) })) }];
    const source = randomDesign(1, { inputs: 13, gates: 200, outputs: 16 });
    const { report: before } = await runOn(source, { extends: 'fast', target, verify: 'off' });
    const { design, report } = await runOn(source, { extends: 'fast', target, refine: annealing() });
    expect(report.verdict).toBe('proved');
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    expect(report.lutArea).toBeLessThan(before.lutArea);
    expect(report.lutDelay).toBeLessThan(1.005 * before.lutDelay);
  });
});
