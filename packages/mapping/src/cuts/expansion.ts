import type { WorkLimit } from '@riffler/core';
import type { Network } from '@riffler/netlist';
import { CutList } from './cut-list.ts';
import { Minimality } from './minimality.ts';

/** The traits of a leaf. No cut may have both among its leaves. */
export const LATE: number = 1;
export const UNSHARED: number = 2;

/** A small integer, unlike `Infinity`, keeps the search free of floating point. */
const ALL_CUTS = 2 ** 30 - 1;

/**
 * Grows the cuts of a gate from its fanins down. Nodes are decided in falling order, each either kept as a leaf or
 * expanded, so no cut is made twice and no expanded node comes back.
 */
export class Expansion {
  readonly cuts: CutList;
  /** The nodes of the last search, in rising order: the marked ones, and those that they read. */
  readonly region: Int32Array;
  regionSize: number = 0;
  private readonly network: Network;
  private readonly limit: WorkLimit;
  private readonly minimality: Minimality;
  /** `stamp` for a node of the region, and `stamp + 1` for one that may be expanded. */
  private readonly stamps: Int32Array;
  private stamp: number = 0;
  /** How many expanded nodes read each node. Those that are read and not yet decided form the frontier. */
  private readonly reads: Int32Array;
  /**
   * From each node one fixed path leads down to the edge of the region, to its `ends`. Paths with different ends are
   * disjoint and each needs a leaf, so `openEnds`, the number of ends of the frontier, bounds the leaves to come.
   */
  private readonly ends: Int32Array;
  private readonly endUses: Int32Array;
  private readonly endLoads: Int32Array;
  private openEnds: number = 0;
  /** How many nodes of the frontier may be expanded. */
  private openMarked: number = 0;
  /** The frontier, as bits by place in `region`. */
  private readonly frontier: Int32Array;
  private readonly places: Int32Array;
  private readonly expanded: Int32Array;
  private expandedCount: number = 0;
  /** Filled from the back, so that they end up in rising order. */
  private readonly leaves: Int32Array;
  private readonly traits: Uint8Array;
  private most: number = ALL_CUTS;

  constructor(network: Network, lutSize: number, limit: WorkLimit) {
    const column = (): Int32Array => new Int32Array(network.nodeCount);
    this.network = network;
    this.limit = limit;
    this.minimality = new Minimality(network);
    this.cuts = new CutList(lutSize);
    this.leaves = new Int32Array(lutSize);
    this.traits = new Uint8Array(network.nodeCount);
    this.region = column();
    this.stamps = column();
    this.reads = column();
    this.ends = column();
    this.endUses = column();
    this.endLoads = column();
    this.places = column();
    this.frontier = new Int32Array(1 + (network.nodeCount >> 5));
    this.expanded = column();
  }

  /** Starts a region in which only `gate` may be expanded. */
  begin(gate: number): void {
    this.stamp += 2;
    this.regionSize = 0;
    this.cuts.count = 0;
    this.mark(gate);
  }

  /** Lets a node be expanded, unless it is an input. */
  mark(node: number): void {
    const { network } = this;
    if (this.stamps[node] > this.stamp || network.isInput(node)) return;
    this.enter(node);
    this.stamps[node]++;
    for (let index = 0; index < network.faninCount(node); index++) this.enter(network.fanin(node, index));
  }

  /** Adds to `cuts` those of the gate within the region, until there are `most`. */
  search(traitsOf: (node: number) => number, most: number = ALL_CUTS): void {
    const { region, regionSize } = this;
    region.subarray(0, regionSize).sort();
    this.limit.spend(8 * regionSize);
    for (let at = 0; at < regionSize; at++) {
      const node = region[at];
      this.traits[node] = traitsOf(node);
      this.places[node] = at;
      this.endLoads[node] = 0;
      this.ends[node] = this.isMarked(node) ? this.endBelow(node) : node;
      this.endLoads[this.ends[node]]++;
    }
    this.most = most;
    this.expand(region[regionSize - 1]);
    this.decide((regionSize - 1) >> 5, 0, 0);
    this.retract(region[regionSize - 1]);
  }

  private isMarked(node: number): boolean {
    return this.stamps[node] > this.stamp;
  }

  private enter(node: number): void {
    if (this.stamps[node] >= this.stamp) return;
    this.stamps[node] = this.stamp;
    this.region[this.regionSize++] = node;
  }

  /** Follows the fanin whose end has the fewest paths so far, as the more ends there are, the tighter their bound. */
  private endBelow(node: number): number {
    const { network, endLoads, ends } = this;
    let best = node;
    for (let index = 0; index < network.faninCount(node); index++) {
      const fanin = network.fanin(node, index);
      if (best === node || endLoads[ends[fanin]] < endLoads[ends[best]]) best = fanin;
    }
    return best === node ? node : ends[best];
  }

  /** Decides the frontier from its word `from` down. It calls itself once for each leaf, so at most K deep. */
  private decide(from: number, kept: number, traits: number): void {
    const { region, frontier, leaves, cuts } = this;
    const { width } = cuts;
    const base = this.expandedCount;
    for (let word = from; kept + this.openEnds <= width && cuts.count < this.most;) {
      if (this.openMarked === 0) {
        this.finish(word, kept, traits);
        break;
      }
      while (frontier[word] === 0) word--;
      const node = region[32 * word + 31 - Math.clz32(frontier[word])];
      this.close(node);
      const joined = traits | this.traits[node];
      if (kept + this.openEnds < width && joined !== (LATE | UNSHARED)) {
        leaves[width - 1 - kept] = node;
        this.decide(word, kept + 1, joined);
      }
      if (!this.isMarked(node) || !this.hasRoomBelow(node, width - kept)) {
        this.open(node);
        break;
      }
      this.expand(node);
      this.expanded[this.expandedCount++] = node;
    }
    this.limit.spend(2 + 2 * (this.expandedCount - base));
    while (this.expandedCount > base) {
      const node = this.expanded[--this.expandedCount];
      this.retract(node);
      this.open(node);
    }
  }

  /** Makes a cut of the kept leaves and a frontier that cannot be expanded. */
  private finish(from: number, kept: number, traits: number): void {
    const { minimality, leaves, region, frontier } = this;
    const first = leaves.length - kept - this.openEnds;
    let joined = traits;
    for (let word = from, at = leaves.length - kept; at > first; word--) {
      for (let bits = frontier[word]; bits !== 0;) {
        const bit = 31 - Math.clz32(bits);
        bits ^= 1 << bit;
        leaves[--at] = region[32 * word + bit];
        joined |= this.traits[leaves[at]];
      }
    }
    if (joined === (LATE | UNSHARED)) return;
    minimality.steps = leaves.length;
    if (minimality.holds(leaves, first)) this.cuts.add(leaves, first, leaves.length - first);
    this.limit.spend(minimality.steps);
  }

  /** Whether the ends that expanding `node` would open leave at most `room` in all. Asking is cheaper than undoing. */
  private hasRoomBelow(node: number, room: number): boolean {
    const { faninStart, faninList } = this.network;
    const first = faninStart[node];
    if (faninStart[node + 1] - first !== 2) return true;
    const a = this.ends[faninList[first]];
    const b = this.ends[faninList[first + 1]];
    return this.openEnds + (this.endUses[a] === 0 ? 1 : 0) + (a !== b && this.endUses[b] === 0 ? 1 : 0) <= room;
  }

  private expand(node: number): void {
    const { faninStart, faninList } = this.network;
    for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
      if (this.reads[faninList[at]]++ === 0) this.open(faninList[at]);
    }
  }

  private retract(node: number): void {
    const { faninStart, faninList } = this.network;
    for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
      if (--this.reads[faninList[at]] === 0) this.close(faninList[at]);
    }
  }

  private open(node: number): void {
    if (this.endUses[this.ends[node]]++ === 0) this.openEnds++;
    this.openMarked += this.stamps[node] - this.stamp;
    this.frontier[this.places[node] >> 5] ^= 1 << this.places[node];
  }

  private close(node: number): void {
    if (--this.endUses[this.ends[node]] === 0) this.openEnds--;
    this.openMarked -= this.stamps[node] - this.stamp;
    this.frontier[this.places[node] >> 5] ^= 1 << this.places[node];
  }
}
