import { type Aig, literalOf, nodeOf, not } from '@riffler/netlist';
import { SatSolver } from '@riffler/solvers';
import { DeepestFirst } from './deepest-first.ts';

/** `open` means that the two differ for some values at the window's edge, which the logic below may rule out. */
export type Answer = 'equal' | 'different' | 'open' | 'undecided';

/** How many gates a window holds each time that it is widened. */
export const WINDOW_SIZES: readonly number[] = [32, 160, 1024, 8192, Number.POSITIVE_INFINITY];

/** Bits 0 and 1 of a variable's state say which of the two cones have reached it. */
const BOTH_SIDES = 3;
const OPENED = 4;
const ONE_SIDED_SHARE = 0.5;

/**
 * Compares two literals by SAT on a window that grows from them towards the inputs. Each pair starts with an empty
 * solver, so whoever repeats only the proofs that succeeded gets the same answers.
 */
export class WindowProver {
  /** After `different`: the first `vectorSize` entries are the input literals that are true in a vector that shows it. */
  readonly vector: Int32Array;
  vectorSize: number = 0;
  private readonly aig: Aig;
  private readonly solver: SatSolver = new SatSolver();
  /** The node of each variable, in the order reached. A variable is opened when its gate gets its clauses. */
  private readonly nodes: Int32Array;
  private readonly states: Uint8Array;
  private opened: number = 0;
  private firstUnopened: number = 0;
  /** The nodes that only one cone had reached when they were first seen. */
  private readonly oneSided: DeepestFirst;
  /** The sides of the gate being opened. */
  private side: number = 0;
  private readonly variables: Int32Array;
  /** For each node, the literal of the last other structure that was proved equal to it here, or 0. */
  private readonly lemmas: Int32Array;
  private readonly assumptions: Int32Array = new Int32Array(2);
  private a: number = 0;
  private b: number = 0;
  /** How many of the two ways to differ have been ruled out. */
  private refuted: number = 0;
  private loaded: number = 0;

  /** The graph may grow to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.aig = aig;
    this.vector = new Int32Array(aig.inputCount);
    this.nodes = new Int32Array(capacity);
    this.lemmas = new Int32Array(capacity);
    this.states = new Uint8Array(capacity);
    this.oneSided = new DeepestFirst(aig, capacity);
    this.variables = new Int32Array(capacity);
  }

  /** A measure of all the time spent: gates loaded and literals propagated. */
  get work(): number {
    return 2 * this.loaded + this.solver.propagations;
  }

  get size(): number {
    return this.opened;
  }

  /**
   * Keeps what a proof has shown: later windows that hold `replacement` also get the gate of `literal`. Logic that was
   * built on that gate could otherwise be compared only by finding the proof again.
   */
  remember(literal: number, replacement: number): void {
    // An input has no gate: its empty fanins would be read as the constant false.
    if (this.aig.isAnd(nodeOf(literal))) this.lemmas[nodeOf(replacement)] = literal ^ (replacement & 1);
  }

  /** Starts on a pair. The case of `a` true and `b` false is tried first. */
  begin(a: number, b: number): void {
    this.solver.reset();
    this.opened = 0;
    this.firstUnopened = 0;
    this.oneSided.clear();
    this.refuted = 0;
    this.side = 1;
    this.a = this.literal(a);
    this.side = 2;
    this.b = this.literal(b);
  }

  /**
   * Grows the window to `size` gates, or to the whole of both cones. Half of the room goes to the logic that the cones
   * do not share, and the rest to whatever is nearest.
   */
  widen(size: number): void {
    const { solver, states, oneSided } = this;
    while (oneSided.size > 0 && this.opened < ONE_SIDED_SHARE * size) {
      const variable = this.variables[oneSided.pop()];
      if (states[variable] < BOTH_SIDES) this.open(variable);
    }
    for (; this.firstUnopened < solver.variableCount && this.opened < size; this.firstUnopened++) {
      if (states[this.firstUnopened] < OPENED) this.open(this.firstUnopened);
    }
  }

  solve(conflictLimit: number): Answer {
    const { solver, assumptions } = this;
    for (; this.refuted < 2; this.refuted++) {
      assumptions[0] = this.a ^ this.refuted;
      assumptions[1] = not(this.b) ^ this.refuted;
      const result = solver.solve(assumptions, conflictLimit);
      if (result === 'undecided') return result;
      if (result === 'satisfiable') return this.readVector() ? 'different' : 'open';
    }
    return 'equal';
  }

  /** Widens the window until there is an answer. */
  decide(a: number, b: number, conflictLimit: number): Answer {
    this.begin(a, b);
    let answer: Answer = 'open';
    for (let stage = 0; answer === 'open'; stage++) {
      this.widen(WINDOW_SIZES[stage]);
      answer = this.solve(conflictLimit);
    }
    return answer;
  }

  /** Returns false if the model rests on a gate that has no clauses yet. */
  private readVector(): boolean {
    const { solver, nodes, aig } = this;
    for (let variable = this.firstUnopened; variable < solver.variableCount; variable++) {
      if (this.states[variable] < OPENED) return false;
    }
    this.vectorSize = 0;
    for (let variable = 0; variable < solver.variableCount; variable++) {
      const node = nodes[variable];
      if (node === 0 || aig.isAnd(node)) continue;
      this.vector[this.vectorSize++] = literalOf(node, !solver.modelValue(literalOf(variable)));
    }
    return true;
  }

  private literal(edge: number): number {
    const { nodes, variables, solver, states } = this;
    const node = nodeOf(edge);
    if (variables[node] >= solver.variableCount || nodes[variables[node]] !== node) {
      const variable = solver.addVariable();
      variables[node] = variable;
      nodes[variable] = node;
      states[variable] = this.aig.isAnd(node) ? 0 : OPENED;
      if (node === 0) solver.addUnit(literalOf(variable, true));
      else if (states[variable] === 0 && this.side !== BOTH_SIDES) this.oneSided.push(node);
    }
    states[variables[node]] |= this.side;
    return literalOf(variables[node]) | (edge & 1);
  }

  private open(variable: number): void {
    this.side = this.states[variable];
    this.states[variable] |= OPENED;
    this.opened++;
    this.loaded++;
    this.addGate(this.nodes[variable], literalOf(variable));
    const lemma = this.lemmas[this.nodes[variable]];
    if (lemma !== 0) this.addGate(nodeOf(lemma), literalOf(variable) ^ (lemma & 1));
  }

  /** The three ANDs of a multiplexer or an XOR make one gate, which saves two variables and propagates better. */
  private addGate(node: number, output: number): void {
    const { aig, solver } = this;
    const { left, right } = aig;
    const x = nodeOf(left[node]);
    const y = nodeOf(right[node]);
    if (left[node] & right[node] & 1 && aig.isAnd(x) && (this.lemmas[x] | this.lemmas[y]) === 0) {
      const select = left[x] === not(left[y]) || left[x] === not(right[y]) ? left[x] : right[x];
      if (select === not(left[y]) || select === not(right[y])) {
        const chooser = this.literal(select);
        this.addBranch(chooser, this.literal(left[x] ^ right[x] ^ select), not(output));
        this.addBranch(not(chooser), this.literal(left[y] ^ right[y] ^ not(select)), not(output));
        return;
      }
    }
    const first = this.literal(left[node]);
    const second = this.literal(right[node]);
    solver.addBinary(not(output), first);
    solver.addBinary(not(output), second);
    solver.addTernary(output, not(first), not(second));
  }

  /** While `select` holds, `output` is `data`. */
  private addBranch(select: number, data: number, output: number): void {
    this.solver.addTernary(not(select), not(data), output);
    this.solver.addTernary(not(select), data, not(output));
  }
}
