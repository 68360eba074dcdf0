import type { WorkLimit } from 'riffler/core';
import { BottomUpCuts, CutCone, type CutList, storeCuts } from 'riffler/mapping';
import type { Network } from 'riffler/netlist';
import type { Techniques } from './techniques.ts';

/** The constants of formula 5. */
const ALPHA = 0.8;
const BETA = 0.4;

/** DAOmap's forward pass: all cuts with their areas, and each node's earliest arrival. None of it changes later. */
export class Estimates {
  readonly network: Network;
  readonly lutSize: number;
  readonly cone: CutCone;
  readonly cuts: readonly CutList[];
  readonly arrivals: Int32Array;
  /** The cut that each gate takes when it has no slack: the cheapest of its fastest. */
  readonly defining: Int32Array;
  private readonly techniques: Techniques;
  /** The areas of a gate's cuts start at `areas[firstArea[gate]]`. */
  private readonly areas: Float64Array;
  private readonly firstArea: Int32Array;
  /** Each node's area, divided by its fanout. */
  private readonly shares: Float64Array;

  constructor(
    network: Network,
    lutSize: number,
    inputLevels: readonly number[],
    techniques: Techniques,
    limit: WorkLimit,
  ) {
    this.network = network;
    this.lutSize = lutSize;
    this.techniques = techniques;
    this.cone = new CutCone(network, limit);
    this.cuts = storeCuts(network, new BottomUpCuts(network, lutSize, limit), limit);
    this.arrivals = new Int32Array(network.nodeCount);
    this.arrivals.set(inputLevels);
    this.defining = new Int32Array(network.nodeCount);
    this.areas = new Float64Array(this.cuts.reduce((total, cuts) => total + cuts.count, 0));
    this.firstArea = new Int32Array(network.nodeCount + 1);
    this.shares = new Float64Array(network.nodeCount);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      this.firstArea[gate + 1] = this.firstArea[gate] + this.cuts[gate].count;
      if (network.faninCount(gate) > 0) this.estimate(gate);
    }
  }

  area(root: number, cut: number): number {
    return this.areas[this.firstArea[root] + cut];
  }

  private estimate(gate: number): void {
    const cuts = this.cuts[gate];
    const height = cuts.leastHeight(this.arrivals);
    let first = -1;
    let best = -1;
    for (let cut = 0; cut < cuts.count; cut++) {
      const area = cuts.sum(cut, this.shares) + this.ownCost(gate, cut) + this.duplicationCost(gate, cut);
      this.areas[this.firstArea[gate] + cut] = area;
      if (cuts.height(cut, this.arrivals) > height) continue;
      if (first < 0) first = cut;
      if (best < 0 || area < this.area(gate, best)) best = cut;
    }
    this.arrivals[gate] = height + 1;
    this.defining[gate] = best;
    // Without propagation only the estimate changes. The first cut is often just the fanins, which makes a poor LUT.
    this.shares[gate] = this.area(gate, this.techniques.propagation ? best : first) / this.cone.fanouts[gate];
  }

  /** Formula 5. */
  private ownCost(root: number, cut: number): number {
    if (!this.techniques.cutCost) return 1;
    const { cone } = this;
    const cuts = this.cuts[root];
    cone.trace(root, cuts, cut);
    return (ALPHA * cuts.sizes[cut]) / (cone.volume + BETA * (cone.fanouts[root] + cone.reconvergences));
  }

  /** Formula 7, over the fanins. */
  private duplicationCost(root: number, cut: number): number {
    if (!this.techniques.duplication) return 0;
    const { network, cone } = this;
    const cuts = this.cuts[root];
    let duplicated = 0;
    for (let index = 0; index < network.faninCount(root); index++) {
      const fanin = network.fanin(root, index);
      if (cone.fanouts[fanin] === 1 || cuts.has(cut, fanin)) continue;
      cone.trace(fanin, cuts, cut);
      duplicated += cone.volume;
    }
    return duplicated / cuts.sizes[cut];
  }
}
