import type { Target, WorkLimit } from '@riffler/core';
import { highestLabel, inputLevels, type Subfunction, subjectOf, withoutIgnoredInputs } from '@riffler/logic';
import { ConeFunction, type CutList, FlowLabels } from '@riffler/mapping';
import { type Design, fanoutCounts, type Network, type TruthTable, toAig, withLogic } from '@riffler/netlist';
import { BlockFitter, SLOT_SHARE } from './capacity.ts';

/** One way to make a node: a LUT or a whole block over some leaves. */
export interface BlockCut {
  readonly leaves: readonly number[];
  /** The part of a block that it takes, with its helper. */
  readonly share: number;
  /** Its function. Without it, the leaves are a K-feasible cut, and the function is that of the cone. */
  readonly table?: TruthTable;
  /** The cut that the leaves come from. It may have more, which the function ignores. */
  readonly cut?: readonly number[];
  /** A LUT that the subject graph does not have. It gives the variable of `table` that follows the leaves. */
  readonly helper?: Subfunction;
}

/** Looks for blocks that make `gate` from leaves with labels of at most `height`. `cuts` are the gate's own. */
export type WideSearch = (gate: number, height: number, cuts: CutList) => BlockCut[];

/** What keeping a cut counts as, which bounds memory, and what working out and matching a function does. */
const KEEP_STEPS = 300;
const MATCH_STEPS = 1000;

/** The level of a cut's root, given those of the nodes below. */
export function levelOf({ leaves, helper }: BlockCut, levels: ArrayLike<number>): number {
  const own = leaves.length === 0 ? 0 : highestLabel(leaves, levels) + 1;
  return helper ? Math.max(own, highestLabel(helper.inputs, levels) + 2) : own;
}

/** The labelling phase that Cong and Hwang's three block mappers share, on a network of two-input gates. */
export class BlockLabels {
  readonly network: Network;
  readonly capacity: BlockFitter;
  readonly limit: WorkLimit;
  readonly cone: ConeFunction;
  readonly fanouts: Int32Array;
  /** Minimum cuts under the block labels. */
  readonly flow: FlowLabels;
  /** By node: the least level found with blocks, and the least with LUTs alone. */
  readonly labels: number[];
  readonly lutLabels: number[];
  /** By gate: its K-feasible cuts, then the wide ones that were found to fit. */
  readonly cuts: BlockCut[][] = [];

  constructor(design: Design, target: Target, limit: WorkLimit) {
    const subject = subjectOf(design);
    const isWide = (start: number, node: number): boolean => subject.faninStart[node + 1] - start > 2;
    const isTwoBounded = !subject.faninStart.subarray(0, subject.nodeCount).some(isWide);
    this.network = isTwoBounded ? subject : subjectOf(withLogic(design, toAig(subject)));
    this.capacity = new BlockFitter(target);
    this.limit = limit;
    this.cone = new ConeFunction(this.network);
    this.fanouts = fanoutCounts(this.network);
    this.lutLabels = inputLevels(design);
    this.flow = new FlowLabels(this.network, target.lutSize, this.lutLabels, limit);
    this.labels = this.flow.labels;
  }

  /** Labels every gate. `search` is asked only where no K-feasible cut keeps the largest label of the fanins. */
  labelAll(cutsOf: (gate: number) => CutList, search: WideSearch): void {
    const { network, capacity, labels, lutLabels } = this;
    for (let gate = network.inputCount; gate < network.nodeCount; gate++) {
      const enumerated = cutsOf(gate);
      const cuts = this.lutCuts(gate, enumerated);
      const least = (levels: readonly number[]): number =>
        cuts.reduce((best, cut) => Math.min(best, levelOf(cut, levels)), Infinity);
      lutLabels[gate] = least(lutLabels);
      const latest = highestLabel(network.fanins(gate), labels);
      if (latest > 0 && least(labels) > latest && capacity.maxInputs > capacity.lutSize) {
        cuts.push(...search(gate, latest - 1, enumerated));
      }
      labels[gate] = least(labels);
      this.cuts[gate] = cuts;
    }
  }

  /** The function of a gate over those of `leaves` that it depends on. */
  functionOf(gate: number, leaves: readonly number[]): Subfunction {
    this.limit.spend(MATCH_STEPS);
    return withoutIgnoredInputs(this.cone.table(gate, leaves), leaves);
  }

  /** The gate as one block over a cut, in a list that is empty if it does not fit. */
  match(gate: number, cut: readonly number[]): BlockCut[] {
    const { table, inputs: leaves } = this.functionOf(gate, cut);
    const share = this.capacity.shareOf(table);
    return share === undefined ? [] : [{ leaves, table, share, cut }];
  }

  private lutCuts(gate: number, enumerated: CutList): BlockCut[] {
    const { capacity } = this;
    const cuts: BlockCut[] = [];
    for (let cut = 0; cut < enumerated.count; cut++) {
      if (enumerated.sizes[cut] > capacity.lutSize) continue;
      const leaves = enumerated.cut(cut);
      const share = leaves.length <= capacity.slotInputs ? SLOT_SHARE : capacity.shareOf(this.cone.table(gate, leaves));
      cuts.push({ leaves, share: share ?? 1 });
    }
    this.limit.spend(KEEP_STEPS * cuts.length);
    return cuts;
  }
}
