import type { WorkLimit } from '@riffler/core';
import type { CutList } from '../../cuts/cut-list.ts';
import type { LiveCover } from './live-cover.ts';

/** The LUTs that would go with a victim: its fanout-free cone, less what the cuts chosen so far keep alive. */
export class FreedCone {
  /** The cost of those LUTs. */
  gain: number = 0;
  /** The cost of the victim's tree of single-fanout LUTs, whatever is kept. */
  estimate: number = 0;
  private readonly live: LiveCover;
  private readonly costs: Float64Array;
  private readonly limit: WorkLimit;
  private readonly members: number[] = [];
  private readonly isFreed: Uint8Array;
  private readonly isInTree: Uint8Array;
  private readonly reads: Int32Array;
  private readonly reached: number[] = [];

  constructor(live: LiveCover, costs: Float64Array, limit: WorkLimit) {
    this.live = live;
    this.costs = costs;
    this.limit = limit;
    this.isFreed = new Uint8Array(costs.length);
    this.isInTree = new Uint8Array(costs.length);
    this.reads = new Int32Array(costs.length);
  }

  /** Finds the cone of `victim`. */
  begin(victim: number): void {
    const { members, reads, isInTree } = this;
    const { cover, readers, isOutput, firstGate } = this.live;
    for (const member of members) this.isFreed[member] = 0;
    members.length = 0;
    members.push(victim);
    isInTree[victim] = 1;
    this.estimate = 0;
    for (const member of members) {
      if (isInTree[member]) this.estimate += this.costs[member];
      for (let index = 0; index < cover.sizes[member]; index++) {
        const leaf = cover.leaf(member, index);
        if (leaf < firstGate || isOutput[leaf] || ++reads[leaf] < readers[leaf].length) continue;
        isInTree[leaf] = reads[leaf] === 1 ? isInTree[member] : 0;
        members.push(leaf);
      }
    }
    for (const member of members) {
      for (let index = 0; index < cover.sizes[member]; index++) reads[cover.leaf(member, index)] = 0;
    }
    this.restore();
  }

  /** Forgets what `keep` has kept. */
  restore(): void {
    this.gain = 0;
    for (const member of this.members) {
      this.isFreed[member] = 1;
      this.gain += this.costs[member];
    }
    this.limit.spend(8 * this.members.length);
  }

  /** The cost of the freed LUTs that a cut would keep alive. */
  penalty(cuts: CutList, cut: number): number {
    const penalty = this.take(cuts, cut);
    for (const member of this.reached) this.isFreed[member] = 1;
    return penalty;
  }

  keep(cuts: CutList, cut: number): void {
    this.gain -= this.take(cuts, cut);
  }

  private take(cuts: CutList, cut: number): number {
    const { reached } = this;
    const { cover } = this.live;
    let cost = 0;
    reached.length = 0;
    for (let index = 0; index < cuts.sizes[cut]; index++) this.reach(cuts.leaf(cut, index));
    for (const member of reached) {
      cost += this.costs[member];
      for (let index = 0; index < cover.sizes[member]; index++) this.reach(cover.leaf(member, index));
    }
    this.limit.spend(4 * reached.length);
    return cost;
  }

  private reach(node: number): void {
    if (!this.isFreed[node]) return;
    this.isFreed[node] = 0;
    this.reached.push(node);
  }
}
