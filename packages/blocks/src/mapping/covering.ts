import { type Context, z } from '@riffler/core';
import { highestLabel } from '@riffler/logic';
import { type Design, Network } from '@riffler/netlist';
import { type BlockCut, type BlockLabels, levelOf } from './labels.ts';

/** The option `recover` of a block mapper. */
export const blockRecoveryOption: z.ZodDefault<z.ZodBoolean> = z
  .boolean()
  .default(false)
  .describe('Recover area within the depth bound afterwards, which the paper does not');

/** What a leaf that is made already adds to a cut, so that fewer wires break a tie. */
const EPSILON = 1e-3;
/** A required level that is finite, as infinity marks the nodes that nothing reads. */
const ANY_LEVEL = 2 ** 30;

/**
 * The mapping phase of Cong and Hwang's block mappers: the cones of critical outputs get their least depth in blocks,
 * and the rest take the cheapest LUTs that are in time. Gives the design with its LUTs and `formedBlocks`.
 */
export function coverWithBlocks(
  design: Design,
  labelled: BlockLabels,
  { depthBound }: Context,
  recover: boolean,
): Design {
  const { network, labels, capacity } = labelled;
  const depth = highestLabel(network.outputs, labels);
  const covering = new Covering(labelled, Math.min(Math.max(depth, depthBound(depth)), ANY_LEVEL));
  covering.coverCriticalCones();
  covering.coverOtherCones();
  if (recover) for (const cost of ['flow', 'exact', 'flow', 'exact', 'exact'] as const) covering.recoverArea(cost);
  return capacity.formBlocks(design, covering.toNetwork());
}

function readBy({ leaves, helper }: BlockCut): readonly number[] {
  return helper ? [...leaves, ...helper.inputs] : leaves;
}

class Covering {
  private readonly labelled: BlockLabels;
  private readonly network: Network;
  private readonly bound: number;
  /** By gate. */
  private readonly chosen: BlockCut[] = [];
  /** How many outputs and chosen cuts read each node. */
  private readonly references: Int32Array;
  private readonly required: Float64Array;
  /** What reading each node adds to a cut: the estimated blocks of its cone, shared among its `readers`. */
  private readonly flows: Float64Array;
  private readonly readers: Float64Array;

  constructor(labelled: BlockLabels, bound: number) {
    this.labelled = labelled;
    this.network = labelled.network;
    this.bound = bound;
    this.references = new Int32Array(this.network.nodeCount);
    this.required = new Float64Array(this.network.nodeCount).fill(Infinity);
    this.flows = new Float64Array(this.network.nodeCount);
    this.readers = Float64Array.from(labelled.fanouts);
  }

  /** An output is critical if LUTs alone would give it no slack. */
  coverCriticalCones(): void {
    const { labels, lutLabels } = this.labelled;
    this.estimate(labels);
    for (const output of this.network.outputs) if (lutLabels[output] >= this.bound) this.required[output] = this.bound;
    this.coverRequired((gate) => this.chosen[gate]);
  }

  coverOtherCones(): void {
    const { network, required, flows } = this;
    const { labels, lutLabels } = this.labelled;
    const isMade = this.required.map((level) => Number(level < Infinity));
    const levels = lutLabels.map((label, node) => (isMade[node] ? labels[node] : label));
    this.estimate(levels, isMade);
    for (const output of network.outputs) required[output] = Math.min(required[output], this.bound);
    this.coverRequired((gate) => {
      if (isMade[gate]) return this.chosen[gate];
      const cut = this.cheapest(gate, (other) =>
        !other.table && levelOf(other, levels) <= required[gate] ? this.flowOf(other) : Infinity,
      );
      for (const leaf of cut.leaves) flows[leaf] = EPSILON;
      return cut;
    });
  }

  /** Gives every gate the cut that is cheapest, by area flow or by exact area, among those that are in time. */
  recoverArea(cost: 'flow' | 'exact'): void {
    const { network, chosen, references, required, readers } = this;
    this.takeStock();
    const levels = this.labelled.labels.slice(0, network.inputCount);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      const isExact = cost === 'exact' && references[gate] > 0;
      if (isExact) this.count(chosen[gate], -1);
      chosen[gate] = this.cheapest(gate, (cut) => {
        if (levelOf(cut, levels) > required[gate]) return Infinity;
        if (!isExact) return this.flowOf(cut);
        this.count(cut, 1);
        return this.count(cut, -1) + EPSILON * this.flowOf(cut);
      });
      if (isExact) this.count(chosen[gate], 1);
      levels[gate] = levelOf(chosen[gate], levels);
      readers[gate] = Math.max(1, (readers[gate] + 2 * references[gate]) / 3);
      this.flows[gate] = this.flowOf(chosen[gate]) / readers[gate];
    }
  }

  /** A node for each chosen cut that is read, and for its helper. */
  toNetwork(): Network {
    const { network } = this;
    this.takeStock();
    const result = new Network(network.inputCount);
    const images = Int32Array.from(this.references, (_, node) => node);
    const imagesOf = (nodes: readonly number[]): number[] => nodes.map((node) => images[node]);
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      if (this.references[gate] === 0) continue;
      const { leaves, table = this.labelled.cone.table(gate, leaves), helper } = this.chosen[gate];
      const helpers = helper ? [result.add(imagesOf(helper.inputs), helper.table)] : [];
      images[gate] = result.add([...imagesOf(leaves), ...helpers], table);
      const name = network.names.get(gate);
      if (name !== undefined) result.names.set(images[gate], name);
    }
    result.outputs = imagesOf(network.outputs);
    return result;
  }

  /**
   * Works out the flows from the inputs up. Before anything is made, each gate takes the cheapest cut that gives it
   * its label; afterwards, each that is not made takes its cheapest LUT.
   */
  private estimate(levels: readonly number[], isMade?: ArrayLike<number>): void {
    for (let gate = this.network.inputCount; gate < this.network.nodeCount; gate++) {
      if (isMade?.[gate]) {
        this.flows[gate] = EPSILON;
        continue;
      }
      const isAllowed = (cut: BlockCut): boolean => (isMade ? !cut.table : levelOf(cut, levels) <= levels[gate]);
      this.chosen[gate] = this.cheapest(gate, (cut) => (isAllowed(cut) ? this.flowOf(cut) : Infinity));
      this.flows[gate] = this.flowOf(this.chosen[gate]) / this.readers[gate];
    }
  }

  /** From the outputs back, so that a gate's required level is final when its cut is picked. */
  private coverRequired(pick: (gate: number) => BlockCut): void {
    const { network, required } = this;
    for (let gate = network.nodeCount - 1; gate >= network.inputCount; gate--) {
      if (required[gate] === Infinity) continue;
      this.chosen[gate] = pick(gate);
      const { leaves, helper } = this.chosen[gate];
      for (const leaf of leaves) required[leaf] = Math.min(required[leaf], required[gate] - 1);
      for (const leaf of helper?.inputs ?? []) required[leaf] = Math.min(required[leaf], required[gate] - 2);
    }
  }

  /** Makes the references and the required levels those of the chosen cuts. */
  private takeStock(): void {
    const { references, required } = this;
    references.fill(0);
    required.fill(Infinity);
    for (const output of this.network.outputs) {
      references[output]++;
      required[output] = this.bound;
    }
    this.coverRequired((gate) => {
      for (const node of readBy(this.chosen[gate])) references[node]++;
      return this.chosen[gate];
    });
  }

  private cheapest(gate: number, costOf: (cut: BlockCut) => number): BlockCut {
    const cuts = this.labelled.cuts[gate];
    let [best] = cuts;
    let least = Infinity;
    for (const cut of cuts) {
      const cost = costOf(cut);
      if (cost >= least) continue;
      best = cut;
      least = cost;
    }
    return best;
  }

  private flowOf(cut: BlockCut): number {
    let flow = cut.share;
    for (const node of readBy(cut)) flow += this.network.isInput(node) ? EPSILON : this.flows[node];
    return flow;
  }

  /** Adds or takes away a cut's references, and gives the share of it and of all that is made only for it. */
  private count(first: BlockCut, change: 1 | -1): number {
    const cuts = [first];
    let share = 0;
    for (const cut of cuts) {
      share += cut.share;
      for (const node of readBy(cut)) {
        this.references[node] += change;
        if (this.references[node] === Math.max(change, 0) && !this.network.isInput(node)) cuts.push(this.chosen[node]);
      }
    }
    this.labelled.limit.spend(10 * cuts.length);
    return share;
  }
}
