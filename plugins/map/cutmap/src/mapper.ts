import { highestLabel } from 'riffler/logic';
import { type Cover, type FlowLabels, Mffcs } from 'riffler/mapping';
import { Heap } from 'riffler/solvers';
import { MinCostCut } from './min-cost-cut.ts';

const UNBOUNDED = 2 ** 30;

/** CutMap's second phase. At every node, `labels[node] <= latest[node]`: the first only rises, the second only falls. */
export class CutMapper {
  readonly search: MinCostCut;
  private readonly labelling: FlowLabels;
  private readonly labels: number[];
  /** A mapped node has its final cut. Any other has one that shows its label. */
  private readonly cover: Cover;
  private readonly mapped: Uint8Array;
  private readonly latest: Int32Array;
  private readonly costs: Uint8Array;
  /** The nodes whose cut has, or once had, each node as a leaf. */
  private readonly readers: number[][];
  private readonly pending: Heap<number> = new Heap();

  constructor(labelling: FlowLabels, options: { readonly largeMffc: number; readonly pruning: boolean }) {
    const { network, flow, lutSize, labels } = labelling;
    this.labelling = labelling;
    this.labels = labels;
    this.cover = labelling.labelAll();
    this.mapped = new Uint8Array(network.nodeCount).fill(1, 0, network.inputCount);
    this.latest = new Int32Array(network.nodeCount).fill(UNBOUNDED);
    this.readers = Array.from({ length: network.nodeCount }, () => []);
    const mffcs = new Mffcs(network);
    this.costs = new Uint8Array(network.nodeCount);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      this.costs[node] = mffcs.isRoot(node) && mffcs.sizes[node] >= options.largeMffc ? 0 : 1;
      this.setCut(node, this.cover.cut(node));
    }
    this.search = new MinCostCut(flow, lutSize, this.costs, labels, options.pruning);
  }

  /** `bound` is at least the optimal depth. */
  map(bound: number): Cover {
    const { network } = this.labelling;
    const { latest, pending } = this;
    for (const node of network.outputs) this.require(node, Math.min(bound, this.labelling.depth() + network.nodeCount));
    while (pending.size > 0) {
      const node = pending.pop();
      if (this.mapped[node]) continue;
      // Without slack this gives a cut of least height. With slack it only rules out cuts that would be late.
      const leaves = this.search.find(network.fanins(node), latest[node] - 1);
      this.mapped[node] = 1;
      this.setCut(node, leaves);
      this.relabelFrom(node);
      for (const leaf of leaves) this.require(leaf, latest[node] - 1);
    }
    return this.cover;
  }

  private setCut(node: number, leaves: readonly number[]): void {
    this.cover.setCut(node, leaves);
    for (const leaf of leaves) this.readers[leaf].push(node);
  }

  /** Least slack first, and among equals the node nearest the outputs. */
  private schedule(node: number): void {
    this.pending.push(node, (this.latest[node] - this.labels[node]) * this.latest.length - node);
  }

  /** `root` must have a LUT by `level`. The cuts already chosen pass that on. */
  private require(root: number, level: number): void {
    const waiting = [[root, level]];
    for (const [node, due] of waiting) {
      if (due >= this.latest[node]) continue;
      this.latest[node] = due;
      this.costs[node] = 0;
      if (!this.mapped[node]) this.schedule(node);
      else for (const leaf of this.cover.cut(node)) waiting.push([leaf, due - 1]);
    }
  }

  /** Raises the label of `root` to what its cut gives, and then that of each successor that has no way round it. */
  private relabelFrom(root: number): void {
    const { labelling, labels } = this;
    const suspects = new Heap<number>();
    suspects.push(root, root);
    while (suspects.size > 0) {
      const node = suspects.pop();
      const cut = this.cover.cut(node);
      if (cut.length === 0 || highestLabel(cut, labels) < labels[node]) continue;
      const other = !this.mapped[node] && labelling.minimumCut(labelling.network.fanins(node), labels[node] - 1);
      if (other) {
        this.setCut(node, other);
        continue;
      }
      // One level at a time, as the next may give a way round.
      labels[node]++;
      suspects.push(node, node);
      if (!this.mapped[node] && this.latest[node] < UNBOUNDED) this.schedule(node);
      for (const reader of this.readers[node]) suspects.push(reader, reader);
    }
  }
}
