import { provePairs, Sweeper } from '@riffler/logic';
import { Aig, type Design, type Register } from '@riffler/netlist';
import type { RemovalWitness } from '@riffler/sequential';
import { byPosition } from '../correspondence.ts';
import { different, type Finding, type Settings } from '../finding.ts';
import { inputsOfSecond, pairedPins } from '../miter.ts';
import { type Behaviour, behaviourOf, registerFault } from '../registers.ts';
import { Union } from '../union.ts';

/**
 * Induction: every register starts as its leader does, and if all equal their leaders they go on doing so. Under that
 * assumption the kept registers, the outputs and the boxes must see the same in both designs, whatever the others hold.
 */
export function checkRemovals(before: Design, after: Design, witness: RemovalWitness, settings: Settings): Finding {
  const fault = startFault(before, after, witness);
  if (fault) return different(fault);
  const { leaders, kept } = witness;
  const { registers } = before;
  const union = new Union(before.logic.inputCount, before.logic.nodeCount);
  const { aig } = union;
  const ownInputs = union.inputs();
  for (const [index, leader] of leaders.entries()) {
    const constant = leader === 'one' ? Aig.TRUE : Aig.FALSE;
    ownInputs[registers[index].output] = typeof leader === 'number' ? aig.input(registers[leader].output) : constant;
  }
  const match = { ...byPosition(before, after), registers: undefined };
  const otherInputs = inputsOfSecond(before, after, match);
  for (const [position, index] of kept.entries())
    otherInputs[after.registers[position].output] = ownInputs[registers[index].output];
  const these = union.add(before.logic, ownInputs, Sweeper.KEPT, true);
  const those = union.add(after.logic, otherInputs, Sweeper.SWEPT, true);

  const names: string[] = [];
  const pair = (name: string, a: number, b: number): void => {
    names.push(name);
    aig.outputs.push(a, b);
  };
  const pairRegisters = (name: string, a: Behaviour, b: Behaviour): void => {
    pair(`${name}.clock`, a.clock, b.clock);
    pair(`${name}.reset`, a.held[0], b.held[0]);
    pair(`${name}.set`, a.held[1], b.held[1]);
    pair(`${name}.data`, a.next, b.next);
  };
  const behaviours = registers.map((register) => behaviourOf(aig, register, ownInputs[register.output], these, false));
  for (const [index, leader] of leaders.entries()) {
    const { name, output } = registers[index];
    if (typeof leader === 'number') pairRegisters(name, behaviours[index], behaviours[leader]);
    else pair(`${name}.data`, behaviours[index].next, ownInputs[output]);
  }
  for (const [position, register] of after.registers.entries()) {
    pairRegisters(
      register.name,
      behaviours[kept[position]],
      behaviourOf(aig, register, otherInputs[register.output], those, false),
    );
  }
  for (const [index, { name, signal }] of before.outputs.entries())
    pair(name, these[signal], those[after.outputs[index].signal]);
  for (const [box, pin, partner] of pairedPins(before, after, match)) {
    if (pin.direction !== 'output')
      pair(`${box.name ?? box.model}.${pin.name}`, these[pin.signal], those[partner.signal]);
  }
  const { difference, undecided } = provePairs(aig, settings.conflicts, { roles: union.roles(), loose: false });
  if (difference) return different(`${names[difference.pair]} differs once the registers are removed`);
  return { unproved: undecided.map((index) => names[index]) };
}

function startFault({ registers }: Design, after: Design, { leaders, kept }: RemovalWitness): string | undefined {
  if (leaders.length !== registers.length || kept.length !== after.registers.length) return 'it is for another design';
  const faultOf = (register: Register, index: number): string | undefined => {
    const leader = leaders[index];
    if (typeof leader === 'number') {
      return leaders[leader] === leader
        ? registerFault(register, registers[leader], false)
        : 'a leader has another leader';
    }
    return register.initial === (leader === 'one' ? 0 : 1)
      ? `register ${register.name} starts at the other value`
      : undefined;
  };
  const faults = [
    ...registers.map(faultOf),
    ...kept.map((index, position) =>
      leaders[index] === index
        ? registerFault(registers[index], after.registers[position], false)
        : 'a kept register is no leader',
    ),
  ];
  return new Set(kept).size < kept.length ? 'a register is kept twice' : faults.find((fault) => fault !== undefined);
}
