import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { fanoutCounts, type Logic, nodeOf } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';
import type { TimedCover } from './timed-cover.ts';

/** The weights of the potential. The paper fixes ALPHA at four times BETA; GAMMA keeps every potential positive. */
const ALPHA = 4;
const BETA = 1;
const GAMMA = 5;

/** The LUT at `root` broken at its inner gate `gate`. */
interface Split {
  readonly gate: number;
  /** The new cut of `root`, and that of `gate`, which may have a LUT already. */
  readonly upper: readonly number[];
  readonly lower: readonly number[];
  readonly potential: number;
}

/** Depth relaxation: LUTs that have slack are split at their inner gates, the most promising split first. */
export class Relaxation {
  private readonly luts: TimedCover;
  private readonly subject: Logic;
  private readonly fanouts: Int32Array;
  private readonly lutSize: number;
  private readonly limit: WorkLimit;

  constructor(luts: TimedCover, lutSize: number, limit: WorkLimit) {
    this.luts = luts;
    this.subject = luts.cover.subject;
    this.fanouts = fanoutCounts(this.subject);
    this.lutSize = lutSize;
    this.limit = limit;
  }

  /** Splits until no slack under `bound` can be used, and says whether anything changed. */
  relax(bound: number): boolean {
    let rounds = 0;
    while (this.round(bound)) rounds++;
    return rounds > 0;
  }

  private round(bound: number): boolean {
    const { luts } = this;
    const waiting = new Heap<number>();
    const offer = (root: number): void => {
      const split = this.bestSplit(root, bound);
      if (split) waiting.push(root, -split.potential);
    };
    for (let node = 0; node < this.subject.nodeCount; node++) offer(node);
    const hasWork = waiting.size > 0;
    while (waiting.size > 0) {
      // A potential is computed again when its turn comes, and goes back if it has fallen behind.
      const root = waiting.pop();
      const split = this.bestSplit(root, bound);
      if (!split) continue;
      if (-split.potential > waiting.least) {
        waiting.push(root, -split.potential);
        continue;
      }
      const { gate, upper, lower } = split;
      const isNew = !luts.isLut(gate);
      luts.replace(
        isNew
          ? [
              [root, upper],
              [gate, lower],
            ]
          : [[root, upper]],
      );
      // Every other LUT that holds a copy of the gate reads all its leaves, and can now share its LUT.
      const rarest = lower.reduce((a, b) => (luts.readers[b].size < luts.readers[a].size ? b : a));
      const copies = isNew && this.fanouts[gate] > 1 ? [...luts.readers[rarest]] : [];
      for (const node of new Set([root, gate, ...copies])) offer(node);
    }
    return hasWork;
  }

  private bestSplit(root: number, bound: number): Split | undefined {
    const { luts } = this;
    const { levels } = luts;
    const required = bound - luts.tails[root];
    if (!luts.isLut(root) || levels[root] >= required) return undefined;
    const cut = luts.cover.cut(root);
    let best: Split | undefined;
    let delayed: number | undefined;
    for (const gate of this.cone(root, cut)?.gates.slice(1) ?? []) {
      const upper = this.cone(root, [...cut, gate])?.leaves;
      const lower = luts.isLut(gate) ? luts.cover.cut(gate) : this.cone(gate, cut)?.leaves;
      if (!upper || !lower || upper.length > this.lutSize) continue;
      const others = upper.filter((leaf) => leaf !== gate);
      const level = 1 + Math.max(highestLabel(others, levels), highestLabel(lower, levels) + 1);
      if (level > required) continue;
      if (level > levels[root]) delayed ??= luts.outputsDelayedBy(root);
      const slackLost = level > levels[root] ? (delayed ?? 0) : 0;
      const potential = (this.reduction(root, cut, { gate, upper, lower }) + GAMMA) / (slackLost + 1);
      if (!best || potential > best.potential) best = { gate, upper, lower, potential };
    }
    return best;
  }

  /** The weighted sum of the LUTs that a split saves at once, and of those that it may let later steps save. */
  private reduction(root: number, cut: readonly number[], { gate, upper, lower }: Omit<Split, 'potential'>): number {
    const { luts } = this;
    const isShared = luts.isLut(gate);
    const dropped = cut.filter((leaf) => !upper.includes(leaf));
    const explicit = isShared ? dropped.filter((leaf) => luts.isFanoutFree(leaf) && !lower.includes(leaf)).length : -1;

    const packs = (leaf: number, leaves: readonly number[], reader: readonly number[]): boolean =>
      new Set([...reader, ...leaves].filter((node) => node !== leaf)).size <= this.lutSize;
    const packsFanin = (leaves: readonly number[], readers: number): boolean =>
      leaves.some(
        (leaf) =>
          leaf !== gate &&
          luts.isLut(leaf) &&
          luts.readers[leaf].size === readers &&
          packs(leaf, luts.cover.cut(leaf), leaves),
      );
    const [reader] = luts.readers[root];
    const implicit = [
      luts.isFanoutFree(root) && packs(root, upper, luts.cover.cut(reader)),
      packsFanin(upper, 1),
      packsFanin(lower, isShared ? 2 : 1),
      !isShared && this.fanouts[gate] > 1,
    ];
    return ALPHA * explicit + BETA * implicit.filter(Boolean).length;
  }

  /** The gates from `root` down to `bounds`, and those of `bounds` that they read. A cut through a choice has none. */
  private cone(root: number, bounds: readonly number[]): { gates: number[]; leaves: number[] } | undefined {
    const { subject } = this;
    const first = Math.min(...bounds);
    const gates = new Set([root]);
    const leaves = new Set<number>();
    for (const gate of gates) {
      this.limit.spend(10);
      if (subject.kind === 'aig' ? gate < first || !subject.isAnd(gate) : subject.isInput(gate)) return undefined;
      const fanins =
        subject.kind === 'aig' ? [subject.left[gate], subject.right[gate]].map(nodeOf) : subject.fanins(gate);
      for (const fanin of fanins) (bounds.includes(fanin) ? leaves : gates).add(fanin);
    }
    return leaves.size > 0 ? { gates: [...gates], leaves: [...leaves] } : undefined;
  }
}
