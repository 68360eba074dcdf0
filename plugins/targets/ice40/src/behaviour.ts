import type { Behaviour } from 'riffler/core';
import { tableParameter } from 'riffler/devices';
import { type Box, TruthTable } from 'riffler/netlist';
import { latchBehaviourOf } from './latches.ts';

const MAJORITY = TruthTable.from(3, (minterm) => minterm === 3 || minterm > 4);

/** What `SB_LUT4`, `SB_CARRY` and the `SB_DFF` family do. */
export function behaviourOf(box: Box): Behaviour | undefined {
  if (box.model === 'SB_CARRY') return { gates: [{ output: 'CO', inputs: ['I0', 'I1', 'CI'], table: MAJORITY }] };
  if (box.model === 'SB_LUT4') {
    const latch = latchBehaviourOf(box);
    if (latch) return latch;
    return { gates: [{ output: 'O', inputs: ['I0', 'I1', 'I2', 'I3'], table: tableParameter(box, 'LUT_INIT', 4) }] };
  }
  const [model, falling, enabled, synchronous, pin] = /^SB_DFF(N?)(E?)(?:(S?)([RS]))?$/.exec(box.model) ?? [];
  if (!model) return undefined;
  // An open enable is high, and a synchronous control acts only while the flip-flop is enabled.
  const hasEnable = enabled && box.pins.some(({ name }) => name === 'E');
  const force = { pin, activeLow: false, timing: synchronous ? 'enabled' : 'asynchronous' } as const;
  return {
    register: {
      output: 'Q',
      data: 'D',
      clock: 'C',
      trigger: falling ? 'falling' : 'rising',
      initial: 0,
      ...(hasEnable && { enable: { pin: 'E', activeLow: false } }),
      ...(pin === 'S' && { set: force }),
      ...(pin === 'R' && { reset: force }),
    },
  };
}
