import { hasLeavesWithin, uniteLeaves } from 'riffler/mapping';
import { type Aig, countBits, fanoutCounts, swapVariables, variableWord } from 'riffler/netlist';
import { AREA, Covers } from './covers.ts';

/** A cut is up to six leaves in rising order, then these fields. Its table takes two words. */
export const SIZE = 6;
export const COVER = 7;
const SIGNATURE = 8;
const TABLE = 9;
export const STRIDE = 11;

/** More than any area flow, so that one number ranks by level, then size, then flow. */
const LEVEL_WEIGHT = 2 ** 24;
const PROGRESS_STEP = 1024;

/** The cuts of each node whose sums of products end earliest. */
export class EarlyCuts {
  readonly covers: Covers;
  /** The cuts of a node start at `first(node)`: the node alone, its fanins, and the others from the best down. */
  readonly pool: Int32Array;
  readonly ends: Int32Array;
  /** The level and the area flow of each node, at first those of its earliest cut. */
  readonly levels: Int32Array;
  readonly flows: Float32Array;
  /** How many readers share each node's flow. */
  readonly sharers: Float32Array;
  readonly leafLevels: Int32Array = new Int32Array(6);

  private readonly maxLeaves: number;
  private readonly span: number;
  /** The ranks of the current node's cuts, by position. */
  private readonly ranks: Float64Array;
  private readonly merged: number;
  private readonly table: Int32Array = new Int32Array(4);

  constructor(
    aig: Aig,
    maxLeaves: number,
    limit: number,
    inputLevels: ArrayLike<number>,
    progress?: (done: number, total: number) => void,
  ) {
    this.maxLeaves = maxLeaves;
    this.span = (limit + 2) * STRIDE;
    this.merged = aig.nodeCount * this.span;
    this.covers = new Covers(8 * aig.nodeCount);
    this.pool = new Int32Array(this.merged + STRIDE);
    this.ends = new Int32Array(aig.nodeCount);
    this.levels = new Int32Array(aig.nodeCount);
    this.levels.set(inputLevels, 1);
    this.flows = new Float32Array(aig.nodeCount);
    this.sharers = Float32Array.from(fanoutCounts(aig));
    this.ranks = new Float64Array(limit + 2);
    for (let node = 1; node < aig.nodeCount; node++) {
      if (node % PROGRESS_STEP === 0) progress?.(node, aig.nodeCount);
      this.addTrivial(node);
      if (aig.isAnd(node)) this.enumerate(node, aig.left[node], aig.right[node]);
    }
  }

  first(node: number): number {
    return node * this.span;
  }

  /** Also leaves the levels of the cut's leaves in `leafLevels`. */
  levelOf(cut: number): number {
    const { pool, leafLevels } = this;
    for (let at = 0; at < pool[cut + SIZE]; at++) leafLevels[at] = this.levels[pool[cut + at]];
    return this.covers.level(pool[cut + COVER], leafLevels, pool[cut + SIZE]);
  }

  flowOf(cut: number): number {
    const { pool } = this;
    let flow = this.covers.data[pool[cut + COVER] + AREA];
    for (let at = 0; at < pool[cut + SIZE]; at++) flow += this.flows[pool[cut + at]];
    return flow;
  }

  /** Makes `cut` the one that the node's level and flow come from. */
  adopt(node: number, cut: number): void {
    this.levels[node] = this.levelOf(cut);
    this.flows[node] = Math.min(this.flowOf(cut) / this.sharers[node], LEVEL_WEIGHT / 8);
  }

  private addTrivial(node: number): void {
    const cut = this.first(node);
    this.pool[cut] = node;
    this.pool[cut + SIZE] = 1;
    this.pool[cut + SIGNATURE] = 1 << (node & 31);
    this.pool[cut + TABLE] = variableWord(0, 0);
    this.pool[cut + TABLE + 1] = variableWord(0, 1);
    this.ends[node] = cut + STRIDE;
  }

  private enumerate(node: number, left: number, right: number): void {
    const { pool, ends, merged, maxLeaves } = this;
    for (let a = this.first(left >> 1); a < ends[left >> 1]; a += STRIDE) {
      for (let b = this.first(right >> 1); b < ends[right >> 1]; b += STRIDE) {
        pool[merged + SIGNATURE] = pool[a + SIGNATURE] | pool[b + SIGNATURE];
        if (countBits(pool[merged + SIGNATURE]) > maxLeaves) continue;
        if (!uniteLeaves(pool, SIZE, a, b, merged, maxLeaves) || this.isKnown(node)) continue;
        this.spread(a, 0);
        this.spread(b, 2);
        for (let word = 0; word < 2; word++) {
          pool[merged + TABLE + word] = (this.table[word] ^ -(left & 1)) & (this.table[2 + word] ^ -(right & 1));
        }
        pool[merged + COVER] = this.covers.of(pool[merged + TABLE], pool[merged + TABLE + 1]);
        if (pool[merged + COVER] >= 0) this.insert(node);
      }
    }
    const plain = this.first(node) + STRIDE;
    const isPlainBest = ends[node] === plain + STRIDE || this.ranks[1] <= this.ranks[2];
    this.adopt(node, isPlainBest ? plain : plain + STRIDE);
  }

  /** Whether the node has a cut within the merged one. */
  private isKnown(node: number): boolean {
    const { pool, merged } = this;
    for (let cut = this.first(node) + STRIDE; cut < this.ends[node]; cut += STRIDE) {
      if (pool[cut + SIGNATURE] & ~pool[merged + SIGNATURE]) continue;
      if (hasLeavesWithin(pool, SIZE, cut, merged)) return true;
    }
    return false;
  }

  /** Writes the function of `part` over the leaves of the merged cut to `table[start ..]`. */
  private spread(part: number, start: number): void {
    const { pool, merged, table } = this;
    table[start] = pool[part + TABLE];
    table[start + 1] = pool[part + TABLE + 1];
    let position = pool[merged + SIZE] - 1;
    for (let variable = pool[part + SIZE] - 1; variable >= 0; variable--) {
      while (pool[merged + position] !== pool[part + variable]) position--;
      if (position === variable) return;
      swapVariables(table, start, 2, variable, position);
    }
  }

  private insert(node: number): void {
    const { pool, ranks, merged } = this;
    const first = this.first(node);
    const rank = (this.levelOf(merged) * 8 + pool[merged + SIZE]) * LEVEL_WEIGHT + this.flowOf(merged);
    let position = (this.ends[node] - first) / STRIDE;
    if (position < ranks.length) this.ends[node] += STRIDE;
    else if (rank >= ranks[--position]) return;
    for (; position > 2 && ranks[position - 1] > rank; position--) {
      ranks[position] = ranks[position - 1];
      this.copy(first + (position - 1) * STRIDE, first + position * STRIDE);
    }
    ranks[position] = rank;
    this.copy(merged, first + position * STRIDE);
  }

  private copy(from: number, to: number): void {
    for (let at = 0; at < STRIDE; at++) this.pool[to + at] = this.pool[from + at];
  }
}
