import { type Aig, type Design, nodeOf, type Register } from 'riffler/netlist';

/**
 * The registers that are there for more than their logic: those marked `keep`, and both stages of each synchroniser.
 * That is a flip-flop that directly feeds another on its clock, and is itself fed directly from outside that clock's
 * domain: by a port, a box or another clock's register, or by a constant with an asynchronous set or reset.
 */
export function sparedRegisters({ registers }: Design, aig: Aig): Set<Register> {
  const byNode = new Map(registers.map((register) => [register.output + 1, register]));
  const sourceOf = ({ data }: Register): number => nodeOf(aig.outputs[data]);
  const clockOf = ({ clock }: Register): number | undefined =>
    clock === undefined ? clock : nodeOf(aig.outputs[clock]);
  const isFirstStage = (register: Register): boolean => {
    const source = sourceOf(register);
    if (register.clock === undefined || aig.isAnd(source)) return false;
    if (source === 0) return [register.set, register.reset].some((control) => control?.timing === 'asynchronous');
    const driver = byNode.get(source);
    return !driver || clockOf(driver) !== clockOf(register);
  };
  const spared = new Set(registers.filter(({ keep }) => keep));
  for (const second of registers) {
    const first = byNode.get(sourceOf(second));
    if (first && clockOf(first) === clockOf(second) && isFirstStage(first)) spared.add(first).add(second);
  }
  return spared;
}
