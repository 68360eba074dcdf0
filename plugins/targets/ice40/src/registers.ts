import type { RegisterRules } from 'riffler/core';
import type { PrimitiveCell } from 'riffler/devices';
import type { Register } from 'riffler/netlist';
import { isLatch, latchOf } from './latches.ts';

export const REGISTERS: RegisterRules = {
  latches: false,
  enable: true,
  asynchronous: ['set', 'reset'],
  synchronous: true,
  activeLow: false,
  initial: 'zero',
};

/** The cell that holds a legal register: one of the `SB_DFF` family, or a LUT. */
export function flipFlopOf(register: Register & { readonly clock: number }): PrimitiveCell {
  if (isLatch(register)) return latchOf(register);
  const { output, data, clock, trigger, enable, set, reset } = register;
  const force = reset ?? set;
  const pin = reset ? 'R' : 'S';
  const suffix = force ? (force.timing === 'asynchronous' ? pin : `S${pin}`) : '';
  return {
    model: `SB_DFF${trigger === 'falling' ? 'N' : ''}${enable ? 'E' : ''}${suffix}`,
    inputs: { C: clock, D: data, ...(enable && { E: enable.signal }), ...(force && { [pin]: force.signal }) },
    outputs: { Q: output },
  };
}
