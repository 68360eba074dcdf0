import { type Aig, nodeOf } from 'riffler/netlist';

const KEPT_CUTS = 12;
/** A cut is three leaves in falling order, with 0 for none, and a truth table of eight bits. */
const STRIDE = 4;
const TABLE = 3;
const VARIABLES: readonly number[] = [0xaa, 0xcc, 0xf0];

/** The cuts of at most three leaves of every node, with their functions. */
export class Triples {
  private readonly pool: Int32Array;
  private readonly counts: Uint8Array;
  private readonly merged: Int32Array = new Int32Array(STRIDE);

  constructor(aig: Aig) {
    this.pool = new Int32Array(aig.nodeCount * KEPT_CUTS * STRIDE);
    this.counts = new Uint8Array(aig.nodeCount);
    for (let node = 1; node < aig.nodeCount; node++) {
      this.merged.set([node, 0, 0, VARIABLES[0]]);
      this.keep(node);
      if (aig.isAnd(node)) this.enumerate(node, aig.left[node], aig.right[node]);
    }
  }

  /** Calls `visit` with each cut of a node but the node itself. A missing leaf is 0. */
  forEach(node: number, visit: (table: number, a: number, b: number, c: number) => void): void {
    const { pool } = this;
    for (let at = this.start(node) + STRIDE; at < this.end(node); at += STRIDE) {
      visit(pool[at + TABLE], pool[at], pool[at + 1], pool[at + 2]);
    }
  }

  private start(node: number): number {
    return node * KEPT_CUTS * STRIDE;
  }

  private end(node: number): number {
    return this.start(node) + this.counts[node] * STRIDE;
  }

  private enumerate(node: number, left: number, right: number): void {
    for (let a = this.start(nodeOf(left)); a < this.end(nodeOf(left)); a += STRIDE) {
      for (let b = this.start(nodeOf(right)); b < this.end(nodeOf(right)); b += STRIDE) {
        if (!this.merge(a, b)) continue;
        this.merged[TABLE] = (this.widened(a) ^ -(left & 1)) & (this.widened(b) ^ -(right & 1)) & 0xff;
        this.keep(node);
      }
    }
  }

  /** Returns false if the two cuts have more than three leaves between them. */
  private merge(first: number, second: number): boolean {
    const { pool, merged } = this;
    let a = first;
    let b = second;
    for (let size = 0; size <= TABLE; size++) {
      const x = a < first + TABLE ? pool[a] : 0;
      const y = b < second + TABLE ? pool[b] : 0;
      if (size === TABLE) return x === 0 && y === 0;
      merged[size] = Math.max(x, y);
      if (x >= y) a++;
      if (y >= x) b++;
    }
    return true;
  }

  /** A cut's table over the merged leaves. */
  private widened(cut: number): number {
    const { pool, merged } = this;
    const variableOf = (leaf: number): number => VARIABLES[leaf === merged[0] ? 0 : leaf === merged[1] ? 1 : 2];
    const x = variableOf(pool[cut]);
    const y = variableOf(pool[cut + 1]);
    const z = variableOf(pool[cut + 2]);
    let table = 0;
    for (let row = 0; row < 8; row++) {
      if ((pool[cut + TABLE] >> row) & 1) table |= (row & 1 ? x : ~x) & (row & 2 ? y : ~y) & (row & 4 ? z : ~z);
    }
    return table;
  }

  private keep(node: number): void {
    const { pool, merged } = this;
    if (this.counts[node] === KEPT_CUTS) return;
    for (let at = this.start(node); at < this.end(node); at += STRIDE) {
      if (pool[at] === merged[0] && pool[at + 1] === merged[1] && pool[at + 2] === merged[2]) return;
    }
    pool.set(merged, this.end(node));
    this.counts[node]++;
  }
}
