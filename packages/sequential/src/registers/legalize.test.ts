import { invertedRegisters } from '@riffler/core';
import { toAig, withLogic } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { handPacked, randomSequential, trace } from '#test/devices';
import { legalizeRegisters } from './legalize.ts';
import { registerFault } from './rules.ts';

const PLAIN = {
  latches: false,
  enable: false,
  asynchronous: [],
  synchronous: false,
  activeLow: false,
  initial: 'zero',
};
const one = (register) => handPacked([{ registers: [{ name: 'q', data: 'd', ...register }] }], 'q');

test.each([
  ['bare flip-flops', {}, { asynchronous: [] }],
  ['a reset only', { enable: true, asynchronous: ['reset'] }, {}],
  ['start values tied to controls', { enable: true, asynchronous: ['set', 'reset'], initial: 'control' }, {}],
  ['synchronous pins', { enable: true, synchronous: true, asynchronous: ['set', 'reset'] }, { anyStart: true }],
  [
    'synchronous pins that override the enable and fix the start value',
    { enable: true, synchronous: true, overridesEnable: true, asynchronous: ['set', 'reset'], initial: 'control' },
    {},
  ],
  ['synchronous pins and no enable', { synchronous: true, asynchronous: ['reset'] }, {}],
  ['both controls', { activeLow: true, asynchronous: ['reset', 'both'] }, { asynchronous: ['both'], anyStart: true }],
])('keeps the behaviour under rules with %s', (_name, changes, shape) => {
  const rules = { ...PLAIN, ...changes };
  for (let seed = 0; seed < 12; seed++) {
    const network = randomSequential(seed, shape);
    const source = seed % 2 ? withLogic(network, toAig(network.logic)) : network;
    const legal = legalizeRegisters(source, rules, 'it');
    expect(legal.registers.map((register) => registerFault(register, rules)).filter(Boolean)).toEqual([]);
    expect(trace(legal)).toEqual(trace(source));
    expect(legal.logic.kind).toBe(source.logic.kind);
    const inverted = invertedRegisters.get(legal) ?? [];
    expect(legal.registers.map(({ name }) => name)).toEqual(
      source.registers.map(({ name }, index) => (inverted.includes(index) ? `${name}_n` : name)),
    );
    expect(legalizeRegisters(legal, rules, 'it')).toBe(legal);
  }
});

test('opens a latch in place of its asynchronous controls', () => {
  const source = one({ trigger: 'low', enable: 'e', set: 's', reset: 'r' });
  const legal = legalizeRegisters(source, { ...PLAIN, latches: true }, 'it');
  expect(legal.registers[0]).not.toHaveProperty('reset');
  expect(trace(legal)).toEqual(trace(source));
});

test.each([
  ['asynchronous', 'synchronous'],
  ['asynchronous', 'enabled'],
  ['synchronous', 'asynchronous'],
  ['enabled', 'asynchronous'],
])('opens a latch whose set is %s and whose reset is %s', async (setTiming, resetTiming) => {
  const design = one({ trigger: 'low', enable: 'e', set: 's', reset: 'r' });
  const [latch] = design.registers;
  const timed = { ...latch, set: { ...latch.set, timing: setTiming }, reset: { ...latch.reset, timing: resetTiming } };
  const legalize = (given) => legalizeRegisters(given, { ...PLAIN, latches: true }, 'it');
  const opener = { name: 'opener', summary: '', apply: (hooks) => hooks.legalize.tap('opener', legalize) };
  const { report } = await runOn({ ...design, registers: [timed] }, { plugins: [opener] });
  expect(report.verdict).toBe('proved');
});

test.each([
  [{ trigger: 'high' }, 'is a latch, which the chip cannot hold; make it a flip-flop'],
  [{ set: 's', reset: 'r' }, 'has both an asynchronous set and an asynchronous reset'],
  [{ reset: 'r', initial: 1 }, 'starts at 1 but has an asynchronous reset'],
  [{ set: 's', initial: 0 }, 'starts at 0 but has an asynchronous set'],
])('refuses %o by name and place', (register, reason) => {
  const design = one({ ...register, location: { file: 'top.v', line: 7 } });
  expect(() => legalizeRegisters(design, { ...PLAIN, asynchronous: ['reset'] }, 'the chip')).toThrow(
    `top.v:7: register q ${reason}`,
  );
});
