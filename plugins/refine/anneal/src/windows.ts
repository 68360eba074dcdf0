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
const LEAST_LUTS = 3;
/** Below this density there is no room to store a function more tightly. */
const LEAST_DENSITY = 2.2;
/** A dense window has an inner LUT that is this wide, so no other need be its seed. */
const LEAST_DENSE_FANINS = 4;
/** How many readers of one signal are considered. */
const READERS_SCANNED = 40;
/** A window may have this many leaves too many for a while, as later LUTs can close it again. */
const OVERSHOOT = 8;

/** Cuts a network into windows that share no LUT. */
export class Windows {
  /** How many of the nodes have had their turn as a seed. */
  seedsDone: number = 0;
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

  /** The largest windows that are found within the limit, around seeds taken at random. */
  *large(mostLeaves: number): Generator<Window> {
    for (const seed of this.seeds()) {
      const { luts, ends } = this.grow(seed, mostLeaves);
      const end = Math.max(0, ...ends);
      if (end >= LEAST_LUTS) yield this.take(this.windowOf(luts.slice(0, end)));
    }
  }

  /** Windows in which much logic hangs on few leaves, each without the leaves that would make it less so. */
  *dense(mostLeaves: number): Generator<Window> {
    const isOutput = new Set(this.network.outputs);
    for (const seed of this.seeds()) {
      if (this.network.fanins(seed).length < LEAST_DENSE_FANINS || isOutput.has(seed)) continue;
      const { luts, ends } = this.grow(seed, mostLeaves);
      const windows = ends.filter((end) => end >= LEAST_LUTS).map((end) => this.windowOf(luts.slice(0, end)));
      const densities = windows.map((window) => this.densityOf(window));
      const most = Math.max(0, ...densities);
      if (most >= LEAST_DENSITY) yield this.take(windows[densities.indexOf(most)]);
    }
  }

  private *seeds(): Generator<number> {
    const nodes = Int32Array.from({ length: this.network.nodeCount }, (_, node) => node);
    for (this.seedsDone = 0; this.seedsDone < nodes.length; this.seedsDone++) {
      const other = this.seedsDone + this.random.below(nodes.length - this.seedsDone);
      const seed = nodes[other];
      nodes[other] = nodes[this.seedsDone];
      if (!this.isTaken[seed]) yield seed;
    }
  }

  private windowOf(luts: number[]): Window {
    luts.sort((a, b) => a - b);
    const reads = new Map<number, number>();
    for (const node of luts)
      for (const fanin of this.network.fanins(node)) reads.set(fanin, (reads.get(fanin) ?? 0) + 1);
    const inner = new Set(luts);
    const leaves = [...reads.keys()].filter((node) => !inner.has(node));
    return { leaves, luts, outputs: new Set(luts.filter((node) => this.uses[node] > (reads.get(node) ?? 0))) };
  }

  private take(window: Window): Window {
    for (const node of window.luts) this.isTaken[node] = 1;
    return window;
  }

  /** The pins of LUTs that are no outputs, for each leaf. It counts only if those LUTs are at least half. */
  private densityOf({ leaves, luts, outputs }: Window): number {
    if (2 * outputs.size > luts.length) return 0;
    const pins = luts.reduce((sum, node) => sum + (outputs.has(node) ? 0 : this.network.fanins(node).length), 0);
    return pins / Math.max(1, leaves.length);
  }

  /** Adds, again and again, the LUT that brings fewest new leaves. The first `ends[n]` LUTs are the most with n leaves. */
  private grow(seed: number, mostLeaves: number): { luts: number[]; ends: number[] } {
    const candidates = [seed];
    const luts: number[] = [];
    const ends = new Array<number>(mostLeaves + 1).fill(0);
    let leafCount = 0;
    this.candidateStamps[seed] = ++this.stamp;
    while (candidates.length > 0 && luts.length < MOST_LUTS && leafCount <= mostLeaves + OVERSHOOT) {
      const best = this.cheapest(candidates);
      const node = candidates[best];
      candidates[best] = candidates[candidates.length - 1];
      candidates.pop();
      leafCount += this.newLeaves(node);
      luts.push(node);
      if (leafCount <= mostLeaves) ends[leafCount] = luts.length;
      for (const member of [node, ...this.network.fanins(node)]) this.admit(member, candidates);
    }
    return { luts, ends };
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
