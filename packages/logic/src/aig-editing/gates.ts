import { type Aig, nodeOf, withRoom } from '@riffler/netlist';

/** Somewhere to put ANDs. */
export interface GateMaker {
  and(a: number, b: number): number;
  /** Whether `and` would add nothing. */
  has(a: number, b: number): boolean;
  level(literal: number): number;
}

/** Adds to an `Aig` that starts without ANDs, and knows the level of every node. */
export class LevelledGates implements GateMaker {
  readonly aig: Aig;
  private levels: Int32Array;

  constructor(aig: Aig, inputLevels: ArrayLike<number> = []) {
    this.aig = aig;
    this.levels = new Int32Array(aig.left.length);
    this.levels.set(inputLevels, 1);
  }

  and(a: number, b: number): number {
    const next = this.aig.nodeCount;
    const result = this.aig.and(a, b);
    if (nodeOf(result) !== next) return result;
    if (next === this.levels.length) this.levels = withRoom(this.levels, next + 1);
    this.levels[next] = 1 + Math.max(this.level(a), this.level(b));
    return result;
  }

  has(a: number, b: number): boolean {
    return this.aig.find(a, b) >= 0;
  }

  level(literal: number): number {
    return this.levels[literal >> 1];
  }
}

/** The XOR of two literals, in the form that `Aig.xor` gives it. */
export function xorOf(gates: GateMaker, a: number, b: number): number {
  const x = a & ~1;
  const y = b & ~1;
  return gates.and(gates.and(x, y) ^ 1, gates.and(x ^ 1, y ^ 1) ^ 1) ^ ((a ^ b) & 1);
}
