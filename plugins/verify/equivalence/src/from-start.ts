import { Sweeper } from '@riffler/logic';
import { type Aig, type Design, nodeOf, signalNames, simulate } from '@riffler/netlist';
import { registerBehaviour } from '@riffler/sequential';
import type { Correspondence } from './correspondence.ts';
import { different, type Finding } from './finding.ts';
import { inputsOfSecond, pairedPins } from './miter.ts';
import { randomWords } from './simulation.ts';
import { Union } from './union.ts';

const CYCLES = 32;

/** A design that steps one clock cycle at a time, for 32 input sequences at once. */
class Machine {
  /** The design's logic, with each register's next state and clock as further outputs. */
  private readonly aig: Aig;
  private readonly design: Design;
  private state: number[];

  constructor(design: Design) {
    const union = new Union(design.logic.inputCount, design.logic.nodeCount);
    const { aig } = union;
    const inputs = union.inputs();
    const pins = union.add(design.logic, inputs, Sweeper.IGNORED, false);
    const behaviours = design.registers.map((each) => registerBehaviour(aig, each, inputs[each.output], pins, false));
    aig.outputs = [...pins, ...behaviours.map(({ next }) => next), ...behaviours.map(({ clock }) => clock)];
    this.aig = aig;
    this.design = design;
    this.state = [];
  }

  /** Whether cycles from the start values say all there is to say: the start is known, and there is one clock. */
  isSynchronous(): boolean {
    const { registers, inputs, logic } = this.design;
    const clocks = new Set(this.aig.outputs.slice(logic.outputs.length + registers.length));
    return (
      clocks.size <= 1 &&
      [...clocks].every((clock) => nodeOf(clock) <= inputs.length) &&
      registers.every(({ initial, trigger }) => typeof initial === 'number' && /rising|falling/.test(trigger))
    );
  }

  restart(): void {
    this.state = this.design.registers.map(({ initial }) => (initial === 1 ? -1 : 0));
  }

  /** Returns the outputs of the logic before the edge. The registers' entries of `inputs` are overwritten. */
  step(inputs: Int32Array): Int32Array {
    const { registers, logic } = this.design;
    for (const [index, { output }] of registers.entries()) inputs[output] = this.state[index];
    const values = simulate(this.aig, inputs, 1);
    this.state = registers.map((_, index) => values[logic.outputs.length + index]);
    return values;
  }
}

/** For designs whose registers do not pair up. This can show a difference, and never gives a proof. */
export function simulateFromStart(first: Design, second: Design, match: Correspondence, words: number): Finding {
  const { inputs: inputNames, outputs: names } = signalNames(first);
  const watched = first.outputs.map(({ signal }, index) => [signal, second.outputs[match.outputs[index]].signal]);
  for (const [, pin, partner] of pairedPins(first, second, match)) {
    if (pin.direction !== 'output') watched.push([pin.signal, partner.signal]);
  }
  const unproved = { unproved: watched.length > 0 ? watched.map(([signal]) => names[signal]) : ['the registers'] };
  const machines = [new Machine(first), new Machine(second)];
  if (!machines.every((machine) => machine.isSynchronous())) return unproved;

  const sources = inputsOfSecond(first, second, { ...match, registers: undefined });
  const held = new Set(first.registers.map(({ output }) => output));
  for (let word = 0; word < words; word++) {
    const history: Int32Array[] = [];
    for (const machine of machines) machine.restart();
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      const inputs = randomWords(first.logic.inputCount, 1 + word * CYCLES + cycle);
      history.push(inputs);
      const found = machines[1].step(Int32Array.from(sources, (literal) => inputs[nodeOf(literal) - 1] ?? 0));
      const due = machines[0].step(inputs);
      const wrong = watched.find(([a, b]) => due[a] !== found[b]);
      if (!wrong) continue;
      const lane = 31 - Math.clz32(due[wrong[0]] ^ found[wrong[1]]);
      const vectors = history.map((values) =>
        inputNames
          .flatMap((name, input) => (held.has(input) ? [] : `${name}=${(values[input] >>> lane) & 1}`))
          .join(' '),
      );
      return different(`output ${names[wrong[0]]} differs in cycle ${cycle} from the start, for ${vectors.join('; ')}`);
    }
  }
  return unproved;
}
