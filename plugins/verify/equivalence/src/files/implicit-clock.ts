import { type Design, fanoutCounts, nodeOf, toAig } from 'riffler/netlist';

/**
 * `design` as a format without clocks would hold it, if `other` comes from such a format and one input port clocks all
 * of `design` on its rising edge. The port goes too if `other` lacks it and nothing else reads it.
 */
export function onClockOf(design: Design, other: Design, warn: (message: string) => void): Design {
  const { registers, inputs } = design;
  if (other.registers.length === 0 || other.registers.some(({ clock }) => clock !== undefined)) return design;
  const aig = toAig(design.logic);
  const clocks = registers.map(({ clock, trigger }) =>
    clock !== undefined && trigger === 'rising' ? aig.outputs[clock] : -1,
  );
  const port = inputs.find(({ signal }) => aig.input(signal) === clocks[0]);
  if (!port || new Set(clocks).size > 1) return design;
  warn(`one design names no clock; it is taken to run on the rising edge of ${port.name}`);
  const isSpare =
    inputs.length === other.inputs.length + 1 && fanoutCounts(aig)[nodeOf(clocks[0])] === registers.length;
  return {
    ...design,
    inputs: isSpare ? inputs.filter((input) => input !== port) : inputs,
    registers: registers.map(({ clock: _clock, ...register }) => register),
  };
}
