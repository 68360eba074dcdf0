import type { WideGate } from 'riffler/logic';
import { Aig, nodeOf } from 'riffler/netlist';
import { appendTo, Heap } from 'riffler/solvers';

/** Builds a family of gates afresh. Each subset of operands that saves more pins than its LUT costs is built once. */
export class SharedSubsets {
  private readonly gates: Aig;
  private readonly isXor: boolean;
  private readonly lutSize: number;
  /** What each gate still has to join, and the gates that have each operand. */
  private readonly rows: Set<number>[];
  private readonly users: Map<number, Set<number>[]> = new Map();
  private readonly levels: Map<number, number> = new Map();

  constructor(gates: Aig, family: readonly WideGate[], lutSize: number) {
    this.gates = gates;
    this.isXor = family[0].isXor;
    this.lutSize = lutSize;
    this.rows = family.map(({ operands }) => {
      const row = new Set<number>();
      for (const operand of operands) if (!(this.isXor && row.delete(operand))) row.add(operand);
      for (const operand of row) appendTo(this.users, operand, row);
      return row;
    });
  }

  /** The literal of each gate. */
  build(): number[] {
    const { users, lutSize } = this;
    const seeds = new Heap<number>();
    const queue = (operand: number): void => seeds.push(operand, -(users.get(operand)?.length ?? 0));
    for (const operand of users.keys()) queue(operand);
    while (seeds.least < -1) {
      const count = -seeds.least;
      const seed = seeds.pop();
      if (count !== users.get(seed)?.length) continue;
      const { subset, rows } = this.grow(seed);
      if (rows.length === 0) continue;
      const shared = this.join(subset);
      for (const operand of subset) {
        for (const row of rows) row.delete(operand);
        users.set(operand, users.get(operand)?.filter((row) => row.has(operand)) ?? []);
      }
      for (const row of rows) {
        // Hashing may give a literal that the gate has already.
        if (this.isXor && row.delete(shared)) continue;
        row.add(shared);
      }
      users.set(
        shared,
        [...new Set([...rows, ...(users.get(shared) ?? [])])].filter((row) => row.has(shared)),
      );
      for (const operand of [...subset, shared]) queue(operand);
    }
    return this.rows.map((row) => {
      let operands = [...row];
      // The first LUT takes the remainder, so that all the others are full.
      for (let size = 2 + ((row.size - 2) % (lutSize - 1)); operands.length > 1; size = lutSize) {
        operands.sort((a, b) => this.levelOf(a) - this.levelOf(b));
        operands = [...operands.slice(size), this.join(operands.slice(0, size))];
      }
      return operands[0] ?? Aig.FALSE;
    });
  }

  /** Adds the operand that keeps the most gates, again and again, and gives the subset on the way that saves most. */
  private grow(seed: number): { subset: number[]; rows: Set<number>[] } {
    const subset = [seed];
    let rows = this.users.get(seed) ?? [];
    let best = { subset: [seed], rows: rows.slice(0, 0) };
    for (let most = this.lutSize - 1; subset.length < this.lutSize && rows.length > 1;) {
      const counts = new Map<number, number>();
      for (const row of rows) for (const operand of row) counts.set(operand, (counts.get(operand) ?? 0) + 1);
      for (const operand of subset) counts.delete(operand);
      if (counts.size === 0) break;
      const [next] = [...counts].reduce((a, b) =>
        (b[1] - a[1] || this.levelOf(a[0]) - this.levelOf(b[0])) > 0 ? b : a,
      );
      subset.push(next);
      rows = rows.filter((row) => row.has(next));
      const pins = rows.length * (subset.length - 1);
      if (pins > most) [best, most] = [{ subset: [...subset], rows }, pins];
    }
    return best;
  }

  private levelOf(literal: number): number {
    return this.levels.get(nodeOf(literal)) ?? 0;
  }

  private join(operands: readonly number[]): number {
    const { gates } = this;
    const joined = operands
      .toSorted((a, b) => a - b)
      .reduce((a, b) => (this.isXor ? gates.xor(a, b) : gates.and(a, b)));
    this.levels.set(nodeOf(joined), 1 + Math.max(...operands.map((operand) => this.levelOf(operand))));
    return joined;
  }
}
