import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import type { Cover } from 'riffler/mapping';
import { outputNodes } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';

/** A cover whose LUTs know their readers, their level and their distance from the outputs as cuts are replaced. */
export class TimedCover {
  readonly cover: Cover;
  /** The LUTs that read each node. */
  readonly readers: Set<number>[];
  readonly levels: Int32Array;
  /** The most LUTs between each node and an output. */
  readonly tails: Int32Array;
  readonly outputs: ReadonlySet<number>;
  private readonly limit: WorkLimit;

  /** Changes `cover`. */
  constructor(cover: Cover, arrivals: readonly number[], limit: WorkLimit) {
    const { subject } = cover;
    this.cover = cover;
    this.limit = limit;
    this.outputs = new Set(outputNodes(subject));
    this.readers = Array.from({ length: subject.nodeCount }, () => new Set());
    this.levels = new Int32Array(subject.nodeCount);
    this.levels.set(arrivals, subject.kind === 'aig' ? 1 : 0);
    this.tails = new Int32Array(subject.nodeCount);
    for (let node = subject.nodeCount - 1; node >= 0; node--) {
      if (!this.isLut(node)) continue;
      for (const leaf of cover.cut(node)) {
        this.readers[leaf].add(node);
        this.tails[leaf] = Math.max(this.tails[leaf], this.tails[node] + 1);
      }
    }
    for (let node = 0; node < subject.nodeCount; node++) {
      if (this.isLut(node)) this.levels[node] = highestLabel(cover.cut(node), this.levels) + 1;
    }
  }

  depth(): number {
    return highestLabel([...this.outputs], this.levels);
  }

  isLut(node: number): boolean {
    return this.cover.sizes[node] > 0 && (this.readers[node].size > 0 || this.outputs.has(node));
  }

  /** Whether `node` is a LUT that one other LUT reads, and no output. */
  isFanoutFree(node: number): boolean {
    return this.cover.sizes[node] > 0 && this.readers[node].size === 1 && !this.outputs.has(node);
  }

  /** Gives each node its cut. The first is a LUT, and any other is one of its new leaves. Unread LUTs are dropped. */
  replace(cuts: readonly (readonly [node: number, leaves: readonly number[]])[]): void {
    const { cover, readers } = this;
    const [[root]] = cuts;
    const loosened = cover.cut(root);
    for (const leaf of loosened) readers[leaf].delete(root);
    for (const [node, leaves] of cuts) {
      cover.setCut(node, leaves);
      for (const leaf of leaves) readers[leaf].add(node);
    }
    for (const node of loosened) {
      if (this.isLut(node)) continue;
      for (const leaf of cover.cut(node)) if (readers[leaf].delete(node)) loosened.push(leaf);
    }
    const changed = cuts.map(([node]) => node);
    this.propagate(changed, this.levels, 1);
    this.propagate([...loosened, ...cuts.flatMap(([, leaves]) => leaves)], this.tails, -1);
  }

  /** How many outputs would settle later if `root` did. */
  outputsDelayedBy(root: number): number {
    const delayed = new Set([root]);
    let count = 0;
    for (const node of delayed) {
      if (this.outputs.has(node)) count++;
      for (const reader of this.readers[node]) if (this.levels[reader] === this.levels[node] + 1) delayed.add(reader);
      this.limit.spend(2 + this.readers[node].size);
    }
    return count;
  }

  /** Brings levels up to date towards the outputs, or with a negative `direction` tails towards the inputs. */
  private propagate(starts: readonly number[], values: Int32Array, direction: 1 | -1): void {
    const waiting = new Heap<number>();
    for (const node of starts) waiting.push(node, direction * node);
    while (waiting.size > 0) {
      const node = waiting.pop();
      if (waiting.least === direction * node || !this.isLut(node)) continue;
      const sides = [this.cover.cut(node), [...this.readers[node]]];
      const [before, after] = direction > 0 ? sides : sides.reverse();
      this.limit.spend(10 + before.length + after.length);
      const value = before.length > 0 ? highestLabel(before, values) + 1 : 0;
      if (value === values[node] && !starts.includes(node)) continue;
      values[node] = value;
      for (const next of after) waiting.push(next, direction * next);
    }
  }
}
