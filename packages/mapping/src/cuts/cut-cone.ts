import type { WorkLimit } from '@riffler/core';
import { fanoutCounts, type Network } from '@riffler/netlist';
import type { CutList } from './cut-list.ts';

/** Looks at the gates between a root and one of its cuts. All that it says is about the last cut traced. */
export class CutCone {
  /** How many gates and outputs read each node of the network. */
  readonly fanouts: Int32Array;
  /** `gates[0 .. volume)` in falling order, so the root comes first. */
  readonly gates: Int32Array;
  volume: number = 0;
  /** The edges that lead to a gate or a leaf that another edge of the cone leads to as well. */
  reconvergences: number = 0;
  /** For a gate or a leaf: how many gates of the cone read it. */
  readonly reads: Int32Array;
  /**
   * For a gate or a leaf: the part of it that the root accounts for, when every node is shared evenly among its
   * fanouts. That is the sum over its paths to the root of the product of 1 / fanout.
   */
  readonly shares: Float64Array;
  /** The reads by gates that have no way to an output but through the cone. */
  private readonly privateReads: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;
  private readonly network: Network;
  private readonly limit: WorkLimit;

  constructor(network: Network, limit: WorkLimit) {
    this.network = network;
    this.limit = limit;
    this.fanouts = fanoutCounts(network);
    this.gates = new Int32Array(network.nodeCount);
    this.reads = new Int32Array(network.nodeCount);
    this.shares = new Float64Array(network.nodeCount);
    this.privateReads = new Int32Array(network.nodeCount);
    this.stamps = new Int32Array(network.nodeCount);
  }

  trace(root: number, cuts: CutList, cut: number): void {
    const { gates, reads, shares, privateReads, fanouts } = this;
    const { faninStart, faninList } = this.network;
    this.stamp++;
    this.volume = 0;
    this.reconvergences = 0;
    for (let index = 0; index < cuts.sizes[cut]; index++) this.reset(cuts.leaf(cut, index));
    this.enter(root);
    shares[root] = 1;
    privateReads[root] = fanouts[root];
    for (let next = 0; next < this.volume; next++) {
      const gate = gates[next];
      const isPrivate = this.isPrivate(gate);
      for (let at = faninStart[gate]; at < faninStart[gate + 1]; at++) {
        const fanin = faninList[at];
        if (this.stamps[fanin] !== this.stamp) this.enter(fanin);
        if (reads[fanin]++ > 0) this.reconvergences++;
        if (isPrivate) privateReads[fanin]++;
        shares[fanin] += shares[gate] / fanouts[fanin];
      }
    }
    this.limit.spend(this.volume * (2 + this.volume / 32));
  }

  /** Whether a gate or a leaf reaches the outputs only through the cone. A gate that does not is duplicated. */
  isPrivate(node: number): boolean {
    return this.privateReads[node] === this.fanouts[node];
  }

  /** The sum of the leaves' costs, each times its share. */
  sharedCost(cuts: CutList, cut: number, costs: Float64Array): number {
    let sum = 0;
    for (let index = 0; index < cuts.sizes[cut]; index++) {
      sum += this.shares[cuts.leaf(cut, index)] * costs[cuts.leaf(cut, index)];
    }
    return sum;
  }

  private reset(node: number): void {
    this.stamps[node] = this.stamp;
    this.reads[node] = 0;
    this.privateReads[node] = 0;
    this.shares[node] = 0;
  }

  private enter(gate: number): void {
    const { gates } = this;
    this.reset(gate);
    let at = this.volume++;
    for (; at > 0 && gates[at - 1] < gate; at--) gates[at] = gates[at - 1];
    gates[at] = gate;
  }
}
