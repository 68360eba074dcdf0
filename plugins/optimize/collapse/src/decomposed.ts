import { decomposeNonDisjoint } from 'riffler/logic';
import { Aig, type GateBuilder, TruthTable, variableWord, wordCount } from 'riffler/netlist';
import type { BddManager } from 'riffler/solvers';
import { type BoundSet, findBoundSet } from './bound-sets.ts';
import { choose } from './diagram.ts';
import type { Functions } from './functions.ts';

/**
 * Builds functions by functional decomposition, with at most `maxLuts` steps in all. One that is too wide for a truth
 * table, or that the steps do not reach to, gets -1.
 */
export function buildDecomposed(gates: GateBuilder, functions: Functions, lutSize: number, maxLuts: number): number[] {
  const { manager, bdds, inputs } = functions;
  const decomposer = new Decomposer(gates, lutSize, maxLuts);
  return bdds.map((bdd) => {
    const support = decomposer.isSpent ? undefined : manager.support(bdd);
    if (!support || support.length > TruthTable.MAX_VARIABLES) return -1;
    const literal = decomposer.build(
      tableOf(manager, bdd, support),
      support.map((variable) => inputs[variable]).reverse(),
    );
    return decomposer.isSpent ? -1 : literal;
  });
}

/** The table of a BDD, whose variable 0 is the last of `support`. The recursion is as deep as there are variables. */
function tableOf(manager: BddManager, root: number, support: readonly number[]): TruthTable {
  const words = new Int32Array(wordCount(support.length));
  const side = (bdd: number, variables: number, value: boolean): number =>
    manager.branch(bdd, support[support.length - variables], value);
  const wordOf = (bdd: number, variables: number): number => {
    if (bdd <= 1) return -bdd;
    const high = variableWord(variables - 1, 0);
    return (
      (wordOf(side(bdd, variables, true), variables - 1) & high) |
      (wordOf(side(bdd, variables, false), variables - 1) & ~high)
    );
  };
  const fill = (bdd: number, variables: number, start: number): void => {
    const count = wordCount(variables);
    if (bdd <= 1 || count === 1) words.fill(wordOf(bdd, variables), start, start + count);
    else {
      fill(side(bdd, variables, false), variables - 1, start);
      fill(side(bdd, variables, true), variables - 1, start + count / 2);
    }
  };
  fill(root, support.length, 0);
  return new TruthTable(support.length, words);
}

/** Breaks functions into pieces that fit a LUT. Each step leaves fewer variables, which bounds the recursion. */
class Decomposer {
  private readonly gates: GateBuilder;
  private readonly lutSize: number;
  private steps: number;
  /** What has been built, by inputs and function, so that outputs share their pieces. */
  private readonly built: Map<string, number> = new Map();
  /** The LUT level of each piece, by node. */
  private readonly depths: Map<number, number> = new Map();

  constructor(gates: GateBuilder, lutSize: number, steps: number) {
    this.gates = gates;
    this.lutSize = lutSize;
    this.steps = steps;
  }

  get isSpent(): boolean {
    return this.steps < 0;
  }

  build(given: TruthTable, literals: readonly number[]): number {
    if (this.isSpent) return Aig.FALSE;
    const support = given
      .support()
      .sort((a, b) => this.depthOf(literals[a]) - this.depthOf(literals[b]) || literals[a] - literals[b]);
    const negated = given.words[0] & 1;
    if (support.length <= 1) return (support.length === 0 ? Aig.FALSE : literals[support[0]]) ^ negated;
    const table = (negated ? given.not() : given).select(support);
    const inputs = support.map((variable) => literals[variable]);
    const key = `${inputs} ${table.words}`;
    const literal = this.built.get(key) ?? this.decompose(table, inputs);
    this.built.set(key, literal);
    return literal ^ negated;
  }

  private depthOf(literal: number): number {
    return this.depths.get(literal >> 1) ?? 0;
  }

  private noteDepth(literal: number, inputs: readonly number[]): number {
    const isNew = this.gates.aig.isAnd(literal >> 1) && !this.depths.has(literal >> 1);
    if (isNew) this.depths.set(literal >> 1, 1 + Math.max(...inputs.map((input) => this.depthOf(input))));
    return literal;
  }

  private decompose(table: TruthTable, inputs: readonly number[]): number {
    if (table.variables <= this.lutSize) {
      this.steps--;
      return this.noteDepth(this.gates.gate(table, inputs), inputs);
    }
    const set = findBoundSet(table, this.lutSize);
    if (set && set.saved >= set.encoders) return this.encode(table, inputs, set);
    const split = bestSplit(table);
    const isWorthIt = set && split.cost > 2 ** (table.variables - 1) && set.encoders <= 2 * set.saved;
    if (isWorthIt) return this.encode(table, inputs, set);
    this.steps--;
    const { aig } = this.gates;
    const select = inputs[split.variable] ^ split.phase;
    const [first, second] = split.parts.map((part) => this.build(part, inputs));
    const literal = split.isXor ? aig.xor(first, aig.and(select, second)) : choose(aig, select, second, first);
    return this.noteDepth(literal, [first, second]);
  }

  private encode(table: TruthTable, inputs: readonly number[], { bound, shared }: BoundSet): number {
    const found = decomposeNonDisjoint(table, bound, shared);
    if (!found) throw new Error('a bound set that was found to decompose does not');
    const pick = (variables: readonly number[]): number[] => variables.map((variable) => inputs[variable]);
    const encoders = found.encoders.map((encoder) => this.build(encoder.table, pick(encoder.inputs)));
    return this.build(found.composition, [...encoders, ...pick(found.direct)]);
  }
}

/** With `s` the variable in this phase: `s ? second : first` after Shannon, or `first xor (s and second)` after Davio. */
interface Split {
  readonly variable: number;
  readonly phase: number;
  readonly isXor: boolean;
  readonly parts: readonly TruthTable[];
  /** The size of the parts' tables. */
  readonly cost: number;
}

function bestSplit(table: TruthTable): Split {
  const sizeOf = (part: TruthTable): number => 2 ** part.support().length;
  const splits: Split[] = [];
  for (let variable = table.variables - 1; variable >= 0; variable--) {
    const low = table.cofactor(variable, false);
    const high = table.cofactor(variable, true);
    const difference = low.xor(high);
    const [lowSize, highSize, differenceSize] = [low, high, difference].map(sizeOf);
    splits.push(
      { variable, phase: 0, isXor: false, parts: [low, high], cost: lowSize + highSize },
      { variable, phase: 0, isXor: true, parts: [low, difference], cost: lowSize + 2 * differenceSize },
      { variable, phase: 1, isXor: true, parts: [high, difference], cost: highSize + 2 * differenceSize },
    );
  }
  return splits.reduce((best, split) => (split.cost < best.cost ? split : best));
}
