import type { Network } from '@riffler/netlist';

/** Tells whether a cut is a minimal separator, without looking at other cuts. */
export class Minimality {
  /** The nodes visited so far, for a limit on work. */
  steps: number = 0;
  private readonly network: Network;
  /** The input that each node reaches by always taking its lowest fanin. */
  private readonly sources: Int32Array;
  private readonly sourceStamps: Int32Array;
  /** Leaves, and nodes whose every path from an input passes a leaf, hold `stamp`. */
  private readonly stamps: Int32Array;
  private stamp: number = 0;
  private readonly path: Int32Array;

  constructor(network: Network) {
    this.network = network;
    this.sources = new Int32Array(network.nodeCount);
    this.sourceStamps = new Int32Array(network.nodeCount);
    this.stamps = new Int32Array(network.nodeCount);
    this.path = new Int32Array(network.nodeCount);
    for (let node = 0; node < network.nodeCount; node++) {
      this.sources[node] = network.faninCount(node) === 0 ? node : this.sources[Math.min(...network.fanins(node))];
    }
  }

  /** Whether each of `leaves[first ..]`, which are in rising order, has a path from an input that avoids the others. */
  holds(leaves: Int32Array, first: number): boolean {
    const { sources, sourceStamps } = this;
    const stamp = ++this.stamp;
    for (let at = first; at < leaves.length; at++) {
      const leaf = leaves[at];
      if (sourceStamps[sources[leaf]] === stamp && !this.escapes(leaf, leaves[first])) return false;
      sourceStamps[sources[leaf]] = stamp;
      this.stamps[leaf] = stamp;
    }
    return true;
  }

  private escapes(leaf: number, lowest: number): boolean {
    const { path, stamps, stamp, sources, sourceStamps } = this;
    const { faninStart, faninList } = this.network;
    path[0] = leaf;
    for (let top = 0; top >= 0; this.steps++) {
      const node = path[top];
      let next = -1;
      for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
        const fanin = faninList[at];
        if (stamps[fanin] === stamp) continue;
        if (fanin < lowest || sourceStamps[sources[fanin]] !== stamp || this.network.isInput(fanin)) return true;
        if (next < 0) next = fanin;
      }
      if (next < 0) stamps[path[top--]] = stamp;
      else path[++top] = next;
    }
    return false;
  }
}
