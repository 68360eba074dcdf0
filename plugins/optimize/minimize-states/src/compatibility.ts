import { OPEN_STATE, patternsIntersect, type Transition } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';

/**
 * The implication table of Paull and Unger. Two states are compatible if no input sequence makes them give different
 * outputs where both are specified. The pair of states `a < b` has the number `a * stateCount + b`.
 */
export class Compatibility {
  readonly stateCount: number;
  private readonly rows: readonly (readonly Transition[])[];
  private readonly clashing: Uint8Array;

  /** `rows` are those of each state. */
  constructor(rows: readonly (readonly Transition[])[]) {
    const stateCount = rows.length;
    this.stateCount = stateCount;
    this.rows = rows;
    this.clashing = new Uint8Array(stateCount * stateCount);
    const dependents = new Map<number, number[]>();
    const clashes: number[] = [];
    for (let b = 1; b < stateCount; b++) {
      for (let a = 0; a < b; a++) {
        const implied = this.implied(a, b);
        if (!implied) clashes.push(this.pairOf(a, b));
        for (const pair of implied ?? []) appendTo(dependents, pair, this.pairOf(a, b));
      }
    }
    for (const pair of clashes) this.clashing[pair] = 1;
    for (const pair of clashes) {
      for (const dependent of dependents.get(pair) ?? []) {
        if (!this.clashing[dependent]) clashes.push(dependent);
        this.clashing[dependent] = 1;
      }
    }
  }

  areCompatible(a: number, b: number): boolean {
    return !this.clashing[this.pairOf(a, b)];
  }

  /** The pairs of states that one input takes `a` and `b` to, or `undefined` if one gives them different outputs. */
  implied(a: number, b: number): Set<number> | undefined {
    const pairs = new Set<number>();
    for (const x of this.rows[a]) {
      for (const y of this.rows[b]) {
        if (!patternsIntersect(x.inputs, y.inputs)) continue;
        if (!patternsIntersect(x.outputs, y.outputs)) return undefined;
        if (x.to !== y.to && x.to !== OPEN_STATE && y.to !== OPEN_STATE) pairs.add(this.pairOf(x.to, y.to));
      }
    }
    return pairs;
  }

  private pairOf(a: number, b: number): number {
    return Math.min(a, b) * this.stateCount + Math.max(a, b);
  }
}
