import type { AigEditor } from 'riffler/logic';
import { hasLeavesWithin, uniteLeaves } from 'riffler/mapping';
import { countBits, withRoom } from 'riffler/netlist';
import { ALL_ONES, exchange, VARIABLES } from './npn.ts';

/** A cut is up to four leaves in rising order, then these fields. */
export const SIZE = 4;
export const TABLE = 5;
const SIGNATURE = 6;
export const STRIDE = 7;

/** The cuts of up to four leaves of each node, with their functions. */
export class SmallCuts {
  /** The cuts of a node lie from `starts[node]` to `ends[node]`. The first is the node alone. */
  pool: Int32Array;
  starts: Int32Array;
  ends: Int32Array;
  private readonly editor: AigEditor;
  private readonly limit: number;
  private end: number = 0;
  private settledDone: number = 0;

  constructor(editor: AigEditor, limit: number) {
    this.editor = editor;
    this.limit = limit;
    this.pool = new Int32Array(6 * STRIDE * editor.nodeCount);
    this.starts = new Int32Array(editor.nodeCount);
    this.ends = new Int32Array(editor.nodeCount);
    for (let node = 1; node <= editor.inputCount; node++) this.enumerate(node);
  }

  /** Finds the cuts of `root`, after those of the nodes that replacements have brought in. */
  prepare(root: number): void {
    const { editor } = this;
    if (this.ends.length < editor.nodeCount) {
      this.starts = withRoom(this.starts, editor.nodeCount);
      this.ends = withRoom(this.ends, editor.nodeCount);
    }
    for (; this.settledDone < editor.settledCount; this.settledDone++) {
      const node = editor.order[this.settledDone];
      if (this.ends[node] === 0) this.enumerate(node);
    }
    this.enumerate(root);
  }

  private enumerate(node: number): void {
    const start = this.end;
    const room = start + (this.limit + 2) * STRIDE;
    if (room > this.pool.length) this.pool = withRoom(this.pool, room);
    const { pool } = this;
    pool[start] = node;
    pool[start + SIZE] = 1;
    pool[start + TABLE] = VARIABLES[0];
    pool[start + SIGNATURE] = 1 << (node % 30);
    this.end += STRIDE;
    if (this.editor.isAnd(node)) this.mergeFanins(start, this.editor.left[node], this.editor.right[node]);
    this.starts[node] = start;
    this.ends[node] = this.end;
  }

  private mergeFanins(start: number, left: number, right: number): void {
    const { pool, starts, ends } = this;
    const full = start + (this.limit + 1) * STRIDE;
    for (let a = starts[left >> 1]; a < ends[left >> 1]; a += STRIDE) {
      for (let b = starts[right >> 1]; b < ends[right >> 1]; b += STRIDE) {
        const signature = pool[a + SIGNATURE] | pool[b + SIGNATURE];
        const cut = this.end;
        if (countBits(signature) > 4 || !uniteLeaves(pool, SIZE, a, b, cut, 4)) continue;
        pool[cut + SIGNATURE] = signature;
        if (this.isDominated(start + STRIDE, cut)) continue;
        pool[cut + TABLE] = (this.tableOver(a, cut) ^ -(left & 1)) & (this.tableOver(b, cut) ^ -(right & 1)) & ALL_ONES;
        this.end += STRIDE;
        if (this.end === full) return;
      }
    }
  }

  private isDominated(first: number, cut: number): boolean {
    const { pool } = this;
    for (let other = first; other < cut; other += STRIDE) {
      if (pool[other + SIGNATURE] & ~pool[cut + SIGNATURE]) continue;
      if (hasLeavesWithin(pool, SIZE, other, cut)) return true;
    }
    return false;
  }

  /** The function of `part` over the leaves of `cut`, which include its own. */
  private tableOver(part: number, cut: number): number {
    const { pool } = this;
    let table = pool[part + TABLE];
    let position = pool[cut + SIZE] - 1;
    for (let variable = pool[part + SIZE] - 1; variable >= 0; variable--) {
      while (pool[cut + position] !== pool[part + variable]) position--;
      if (position !== variable) table = exchange(table, variable, position);
    }
    return table;
  }
}
