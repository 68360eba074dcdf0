import { definePlugin, invertedRegisters } from '@riffler/core';
import { withoutUnread } from '@riffler/logic';
import { type Design, DesignBuilder, TruthTable, toNetwork, withLogic } from '@riffler/netlist';
import { removalWitness } from '@riffler/sequential';
import { findRemovals } from './removals.ts';

export default definePlugin({
  name: 'sweep-registers',
  summary: 'Removes constant, duplicate and unread registers',
  help: `
Register correspondence by induction (van Eijk and Jess, "Detection of Equivalent State Variables in Finite State
Machine Verification", 1995), with structural hashing in place of BDDs. All flip-flops are taken to keep their start
values, and classes are split until the assumption holds from one cycle to the next. So it finds registers that are
constant or equal only by way of each other, such as two copies of a counter. Duplicates have the same clock, edge,
controls and start value. An open start value may be taken as 0. Then every register or latch that no port or box
depends on is dropped.

Limits: logic that is equal but built differently is not recognised, so run "sat-sweep" first; nor is a register that
holds another's complement. A chain of registers takes a round for each stage, so the work is bounded: beyond some
hundreds of stages in a large design, only unread registers go.`,
  sequential: true,
  apply(hooks) {
    hooks.optimize.tap('sweep-registers', sweepRegisters);
  },
});

function sweepRegisters(design: Design): Design {
  if (design.registers.length === 0) return design;
  const { leaders, kept } = findRemovals(design);
  if (kept.length === leaders.length) return design;

  const builder = DesignBuilder.from(design);
  const { registers } = builder;
  const positions = new Map(kept.map((index, position) => [index, position]));
  for (const [index, leader] of leaders.entries()) {
    const { output } = registers[index];
    // An unread register may still feed gates that ignore it, so it is tied to 0.
    if (typeof leader !== 'number' || !positions.has(leader))
      builder.addGate(output, [], TruthTable.constant(0, leader === 'one'));
    else if (leader !== index) builder.addGate(output, [registers[leader].output], TruthTable.variable(1, 0));
  }
  builder.registers = kept.map((index) => registers[index]);
  const built = builder.build();
  const swept = withLogic(built, withoutUnread(toNetwork(built.logic)).network);
  const inverted = invertedRegisters.get(design)?.flatMap((index) => positions.get(index) ?? []);
  return removalWitness.set(invertedRegisters.set(swept, inverted), { leaders, kept });
}
