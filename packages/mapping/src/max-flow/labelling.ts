import type { WorkLimit } from '@riffler/core';
import { highestLabel } from '@riffler/logic';
import type { Network } from '@riffler/netlist';
import { Cover } from '../cover/cover.ts';
import { ConeFlow } from './cone-flow.ts';

/**
 * FlowMap's labelling phase on a K-bounded network, which may grow. A node's label is the least depth that any cover
 * of its cone has.
 */
export class FlowLabels {
  readonly network: Network;
  /** Holds the last flow, for its other cuts. */
  readonly flow: ConeFlow;
  readonly lutSize: number;
  /** By node. A mapper may replace the labels of nodes that have one; they need not rise along edges. */
  readonly labels: number[];
  readonly limit: WorkLimit;
  private height: number = 0;

  /** `network` is as `subjectOf` gives it, and `arrivals` as `inputLevels` does. */
  constructor(network: Network, lutSize: number, arrivals: readonly number[], limit: WorkLimit) {
    this.network = network;
    this.flow = new ConeFlow(network, limit);
    this.limit = limit;
    this.lutSize = lutSize;
    this.labels = [...arrivals];
  }

  /** The size of the minimum cut below `fanins` with no label over `height`, or `most + 1` if it is larger. */
  cutSize(fanins: readonly number[], height: number, most: number = this.lutSize): number {
    this.height = height;
    return this.flow.maximize(fanins, this.capacity, most);
  }

  /** The leaves of that cut, at its largest volume. */
  minimumCut(fanins: readonly number[], height: number, most: number = this.lutSize): number[] | undefined {
    return this.cutSize(fanins, height, most) <= most ? this.flow.cut() : undefined;
  }

  /** Labels `node`, whose fanins have labels, and returns a cut that gives it that depth. */
  label(node: number): number[] {
    this.limit.reach(node, this.network.nodeCount);
    const fanins = this.network.fanins(node);
    const height = highestLabel(fanins, this.labels);
    const leaves = this.minimumCut(fanins, height - 1);
    this.labels[node] = leaves ? height : height + 1;
    return leaves ?? fanins;
  }

  /** Labels every gate, and returns FlowMap's cover. */
  labelAll(): Cover {
    const { network } = this;
    const cover = new Cover(network, this.lutSize);
    for (let node = network.inputCount; node < network.nodeCount; node++) cover.setCut(node, this.label(node));
    return cover;
  }

  /** The largest label at an output. */
  depth(): number {
    return highestLabel(this.network.outputs, this.labels);
  }

  // An uncuttable node does the work of one that is collapsed into the sink, and is right for any labels.
  private readonly capacity = (node: number): number => (this.labels[node] > this.height ? Infinity : 1);
}
