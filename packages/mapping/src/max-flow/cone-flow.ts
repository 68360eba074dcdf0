import type { WorkLimit } from '@riffler/core';
import { type Network, withRoom } from '@riffler/netlist';

const NONE = -1;
/** The cursor of a vertex that has tried none of its edges. */
const FRESH = -2;

/**
 * Maximum flow and minimum node cuts in the fanin cone of some nodes, after Cong and Ding, "FlowMap: An Optimal
 * Technology Mapping Algorithm for Delay Optimization in Lookup-Table Based FPGA Designs", 1994.
 *
 * No flow network is built. Node `n` stands for the vertices `2n`, at its output, and `2n + 1`, at its fanins, with
 * its capacity between them. Paths run from the sink back to the inputs, so a search sees only what lies near the cut.
 * The network may grow between calls.
 */
export class ConeFlow {
  /** The nodes that paths have crossed since `maximize` began. Some may carry no flow now. */
  readonly crossed: number[] = [];
  private readonly network: Network;
  private readonly limit: WorkLimit;
  private capacity: (node: number) => number = () => 1;
  /** Each unit of flow through a node is a record of the reader that it serves, in a list that starts at `heads[n]`. */
  private heads: Int32Array = new Int32Array(0);
  private through: Int32Array = new Int32Array(0);
  private readonly readers: number[] = [];
  private readonly nexts: number[] = [];
  /** The fanin to try first: the one nearest to an input, which keeps paths short in deep logic. */
  private nearest: Int32Array = new Int32Array(0);
  private distances: Int32Array = new Int32Array(0);
  private prepared: number = 0;
  /** Vertices seen by this search have `stamp`; those that cannot reach an input, the sink side, have `sinkStamp`. */
  private stamps: Int32Array = new Int32Array(0);
  private stamp: number = 0;
  private sinkStamp: number = 0;
  /** The sink side, then what the current search has seen. */
  private seen: Int32Array = new Int32Array(0);
  private seenCount: number = 0;
  private path: Int32Array = new Int32Array(0);
  private cursors: Int32Array = new Int32Array(0);

  constructor(network: Network, limit: WorkLimit) {
    this.network = network;
    this.limit = limit;
  }

  /**
   * The size of a minimum cut between the inputs and a sink that reads `fanins`, or `most + 1` if it is larger.
   * `capacity` is what a node adds to that size: 1, `Infinity` if it must not be a leaf, or 0 if it is one already.
   */
  maximize(fanins: readonly number[], capacity: (node: number) => number, most: number): number {
    this.prepare();
    this.capacity = capacity;
    let value = 0;
    for (let index = 0; index < fanins.length && value <= most;) {
      const length = this.search(2 * fanins[index]);
      if (length === 0) index++;
      else {
        this.augment(length);
        value++;
      }
    }
    return value;
  }

  /** The units of the last flow that pass a node. */
  flowThrough(node: number): number {
    return this.through[node];
  }

  /** The leaves of the minimum cut with the largest volume, in rising order. The last flow must have been within `most`. */
  cut(): number[] {
    const { seen } = this;
    for (let at = 0; at < this.seenCount; at++) {
      if ((seen[at] & 1) === 0 && this.through[seen[at] >> 1] > 0) this.search(seen[at] + 1);
    }
    return this.nearestCut();
  }

  /** Before `cut`: the leaves of the minimum cut with the least volume, in rising order. */
  nearestCut(): number[] {
    const { seen, stamps, sinkStamp } = this;
    const leaves: number[] = [];
    for (let at = 0; at < this.seenCount; at++) {
      if (stamps[seen[at] | 1] !== sinkStamp) leaves.push(seen[at] >> 1);
    }
    return leaves.sort((a, b) => a - b);
  }

  /** After `cut`: how many of the nodes between its leaves and the sink pass `counts`. */
  volume(counts: (node: number) => boolean): number {
    let volume = 0;
    for (let at = 0; at < this.seenCount; at++) if (this.seen[at] & 1 && counts(this.seen[at] >> 1)) volume++;
    return volume;
  }

  private prepare(): void {
    if (this.prepared < this.network.nodeCount) this.grow();
    for (const node of this.crossed) {
      this.heads[node] = NONE;
      this.through[node] = 0;
    }
    this.crossed.length = 0;
    this.readers.length = 0;
    this.nexts.length = 0;
    this.seenCount = 0;
    if (this.stamp > 2 ** 30) {
      this.stamps.fill(0);
      this.stamp = 0;
    }
    this.sinkStamp = ++this.stamp;
  }

  private grow(): void {
    const { network } = this;
    const { nodeCount } = network;
    this.heads = withRoom(this.heads, nodeCount);
    this.through = withRoom(this.through, nodeCount);
    this.nearest = withRoom(this.nearest, nodeCount);
    this.distances = withRoom(this.distances, nodeCount);
    this.stamps = withRoom(this.stamps, 2 * nodeCount);
    this.seen = withRoom(this.seen, 2 * nodeCount);
    this.path = withRoom(this.path, 2 * nodeCount);
    this.cursors = withRoom(this.cursors, 2 * nodeCount);
    for (; this.prepared < nodeCount; this.prepared++) {
      const node = this.prepared;
      this.heads[node] = NONE;
      for (let index = 0; index < network.faninCount(node); index++) {
        const distance = this.distances[network.fanin(node, index)] + 1;
        if (index > 0 && distance >= this.distances[node]) continue;
        this.distances[node] = distance;
        this.nearest[node] = index;
      }
    }
  }

  /** Leaves a residual path from `start` to an input in `path` and returns its length, or returns 0. */
  private search(start: number): number {
    const { stamps, seen, path, cursors, sinkStamp } = this;
    const firstGate = 2 * this.network.inputCount;
    const stamp = ++this.stamp;
    let count = this.seenCount;
    let length = 0;
    let vertex = start;
    do {
      if (vertex === NONE) length--;
      else if (stamps[vertex] !== stamp && stamps[vertex] !== sinkStamp) {
        stamps[vertex] = stamp;
        seen[count++] = vertex;
        cursors[length] = FRESH;
        path[length++] = vertex;
        if (vertex & 1 && vertex < firstGate) break;
      }
      if (length > 0) vertex = this.follow(length - 1);
    } while (length > 0);
    this.limit.spend(count - this.seenCount);
    // Later paths cannot enter a dead end and leave it again, so it stays one.
    if (length === 0) while (this.seenCount < count) stamps[seen[this.seenCount++]] = sinkStamp;
    return length;
  }

  /** The next vertex that a residual edge leads to from `path[at]`, or `NONE`. */
  private follow(at: number): number {
    const { cursors, network } = this;
    const node = this.path[at] >> 1;
    if (this.path[at] & 1) {
      const tried = cursors[at]++ - FRESH;
      const width = network.faninCount(node);
      if (tried >= width) return tried === width && this.through[node] > 0 ? 2 * node : NONE;
      const index = this.nearest[node] + tried;
      return 2 * network.fanin(node, index < width ? index : index - width);
    }
    if (cursors[at] === FRESH) {
      cursors[at] = this.heads[node];
      if (this.through[node] < this.capacity(node)) return 2 * node + 1;
    }
    const record = cursors[at];
    if (record === NONE) return NONE;
    cursors[at] = this.nexts[record];
    return 2 * this.readers[record] + 1;
  }

  private augment(length: number): void {
    const { path } = this;
    for (let at = 1; at < length; at++) {
      const from = path[at - 1] >> 1;
      const to = path[at] >> 1;
      if (from > to) this.link(to, from);
      else if (from < to) this.unlink(from, to);
      else if ((path[at] & 1) === 0) this.through[to]--;
      else if (this.through[to]++ === 0) this.crossed.push(to);
    }
  }

  private link(node: number, reader: number): void {
    this.nexts.push(this.heads[node]);
    this.heads[node] = this.readers.push(reader) - 1;
  }

  private unlink(node: number, reader: number): void {
    const first = this.heads[node];
    let record = first;
    while (this.readers[record] !== reader) record = this.nexts[record];
    this.readers[record] = this.readers[first];
    this.heads[node] = this.nexts[first];
  }
}
