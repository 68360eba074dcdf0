import type { WorkLimit } from 'riffler/core';
import { BottomUpCuts, Cover, CutCone, type CutList, Mffcs } from 'riffler/mapping';
import { type Network, withRoom } from 'riffler/netlist';

/** How one pass over the network treats its cuts. */
export interface Phase {
  /** The gates that no LUT may duplicate. */
  readonly marked?: Uint8Array;
  /** Drops the non-essential subcuts of Theorem 3. */
  readonly pruning: boolean;
  /** The cuts kept for each gate, cheapest first. */
  readonly most: number;
  /** Gives up at a gate with more cuts than this. */
  readonly giveUpAt?: number;
}

export interface Mapping {
  readonly cover: Cover;
  /** The sum of the outputs' effective costs. */
  readonly cost: number;
}

/** Costs are rounded to this many steps per unit of area, so that equal sums in another order still tie. */
const RESOLUTION = 2 ** 24;

/** PRAETOR's dynamic programme: enumerates, ranks and prunes the cuts of each gate in turn. */
export class Ranking {
  private readonly network: Network;
  private readonly areas: readonly number[];
  private readonly limit: WorkLimit;
  private readonly mffcs: Mffcs;
  private readonly cone: CutCone;
  private readonly gateCosts: Float64Array;
  /** By cut of the present gate: its cost without its own LUT, and its leaves inside the MFFC if it is internal. */
  private costs: Float64Array = new Float64Array(64);
  private internalSizes: Int32Array = new Int32Array(64);
  private isSelectable: Uint8Array = new Uint8Array(64);

  /** `areas[n]` is the area of a LUT of `n` inputs, up to the largest. */
  constructor(network: Network, areas: readonly number[], limit: WorkLimit) {
    this.network = network;
    this.areas = areas;
    this.limit = limit;
    this.mffcs = new Mffcs(network);
    this.cone = new CutCone(network, limit);
    this.gateCosts = new Float64Array(network.nodeCount);
  }

  /** Gives nothing only under `giveUpAt`. */
  map(phase: Phase): Mapping | undefined {
    const { network, gateCosts, mffcs } = this;
    const { marked } = phase;
    const cover = new Cover(network, this.areas.length - 1);
    // A marked gate can lie inside a LUT only with all its fanouts, so only if it is in another's MFFC. And a cut that
    // dominates another covers more, so it may be barred where the other is not.
    const rules = marked && {
      keepDominated: true,
      mayBeInside: (gate: number) => !marked[gate] || !mffcs.isRoot(gate),
    };
    const enumerator = new BottomUpCuts(network, cover.width, this.limit, rules);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      const cuts = enumerator.cutsOf(gate);
      if (cuts.count > (phase.giveUpAt ?? Infinity)) return undefined;
      this.price(gate, cuts, marked);
      const best = this.best(cuts);
      cuts.select(best, cover, gate);
      gateCosts[gate] = this.costs[best] + this.areas[cuts.sizes[best]];
      if (phase.pruning) this.barNonEssential(cuts);
      this.barCostly(cuts, phase.most);
      cuts.filter((cut) => this.costs[cut] < Infinity);
    }
    return { cover, cost: network.outputs.reduce((sum, node) => sum + gateCosts[node] / this.cone.fanouts[node], 0) };
  }

  private price(gate: number, cuts: CutList, marked: Uint8Array | undefined): void {
    const { cone } = this;
    this.costs = withRoom(this.costs, cuts.count);
    this.internalSizes = withRoom(this.internalSizes, cuts.count);
    this.isSelectable = withRoom(this.isSelectable, cuts.count);
    for (let cut = 0; cut < cuts.count; cut++) {
      cone.trace(gate, cuts, cut);
      let isInternal = true;
      let isAllowed = true;
      for (let index = 1; index < cone.volume; index++) {
        if (cone.isPrivate(cone.gates[index])) continue;
        isInternal = false;
        if (marked?.[cone.gates[index]]) isAllowed = false;
      }
      let internalSize = 0;
      let hasIdleLeaf = false;
      for (let index = 0; index < cuts.sizes[cut]; index++) {
        const leaf = cuts.leaf(cut, index);
        hasIdleLeaf ||= cone.reads[leaf] === 0;
        if (!this.network.isInput(leaf) && cone.isPrivate(leaf)) internalSize++;
      }
      this.costs[cut] = hasIdleLeaf ? Infinity : cone.sharedCost(cuts, cut, this.gateCosts);
      this.internalSizes[cut] = isInternal ? internalSize : -1;
      this.isSelectable[cut] = Number(isAllowed && !hasIdleLeaf);
    }
  }

  private best(cuts: CutList): number {
    let best = -1;
    for (let cut = 0; cut < cuts.count; cut++) {
      if (!this.isSelectable[cut]) continue;
      const extraArea = best < 0 ? 0 : this.areas[cuts.sizes[cut]] - this.areas[cuts.sizes[best]];
      if (best < 0 || this.compare(cuts, cut, best, extraArea) < 0) best = cut;
    }
    return best;
  }

  /** By cost, then size, then the leaves' numbers, so that sibling fanouts tend to agree on their subcuts. */
  private compare(cuts: CutList, a: number, b: number, extraArea: number = 0): number {
    let order = Math.round((this.costs[a] + extraArea - this.costs[b]) * RESOLUTION) || cuts.sizes[a] - cuts.sizes[b];
    for (let index = 0; order === 0 && index < cuts.sizes[a]; index++)
      order = cuts.leaf(a, index) - cuts.leaf(b, index);
    return order;
  }

  /** Theorem 3. */
  private barNonEssential(cuts: CutList): void {
    const { costs, internalSizes } = this;
    let best = -1;
    for (let cut = 0; cut < cuts.count; cut++) {
      if (internalSizes[cut] >= 0 && costs[cut] < Infinity && (best < 0 || this.compare(cuts, cut, best) < 0))
        best = cut;
    }
    for (let cut = 0; cut < cuts.count && best >= 0; cut++) {
      // The gate itself stands in for a costlier subcut, which takes no more room if that has a leaf of its own.
      const isCostlier = internalSizes[cut] > 0 && costs[cut] > costs[best] + 1 / RESOLUTION;
      if (isCostlier || internalSizes[cut] > cuts.sizes[best]) costs[cut] = Infinity;
    }
  }

  private barCostly(cuts: CutList, most: number): void {
    if (cuts.count <= most) return;
    this.limit.spend(16 * cuts.count);
    const ranked = Array.from({ length: cuts.count }, (_, cut) => cut).filter((cut) => this.costs[cut] < Infinity);
    for (const cut of ranked.sort((a, b) => this.compare(cuts, a, b)).slice(most)) this.costs[cut] = Infinity;
  }
}
