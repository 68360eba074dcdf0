import { Aig, literalOf, not, type Register } from '@riffler/netlist';
import { registerBehaviour } from '../registers/behaviour.ts';

/** A register, as literals of the system's graph. */
export interface State {
  readonly node: number;
  /** A constant, or the literal of an input, which leaves the start open. States that name one input start alike. */
  readonly start: number;
  /** The position of its clock in `clocks`. */
  readonly domain: number;
  /** Its value after a step in which its clock has an edge, and after any other step. */
  readonly loaded: number;
  readonly idle: number;
}

/** A clock: the literal whose rising edge it is. Clocks of different kinds are never taken for each other. */
interface Clock {
  readonly literal: number;
  readonly kind: string;
}

/**
 * Logic with registers, seen as a machine that takes steps. In a step any of the clocks may have an edge, asynchronous
 * controls and open latches act, and the inputs take new values. That allows all that the hardware can do and more, so
 * what holds here holds there, however the clocks are related.
 */
export class TransitionSystem {
  /** The logic, with its node numbers, and after it the gates inside the registers. */
  readonly aig: Aig;
  /** The nodes below this one are those of the logic. */
  readonly signalCount: number;
  readonly states: State[] = [];
  readonly clocks: Clock[] = [];
  /** True when only an edge of the one clock can change anything, so that a step without one need not be looked at. */
  readonly edgeDue: number;

  /** A register without an entry in `starts` is cut: its output is taken for an input. */
  constructor(logic: Aig, registers: readonly Register[], starts: readonly (number | undefined)[]) {
    const aig = new Aig(logic.inputCount, logic.andCount + 4 * registers.length);
    for (let node = logic.firstAnd; node < logic.nodeCount; node++) {
      if (aig.and(logic.left[node], logic.right[node]) !== literalOf(node)) throw new RangeError('it is not hashed');
    }
    const domains = new Map<string, number>();
    let stirred = Aig.FALSE;
    for (const [index, register] of registers.entries()) {
      const state = aig.input(register.output);
      const { clock, held, next } = registerBehaviour(aig, register, state, logic.outputs, false);
      const isGated = register.clock !== undefined && (register.trigger === 'high' || register.trigger === 'low');
      const kind = register.clock === undefined || register.trigger === 'asynchronous' ? register.trigger : 'edge';
      const key = `${kind} ${clock}`;
      if (!domains.has(key)) domains.set(key, this.clocks.push({ literal: clock, kind }) - 1);
      stirred = aig.or(stirred, isGated ? Aig.TRUE : aig.or(held[0], held[1]));
      const start = starts[index];
      if (start === undefined) continue;
      const idle = isGated ? next : aig.and(aig.or(state, held[1]), not(held[0]));
      this.states.push({ node: register.output + 1, start, domain: domains.get(key) ?? 0, loaded: next, idle });
    }
    this.aig = aig.trim();
    this.signalCount = logic.nodeCount;
    this.edgeDue = this.clocks.length === 1 ? not(stirred) : Aig.FALSE;
  }

  /** Marks the registers that the chosen signals read, those that read them a step later, and the gates on all of these. */
  downstreamOf(isChosen: (node: number) => boolean): Uint8Array {
    const { left, right, firstAnd, nodeCount } = this.aig;
    const read = new Uint8Array(nodeCount).map((_, node) => Number(node < this.signalCount && isChosen(node)));
    for (let node = nodeCount - 1; node >= firstAnd; node--) {
      read[left[node] >> 1] |= read[node];
      read[right[node] >> 1] |= read[node];
    }
    const marks = new Uint8Array(nodeCount);
    const spread = (reaches: (state: State) => number): void => {
      for (const { node } of this.states.filter(reaches)) marks[node] = 1;
      for (let node = firstAnd; node < nodeCount; node++)
        marks[node] = marks[left[node] >> 1] | marks[right[node] >> 1];
    };
    spread(({ node }) => read[node]);
    spread(({ loaded }) => marks[loaded >> 1]);
    return marks;
  }

  /** For each clock, the first that has its edges at the same times, if every node equals its leader. */
  clockLeaders(leaders: Int32Array): number[] {
    const firsts = new Map<string, number>();
    return this.clocks.map(({ literal, kind }, index) => {
      const key = `${kind} ${leaders[literal >> 1] ^ (literal & 1)}`;
      if (!firsts.has(key)) firsts.set(key, index);
      return firsts.get(key) ?? index;
    });
  }
}
