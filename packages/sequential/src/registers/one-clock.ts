import type { Context, RegisterRules } from '@riffler/core';
import { type Design, DesignError, toAig } from '@riffler/netlist';
import { legalizeRegisters } from './legalize.ts';

export const BARE_FLIP_FLOPS: RegisterRules = {
  latches: false,
  enable: false,
  asynchronous: [],
  synchronous: false,
  activeLow: false,
  initial: 'either',
};

/**
 * The design as a `format` can hold it that has only gates and bare flip-flops on one implicit clock. Enables and
 * synchronous controls become logic. Boxes, latches, asynchronous controls and a second clock or edge are refused.
 */
export function onImplicitClock(design: Design, format: string, context: Context): Design {
  const [box] = design.boxes;
  if (box) throw new DesignError(`${format} cannot hold the black box ${box.model}; write BLIF instead`, box.location);
  const legal = legalizeRegisters(design, BARE_FLIP_FLOPS, format);
  const { registers } = legal;
  if (registers.every(({ clock, trigger }) => clock === undefined && trigger === 'rising')) return legal;

  const edges = clockEdges(legal);
  const other = registers.find((_, index) => edges[index] !== edges[0]);
  if (other) {
    const fault = `registers ${registers[0].name} and ${other.name} differ in their clock or its edge`;
    throw new DesignError(`${format} has one clock, but ${fault}; write BLIF instead`, other.location);
  }
  context.warn(`${format} has one implicit clock, so the registers are no longer tied to their clock net`);
  return legal;
}

/** For each flip-flop, the AIG literal whose rising edge loads it. The implicit clock is -2, and its complement -1. */
export function clockEdges({ registers, logic }: Design): number[] {
  // Hashing sees through buffers and inverters.
  const pins = registers.some(({ clock }) => clock !== undefined) ? toAig(logic).outputs : [];
  return registers.map(
    ({ clock, trigger }) => (clock === undefined ? -2 : pins[clock]) ^ Number(trigger === 'falling'),
  );
}
