import type { Behaviour, RegisterRules } from 'riffler/core';
import { LOW, type PrimitiveCell, tableParameter } from 'riffler/devices';
import { type Box, type Design, DesignError, type Register, TruthTable } from 'riffler/netlist';

/** A latch is a LUT with its data on `I1`, its gate on `I2` and its own output on `I3`. */
export const LATCHES: RegisterRules = {
  latches: true,
  enable: false,
  asynchronous: [],
  synchronous: false,
  activeLow: false,
  initial: 'either',
};

/** Marks such a LUT, since a box does not show which of its pins share a net. */
const MARK = 'riffler_latch';

const TABLES = {
  high: TruthTable.from(4, (minterm) => minterm & (minterm & 4 ? 2 : 8)),
  low: TruthTable.from(4, (minterm) => minterm & (minterm & 4 ? 8 : 2)),
};

export function isLatch(register: Register): register is Register & { trigger: 'high' | 'low' } {
  return register.trigger === 'high' || register.trigger === 'low';
}

/** Refuses every latch unless they are `wanted`, and in any case one that must start at a given value. */
export function checkLatches({ registers }: Design, wanted: boolean): void {
  for (const { name, initial, location } of registers.filter(isLatch)) {
    if (!wanted) {
      const advice = 'assign it on every path, or if it is meant, build it from a LUT with --set ice40.latches=true';
      throw new DesignError(`register ${name} is a latch, which the iCE40 cannot hold; ${advice}`, location);
    }
    if (typeof initial === 'number') {
      throw new DesignError(
        `latch ${name} starts at ${initial}, but one made of a LUT has no start value; give it none`,
        location,
      );
    }
  }
}

export function latchOf({
  output,
  data,
  clock,
  trigger,
}: Register & { trigger: 'high' | 'low'; clock: number }): PrimitiveCell {
  return {
    model: 'SB_LUT4',
    inputs: { I0: LOW, I1: data, I2: clock, I3: output },
    outputs: { O: output },
    parameters: { LUT_INIT: TABLES[trigger] },
    attributes: [[MARK, '1']],
  };
}

/** What an `SB_LUT4` does if it is a latch. */
export function latchBehaviourOf(box: Box): Behaviour | undefined {
  if (!box.attributes?.some(([name]) => name === MARK)) return undefined;
  const trigger = (['high', 'low'] as const).find((level) => TABLES[level].equals(tableParameter(box, 'LUT_INIT', 4)));
  return trigger && { register: { output: 'O', data: 'I1', clock: 'I2', trigger, initial: 'any' } };
}
