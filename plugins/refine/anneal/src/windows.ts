import { fanoutCounts, type Network, type Random } from 'riffler/netlist';

/** LUTs that read nothing but the leaves and each other. */
export interface Window {
  readonly leaves: readonly number[];
  /** In topological order. */
  readonly luts: readonly number[];
  /** The LUTs that are read from outside, whose functions must stay. */
  readonly outputs: ReadonlySet<number>;
}

/** The kernel has room for as many again, and more. */
const MOST_LUTS = 160;
/** How many readers of one signal are considered. */
const READERS_SCANNED = 40;
/** A window may have this many leaves too many for a while, as later LUTs can close it again. */
const OVERSHOOT = 8;

/** Cuts a network into windows that share no LUT. */
export class Windows {
  private readonly network: Network;
  private readonly random: Random;
  private readonly uses: ArrayLike<number>;
  private readonly readers: number[][];
  private readonly isTaken: Uint8Array;
  /** While its entry equals `stamp`, a node is a leaf or a LUT of the growing window, or is among its candidates. */
  private readonly memberStamps: Int32Array;
  private readonly candidateStamps: Int32Array;
  private stamp: number = 0;

  constructor(network: Network, random: Random) {
    this.network = network;
    this.random = random;
    this.uses = fanoutCounts(network);
    this.readers = Array.from({ length: network.nodeCount }, () => []);
    this.isTaken = new Uint8Array(network.nodeCount).fill(1, 0, network.inputCount);
    this.memberStamps = new Int32Array(network.nodeCount);
    this.candidateStamps = new Int32Array(network.nodeCount);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      for (const fanin of network.fanins(node)) this.readers[fanin].push(node);
    }
  }

  /** The largest window around `seed` that was found within the limit. Its LUTs are in no later one. */
  take(seed: number, mostLeaves: number): Window | undefined {
    if (this.isTaken[seed]) return undefined;
    const luts = this.grow(seed, mostLeaves).sort((a, b) => a - b);
    if (luts.length < 3) return undefined;
    const reads = new Map<number, number>();
    for (const node of luts) {
      this.isTaken[node] = 1;
      for (const fanin of this.network.fanins(node)) reads.set(fanin, (reads.get(fanin) ?? 0) + 1);
    }
    const inner = new Set(luts);
    const leaves = [...reads.keys()].filter((node) => !inner.has(node));
    return { leaves, luts, outputs: new Set(luts.filter((node) => this.uses[node] > (reads.get(node) ?? 0))) };
  }

  /** Adds, again and again, the LUT that brings fewest new leaves. */
  private grow(seed: number, mostLeaves: number): number[] {
    const candidates = [seed];
    const luts: number[] = [];
    let [leafCount, fitting] = [0, 0];
    this.candidateStamps[seed] = ++this.stamp;
    while (candidates.length > 0 && luts.length < MOST_LUTS && leafCount <= mostLeaves + OVERSHOOT) {
      const best = this.cheapest(candidates);
      const node = candidates[best];
      candidates[best] = candidates[candidates.length - 1];
      candidates.pop();
      leafCount += this.newLeaves(node);
      luts.push(node);
      if (leafCount <= mostLeaves) fitting = luts.length;
      for (const member of [node, ...this.network.fanins(node)]) this.admit(member, candidates);
    }
    return luts.slice(0, fitting);
  }

  private cheapest(candidates: readonly number[]): number {
    let [best, bestCost] = [0, Number.POSITIVE_INFINITY];
    for (let at = 0; at < candidates.length; at++) {
      const node = candidates[at];
      // A leaf with few readers is likely to become an inner node, which is free to change.
      const freedom = this.memberStamps[node] === this.stamp ? 1 / this.uses[node] : 0;
      const cost = this.newLeaves(node) - freedom + this.random.fraction();
      if (cost >= bestCost) continue;
      best = at;
      bestCost = cost;
    }
    return best;
  }

  private newLeaves(node: number): number {
    const { network, memberStamps, stamp } = this;
    let count = memberStamps[node] === stamp ? -1 : 0;
    for (let at = network.faninStart[node]; at < network.faninStart[node + 1]; at++) {
      if (memberStamps[network.faninList[at]] !== stamp) count++;
    }
    return count;
  }

  private admit(member: number, candidates: number[]): void {
    if (this.memberStamps[member] === this.stamp) return;
    this.memberStamps[member] = this.stamp;
    const readers = this.readers[member];
    const start = readers.length > READERS_SCANNED ? this.random.below(readers.length - READERS_SCANNED + 1) : 0;
    for (const node of [member, ...readers.slice(start, start + READERS_SCANNED)]) {
      if (this.isTaken[node] || this.candidateStamps[node] === this.stamp) continue;
      this.candidateStamps[node] = this.stamp;
      candidates.push(node);
    }
  }
}
