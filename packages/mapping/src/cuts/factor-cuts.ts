import type { WorkLimit } from '@riffler/core';
import { highestLabel } from '@riffler/logic';
import { fanoutCounts, type Network } from '@riffler/netlist';
import { BottomUpCuts } from './bottom-up.ts';
import { CutList } from './cut-list.ts';
import { type CutEnumerator, STORE_STEPS } from './enumerator.ts';

/** Which factor cuts are made. */
export interface Factorization {
  /** Tree and reduced cuts, from which every cut follows, or else leaf-dag and dag cuts. */
  readonly complete: boolean;
  /** Every one-step expansion, or only those that a gate needs to be no later than its fanins. */
  readonly expansion: 'all' | 'late';
  /** The local cuts, and the global cuts, kept for each gate. */
  readonly most: number;
}

/**
 * The factor cuts of Mishchenko, Chatterjee and Brayton, "Improvements to Technology Mapping for LUT-Based FPGAs",
 * 2007: local cuts stay within a fanout-free tree, global cuts cross trees, and other cuts come from putting local
 * cuts in the place of leaves.
 */
export class FactorCuts implements CutEnumerator {
  private readonly network: Network;
  private readonly limit: WorkLimit;
  private readonly scheme: Factorization;
  private readonly fanouts: Int32Array;
  private readonly local: BottomUpCuts;
  private readonly global: BottomUpCuts;
  /** Any later gate may expand a leaf, so local cuts are never dropped. */
  private readonly localCuts: CutList[];
  private readonly levels: Int32Array;
  private readonly cuts: CutList;
  private readonly single: CutList;
  private partial: CutList;
  private next: CutList;

  /** `network` is as `subjectOf` gives it, and `arrivals` as `inputLevels` does. */
  constructor(network: Network, lutSize: number, arrivals: readonly number[], limit: WorkLimit, scheme: Factorization) {
    const { complete, most } = scheme;
    this.network = network;
    this.limit = limit;
    this.scheme = scheme;
    this.fanouts = fanoutCounts(network);
    const mayBeInside = this.isTreeNode;
    const isDagLeaf = (node: number): boolean => network.isInput(node) || !this.isTreeNode(node);
    this.local = new BottomUpCuts(network, lutSize, limit, {
      most,
      mayBeInside,
      ...(complete && { mayBeLeaf: mayBeInside }),
    });
    this.global = new BottomUpCuts(network, lutSize, limit, { most, ...(!complete && { mayBeLeaf: isDagLeaf }) });
    this.localCuts = new Array<CutList>(network.nodeCount).fill(new CutList(lutSize, 0));
    this.levels = new Int32Array(network.nodeCount);
    this.levels.set(arrivals);
    this.cuts = new CutList(lutSize);
    this.single = new CutList(lutSize);
    this.partial = new CutList(lutSize);
    this.next = new CutList(lutSize);
  }

  /** How many lists have lost cuts to `most`. */
  get truncated(): number {
    return this.local.truncated + this.global.truncated;
  }

  cutsOf(gate: number): CutList {
    const { cuts, levels } = this;
    const fanins = this.network.fanins(gate);
    const local = this.local.cutsOf(gate).copy();
    const global = this.global.cutsOf(gate);
    this.limit.spend(STORE_STEPS * local.count);
    this.localCuts[gate] = local;
    // The fanins have passed on no tree cuts, so the only one that merging can make is that of the fanins themselves.
    if (this.scheme.complete && fanins.every(this.isTreeNode)) {
      global.filter(
        (cut) => global.sizes[cut] !== fanins.length || !global.cut(cut).every((leaf) => fanins.includes(leaf)),
      );
    }
    cuts.count = 0;
    this.include(local);
    this.include(global);

    const latest = highestLabel(fanins, levels);
    if (this.scheme.expansion === 'all') {
      for (let cut = 0; cut < global.count; cut++) this.include(this.expand(global, cut, Infinity));
    } else if (cuts.leastHeight(levels) >= latest) {
      for (const factors of [global, local]) if (this.expandLate(factors, latest)) break;
    }
    levels[gate] = 1 + cuts.leastHeight(levels);
    return cuts;
  }

  private readonly isTreeNode = (node: number): boolean => this.fanouts[node] < 2;

  /** Looks for one expansion whose leaves all come before `latest`. */
  private expandLate(factors: CutList, latest: number): boolean {
    for (let cut = 0; cut < factors.count; cut++) {
      const expanded = this.expand(factors, cut, latest);
      this.include(expanded);
      if (expanded.count > 0) return true;
    }
    return false;
  }

  /** With no `latest`, all one-step expansions of a cut. With it, a small one that replaces just the late leaves. */
  private expand(factors: CutList, cut: number, latest: number): CutList {
    const { single, levels } = this;
    const isGreedy = latest < Infinity;
    this.partial.count = 0;
    this.partial.add([]);
    for (let index = factors.sizes[cut] - 1; index >= 0 && this.partial.count > 0; index--) {
      const leaf = factors.leaf(cut, index);
      const { partial, next } = this;
      const local = this.localCuts[leaf];
      const isLate = levels[leaf] >= latest;
      single.count = 0;
      single.addTrivial(leaf);
      next.count = 0;
      for (let start = 0; start < partial.count; start++) {
        if (!isLate) next.addUnion(partial, start, single, 0);
        if (isGreedy && !isLate) continue;
        for (let part = 0; part < local.count; part++) {
          if (local.height(part, levels) < latest) next.addUnion(partial, start, local, part);
        }
        this.limit.spend(local.count * local.width);
      }
      if (isGreedy && next.count > 1) next.keepSmallest(1);
      this.partial = next;
      this.next = partial;
    }
    return this.partial;
  }

  private include(others: CutList): void {
    for (let cut = 0; cut < others.count; cut++) {
      this.limit.spend(1 + this.cuts.count / 4);
      this.cuts.addFrom(others, cut);
      this.cuts.dropDominated();
    }
  }
}
