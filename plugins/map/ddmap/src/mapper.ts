import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { BottomUpCuts, type Cover, CutCone, type CutList, selectCuts, storeCuts } from 'riffler/mapping';
import type { Network } from 'riffler/netlist';

export type Weights = 'paths' | 'fanout';

const TOLERANCE = 1e-9;

export class DdMapper {
  private readonly network: Network;
  private readonly lutSize: number;
  private readonly lutCosts: Float64Array;
  private readonly weights: Weights;
  private readonly cuts: readonly CutList[];
  private readonly cone: CutCone;
  private readonly labels: Int32Array;
  /** What each node costs the cuts that have it as a leaf, before it is shared. */
  private readonly leafCosts: Float64Array;

  constructor(network: Network, lutSize: number, lutCosts: Float64Array, weights: Weights, limit: WorkLimit) {
    this.network = network;
    this.lutSize = lutSize;
    this.lutCosts = lutCosts;
    this.weights = weights;
    this.cuts = storeCuts(network, new BottomUpCuts(network, lutSize, limit), limit);
    this.cone = new CutCone(network, limit);
    this.labels = new Int32Array(network.nodeCount);
    this.leafCosts = new Float64Array(network.nodeCount);
  }

  map(arrivals: readonly number[], depthBound: (optimum: number) => number): Cover {
    const { network, labels } = this;
    const outputs = new Set(network.outputs);
    labels.set(arrivals);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      const cuts = this.cuts[gate];
      labels[gate] = network.faninCount(gate) === 0 ? 0 : 1 + cuts.leastHeight(labels);
      if (outputs.has(gate)) continue;
      const cost = this.costOf(gate, this.cheapest(gate, Infinity));
      this.leafCosts[gate] = this.weights === 'paths' ? cost : cost / this.cone.fanouts[gate];
    }
    const bound = depthBound(highestLabel(network.outputs, labels));
    return selectCuts(network, this.lutSize, this.cuts, bound, (root, required) => this.cheapest(root, required));
  }

  private cheapest(root: number, required: number): number {
    const cuts = this.cuts[root];
    let best = 0;
    let bestCost = Infinity;
    let bestHeight = Infinity;
    for (let cut = 0; cut < cuts.count; cut++) {
      const height = cuts.height(cut, this.labels);
      if (height >= required) continue;
      const cost = this.costOf(root, cut);
      if (cost > bestCost + (height < bestHeight ? TOLERANCE : -TOLERANCE)) continue;
      best = cut;
      bestCost = cost;
      bestHeight = height;
    }
    return best;
  }

  private costOf(root: number, cut: number): number {
    const cuts = this.cuts[root];
    if (this.weights === 'fanout') return this.lutCosts[root] + cuts.sum(cut, this.leafCosts);
    this.cone.trace(root, cuts, cut);
    return this.lutCosts[root] + this.cone.sharedCost(cuts, cut, this.leafCosts);
  }
}
