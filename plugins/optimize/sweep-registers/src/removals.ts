import { Aig, type Control, type Design, mapSignals, nodeOf, type Register, toAig, translate } from '@riffler/netlist';
import type { RegisterLeader, RemovalWitness } from '@riffler/sequential';

/** Rounds times nodes. A shift register takes a round for each of its stages. */
const MOST_WORK = 50_000_000;
const WORK_PER_REGISTER = 30;

type Leaders = readonly RegisterLeader[];

/** What stands for each register, and which registers are then still needed. */
export function findRemovals(design: Design): RemovalWitness {
  const aig = toAig(design.logic);
  const leaders = findLeaders(design, aig);
  const read = readRegisters(design, substituted(design, aig, leaders));
  return { leaders, kept: [...read].sort((a, b) => a - b) };
}

/** Takes every flip-flop for a constant, and splits the classes until what is assumed of one cycle holds in the next. */
function findLeaders(design: Design, aig: Aig): Leaders {
  const { registers } = design;
  let leaders: Leaders = registers.map(({ trigger, initial }, index) => {
    if (trigger !== 'rising' && trigger !== 'falling') return index;
    return initial === 1 ? 'one' : 'zero';
  });
  for (let work = 0; work < MOST_WORK; work += aig.nodeCount + WORK_PER_REGISTER * registers.length) {
    const pins = substituted(design, aig, leaders).outputs;
    const firsts = new Map<string, number>();
    const previous = leaders;
    leaders = registers.map((register, index) => {
      const leader = previous[index];
      if (typeof leader !== 'number' && keeps(register, pins, leader === 'one' ? Aig.TRUE : Aig.FALSE)) return leader;
      const key = `${leader} ${signatureOf(register, pins)}`;
      if (!firsts.has(key)) firsts.set(key, index);
      return firsts.get(key) ?? index;
    });
    if (leaders.every((leader, index) => leader === previous[index])) return leaders;
  }
  return registers.map((_, index) => index);
}

function activeOf(control: Control | undefined, pins: readonly number[], absent: number): number {
  return control ? pins[control.signal] ^ Number(control.activeLow) : absent;
}

/** Whether a register that holds the constant `value` goes on holding it. */
function keeps({ data, enable, set, reset }: Register, pins: readonly number[], value: number): boolean {
  if (activeOf(value === Aig.TRUE ? reset : set, pins, Aig.FALSE) !== Aig.FALSE) return false;
  return pins[data] === value || activeOf(enable, pins, Aig.TRUE) === Aig.FALSE;
}

function signatureOf({ data, clock, trigger, initial, enable, set, reset }: Register, pins: readonly number[]): string {
  const forcing = [set, reset].map((control) => control && `${activeOf(control, pins, Aig.FALSE)} ${control.timing}`);
  return [
    pins[data],
    clock === undefined ? '' : pins[clock],
    trigger,
    initial,
    activeOf(enable, pins, Aig.TRUE),
    forcing,
  ].join();
}

/** The logic with each register's leader read in its place. */
function substituted({ registers }: Design, aig: Aig, leaders: Leaders): Aig {
  const copy = new Aig(aig.inputCount, aig.andCount);
  const images = new Int32Array(aig.nodeCount);
  for (let input = 0; input < aig.inputCount; input++) images[nodeOf(aig.input(input))] = copy.input(input);
  for (const [index, leader] of leaders.entries()) {
    const constant = leader === 'one' ? Aig.TRUE : Aig.FALSE;
    images[nodeOf(aig.input(registers[index].output))] =
      typeof leader === 'number' ? copy.input(registers[leader].output) : constant;
  }
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    images[node] = copy.and(translate(images, aig.left[node]), translate(images, aig.right[node]));
  }
  copy.outputs = aig.outputs.map((literal) => translate(images, literal));
  return copy;
}

/** The positions of the registers that a port or a box depends on, in any cycle. */
function readRegisters(design: Design, aig: Aig): Set<number> {
  const positions = new Map<unknown, number>(design.registers.map((register, index) => [register, index]));
  const pins: number[][] = design.registers.map(() => []);
  const reached = new Set<number>();
  mapSignals(
    design,
    (signal) => signal,
    (signal, _name, owner) => {
      const position = positions.get(owner);
      if (position === undefined) reached.add(nodeOf(aig.outputs[signal]));
      else pins[position].push(nodeOf(aig.outputs[signal]));
      return signal;
    },
  );
  const registerAt = new Map(design.registers.map(({ output }, index) => [nodeOf(aig.input(output)), index]));
  const read = new Set<number>();
  for (const node of reached) {
    const register = registerAt.get(node);
    if (aig.isAnd(node)) reached.add(nodeOf(aig.left[node])).add(nodeOf(aig.right[node]));
    if (register === undefined) continue;
    read.add(register);
    for (const pin of pins[register]) reached.add(pin);
  }
  return read;
}
