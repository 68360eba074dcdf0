import { expandPrimitives } from '@riffler/devices';
import { checkPlugin } from 'riffler/testing';
import { describe, expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { deviceOf, randomSequential, trace } from '#test/devices';
import { handSliced, multiplexerTree, registers, withStartValues, writtenFor } from '#test/slices';
import ecp5 from './index.ts';

const { target, faults } = deviceOf(ecp5);
const written = (source, options = {}, config = {}) =>
  writtenFor(source, target, { target: ['ecp5', options], ...config });
const UNTOUCHED = { optimize: [], decompose: 'none', map: 'none', refine: [] };

test('conforms', () => checkPlugin(ecp5, { options: [{}, { k: 3, multiplexers: 1 }] }));

test.each([
  [2, { LUT4: 2, PFUMX: 1 }, 1],
  [3, { LUT4: 4, PFUMX: 2, L6MUX21: 1 }, 2],
  [4, { LUT4: 8, PFUMX: 4, L6MUX21: 3 }, 4],
])('a multiplexer with %i selects is %o', async (selects, cells, slices) => {
  const { counts, report } = await written(multiplexerTree(selects), {}, UNTOUCHED);
  expect([counts, report.blocks, report.verdict]).toEqual([cells, slices, 'proved']);
});

test('a slice holds a function of nine inputs, unless multiplexers are turned off', async () => {
  const source = handSliced([{ A: 'f a b c d', B: 'g e h i j', MA: 'y f g s' }]);
  expect((await written(source, {}, UNTOUCHED)).counts).toEqual({ LUT4: 2, PFUMX: 1 });
  expect((await written(source, { multiplexers: 0 }, UNTOUCHED)).counts).toEqual({ LUT4: 3 });
});

/** Its first half adds `a`, `b` and `in`, and its second passes the carry on. */
const adder = () => ({
  model: 'CCU2C',
  inputs: { CIN: 'in', A0: 'a', B0: 'b', D0: '1' },
  outputs: { S0: 'sum', COUT: 'out' },
  parameters: Object.entries({
    INIT0: '1001011010101010',
    INIT1: '1'.repeat(16),
    INJECT1_0: '"NO"',
    INJECT1_1: '"NO"',
  }),
});

test.each([
  ['a function of two nets', { A: 'b x y' }, 0],
  ['a function of three nets that include the other operand', { A: 'b a x y' }, 0],
  ['a multiplexer', { MA: 'b x y s' }, 0],
  ['a parity of three nets', { A: 'b x y z' }, 1],
  ['two functions that need three nets for the carry', { A: 'b x y', B: 'a x z w' }, 1],
])('a carry takes in what it can of %s', async (_, slots, luts) => {
  const source = handSliced([{ ...slots, box: adder() }]);
  const { counts, logic } = await written(source, {}, UNTOUCHED);
  expect(counts.LUT4 ?? 0).toBe(luts);
  expect(trace(logic)).toEqual(trace(expandPrimitives(source, target.behaviourOf)));
});

test('the cells of random circuits with several clocks and controls behave as those do', async () => {
  for (let seed = 0; seed < 4; seed++) {
    const source = withStartValues(randomSequential(seed, { registers: 8 + 3 * seed, gates: 20 + 10 * seed }));
    const sharing = 1 + (seed % 3);
    const { logic } = await written(source, { enableSharing: sharing, resetSharing: sharing }, { verify: 'off' });
    expect(trace(logic)).toEqual(trace(source));
  }
});

test('a part gives utilisation, by any spelling, and one that is too small names a larger', async () => {
  const { report } = await runOn(multiplexerTree(2), {
    ...UNTOUCHED,
    target: ['ecp5', { part: 'lfe5um5g-85f-8bg381c' }],
  });
  expect(report.utilisation[0]).toEqual({ resource: 'LUTs', used: 2, available: 83640 });
  const memories = { ...multiplexerTree(1), boxes: new Array(60).fill({ model: 'DP16KD', pins: [] }) };
  expect(() => deviceOf(ecp5, { part: 'LFE5U-25F' }).target.fit(memories, [])).toThrow(
    'it needs 60 block RAMs, of which the part has 56; the smallest part that holds it is the LFE5U-45F',
  );
});

describe('the checker', () => {
  const five = (at, more = {}) => ({
    A: `f${at} a b`,
    B: `g${at} a c`,
    MA: `m${at} f${at} g${at} s`,
    group: 't',
    ...more,
  });
  const inOneTile = (first, second) =>
    registers(first, second).map((register) => ({ group: 't', registers: [register] }));

  test.each([
    [
      'a whole tile of multiplexers',
      [five(0, { MB: 'x m0 m1 u' }), five(1, { MB: 'z x y v' }), five(2, { MB: 'y m2 m3 u' }), five(3)],
    ],
    ['a multiplexer with a LUT that passes a net on', [{ A: 'f a b', MA: 'm f c s' }]],
    ['a register beside a multiplexer, fed by its own LUT', [five(0, { registers: registers('f0', 'd') })]],
    ['a set and a reset on one net', [{ registers: registers({ set: 'r' }, { reset: 'r' }) }]],
    ['two enables in one tile', inOneTile({ enable: 'e' }, { enable: '!e' })],
    ['a carry with its LUT and its register', [{ A: 'b x y', box: adder(), registers: registers('sum') }]],
  ])('passes %s', (_, slices) => {
    expect(faults(handSliced(slices))).toEqual([]);
  });

  test.each([
    ['has no slot C', [{ C: 'f a b' }]],
    ['has 5 inputs at A', [{ A: 'f a b c d e' }]],
    ['in MA that is no multiplexer', [{ A: 'f a b', B: 'g a c', MA: 'm f g' }]],
    ['in MA that does not read B', [{ A: 'f a b', B: 'g a c', MA: 'm f h s' }, { A: 'h b c' }]],
    ['in MA that does not read A', [{ A: 'f a b', B: 'g a c', MA: 'm g f s' }]],
    ['joins neither two PFUMX nor two L6MUX21', [five(0, { MB: 'x m0 c u' })]],
    ['joins neither two PFUMX nor two L6MUX21', [five(0, { MB: 'x m0 m1 u' }), five(1, { group: 'other' })]],
    ['joins neither two PFUMX nor two L6MUX21', [five(0, { MB: 'x m0 m1 u' }), five(1, { MB: 'z x m2 v' }), five(2)]],
    ['a side of two others', [five(0, { MB: 'x m0 m1 u' }), five(1, { MB: 'y m1 m2 u' }), five(2)]],
    ['has 5 slices', [0, 1, 2, 3, 4].map((at) => five(at))],
    ['has 3 registers', [{ registers: registers('a', 'b', 'c') }]],
    ['needs a pin M', [five(0, { registers: registers('c', 'd') })]],
    ['differ in their enable', [{ registers: registers({ enable: 'e' }, {}) }]],
    ['differ in their enable', [{ registers: registers({ enable: 'e' }, { enable: '!e' }) }]],
    ['differ in their clock', inOneTile({}, { clock: 'other' })],
    ['differ in their clock', inOneTile({}, { trigger: 'falling' })],
    ['differ in their set or reset', inOneTile({ reset: 'r' }, {})],
    ['differ in their set or reset', inOneTile({ reset: 'r' }, { reset: '!r' })],
    ['differ in their reset mode', inOneTile({ reset: 'r' }, { reset: 'r', timing: 'asynchronous' })],
    ['holds the latch q0', [{ registers: registers({ trigger: 'high' }) }]],
    ['both a set and a reset', [{ registers: registers({ set: 's', reset: 'r' }) }]],
    ['needs its enable', [{ registers: registers({ enable: 'e', reset: 'r', timing: 'enabled' }) }]],
    ['does not start at its reset value', [{ registers: registers({ reset: 'r', initial: 1 }) }]],
    ['boxes other than one CCU2C', [{ box: { ...adder(), model: 'pll' } }]],
    ['has no slot MA', [{ MA: 'm x y s', box: adder() }]],
    ['in B that does not feed that half of its carry alone', [{ B: 'f x y', box: adder() }]],
    ['in A that does not feed that half of its carry alone', [{ A: 'b x y', box: adder() }, { A: 'f b x' }]],
    ['has 5 inputs at a half of its carry', [{ A: 'b w x y z', box: adder() }]],
  ])('finds that a slice or tile %s', (fault, slices) => {
    expect(faults(handSliced(slices))).toEqual([expect.stringContaining(fault)]);
  });
});
