import { elaborated } from '@riffler/core';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';
import { circuit, compareFromReset } from '#test/sequential';
import plugin from './index.ts';

const and = (a, b) => a & b;
const xor = (a, b) => a ^ b;
const on = (clock) => ({ clock });

async function keptOf(source, config = {}) {
  const { design, report } = await runOn(source, { optimize: ['sweep-registers'], ...config });
  expect(report).toMatchObject({ verdict: 'proved', warnings: [] });
  expect(compareFromReset(source, design)).toBeUndefined();
  return design.registers.map(({ name }) => name).join(' ');
}

test('sweep-registers conforms', () => checkPlugin(plugin, { circuits: 12 }));

test.each([
  ['a loop that stays 0', { d: ['q a', and] }, { p: ['d'], q: ['p'] }, ['q'], ''],
  ['one that starts at 1', { d: ['q a', and] }, { p: ['d'], q: ['p', 1] }, ['q'], 'p q'],
  ['one that can be set', { d: ['q a', and] }, { q: ['d', 0, { set: 's' }] }, ['q'], 'q'],
  ['a register that is never enabled', {}, { e: ['e'], q: ['a', 1, { enable: 'e' }] }, ['q'], ''],
  ['two copies of a toggle', { d: ['p a', xor], e: ['q a', xor] }, { p: ['d'], q: ['e'] }, ['p', 'q'], 'p'],
  ['copies that cancel', { d: ['p a', xor], e: ['q a', xor], y: ['p q', xor] }, { p: ['d'], q: ['e'] }, ['y'], ''],
  ['unlike starts', {}, { p: ['a', 0], q: ['a', 1] }, ['p', 'q'], 'p q'],
  ['unlike clocks', {}, { p: ['a', 0, { clock: 'c' }], q: ['a', 0, { clock: 'd' }] }, ['p', 'q'], 'p q'],
  ['unlike enables', {}, { p: ['a', 0, { enable: 'e' }], q: ['a'] }, ['p', 'q'], 'p q'],
  ['an unread loop', { d: ['p a', xor] }, { p: ['d'], q: ['a'] }, ['q'], 'q'],
  ['a register that only a clock reads', {}, { p: ['a'], q: ['b', 0, { clock: 'p' }] }, ['q'], 'p q'],
  ['a complement', { n: ['a', (a) => !a] }, { p: ['a', 0], q: ['n', 1] }, ['p', 'q'], 'p'],
  [
    'an enable and its multiplexer',
    { m: ['e a q', (e, a, q) => (e ? a : q)] },
    { p: ['a', 0, { enable: 'e' }], q: ['m'] },
    ['p', 'q'],
    'p',
  ],
  [
    'twins in each of two domains',
    {},
    { p: ['a', 0, on('c')], q: ['a', 0, on('d')], r: ['a', 0, on('c')], s: ['a', 0, on('d')] },
    ['p', 'q', 'r', 's'],
    'p q',
  ],
  ['unlike edges', {}, { p: ['a', 0, on('c')], q: ['a', 0, { clock: 'c', trigger: 'falling' }] }, ['p', 'q'], 'p q'],
  [
    'twins on twin clocks',
    { d: ['a b', and] },
    { j: ['d', 0, on('c')], k: ['d', 0, on('c')], p: ['d', 0, on('j')], q: ['d', 0, on('k')] },
    ['p', 'q'],
    'j p',
  ],
  [
    'one reset at once and one at the edge',
    {},
    { p: ['a', 0, { clock: 'c', reset: 'r', timing: 'asynchronous' }], q: ['a', 0, { clock: 'c', reset: 'r' }] },
    ['p', 'q'],
    'p q',
  ],
  [
    'twin latches',
    {},
    { p: ['a', 0, { clock: 'c', trigger: 'high' }], q: ['a', 0, { clock: 'c', trigger: 'high' }] },
    ['p', 'q'],
    'p',
  ],
  [
    'two registers that are never both set',
    { n: ['a b', (a, b) => !a & b], y: ['p q', and] },
    { p: ['a'], q: ['n'], r: ['y'] },
    ['r'],
    '',
  ],
  [
    'two synchronisers of one signal',
    {},
    { p: ['a', 0, on('c')], q: ['p', 0, on('c')], r: ['a', 0, on('c')], s: ['r', 0, on('c')] },
    ['q', 's'],
    'p q r s',
  ],
])('%s', async (_, gates, registers, outputs, kept) => {
  expect(await keptOf(circuit(gates, registers, outputs))).toBe(kept);
});

test('random circuits keep their behaviour, also with inverted registers', async () => {
  let removed = 0;
  for (let seed = 0; seed < 30; seed++) {
    const source = randomDesign(seed, {
      inputs: 2,
      gates: 10,
      width: 2,
      registers: 10,
      clocked: true,
      controls: seed % 3 === 0,
    });
    removed += 10 - (await keptOf(source, seed % 2 ? { target: 'flex8000' } : {})).split(' ').length;
  }
  expect(removed).toBeGreaterThan(30);
});

test('a register marked keep stays, be it a twin, constant or unread', async () => {
  const source = circuit({}, { p: ['a'], q: ['a'], r: ['r'], s: ['a'], t: ['a'] }, ['p', 'q', 'r', 't']);
  const registers = source.registers.map((register) => ({ ...register, keep: 'qrs'.includes(register.name) }));
  expect(await keptOf({ ...source, registers })).toBe('p q r s');
});

test('an open start value is fixed when a merge may rest on it', async () => {
  const source = circuit({}, { p: ['a', 'any'], q: ['a', 'any'] }, ['p', 'q']);
  const { design } = await runOn(source, { optimize: ['sweep-registers'] });
  expect(design.registers.map(({ initial }) => initial)).toEqual([0]);
});

test('when the effort is spent, only unread registers go', async () => {
  const source = circuit({}, { p: ['a'], q: ['a'], r: ['b'] }, ['p', 'q']);
  expect(await keptOf(source, { optimize: [['sweep-registers', { effort: 1e-6 }]] })).toBe('p q');
});

test.each([
  [true, 'xc4000', 1],
  [true, 'lut', 2],
  [undefined, 'xc4000', 2],
])('balanced, with elaborated %s and the target %s, leaves %i of two twins', async (mark, target, count) => {
  const source = elaborated.set(circuit({}, { p: ['a', 0, on('c')], q: ['a', 0, on('c')] }, ['p', 'q']), mark);
  const { design } = await runOn(source, { extends: 'balanced', target });
  expect(design.registers).toHaveLength(count);
});

test.each([
  ['xc3000', 1],
  ['xc5200', 1],
  ['xc4000', 1],
  ['ice40', 0],
])(
  'on %s, an open start with an asynchronous set is fixed at %i, which the flip-flop can have',
  async (target, start) => {
    const twin = ['a', 'any', { clock: 'c', set: 's', timing: 'asynchronous' }];
    const { design, report } = await runOn(circuit({}, { p: twin, q: twin }, ['p', 'q']), {
      optimize: ['sweep-registers'],
      target,
    });
    expect(report.verdict).toBe('proved');
    expect(design.registers.map(({ name, initial }) => (name.endsWith('_n') ? 1 - initial : initial))).toEqual([start]);
  },
);
