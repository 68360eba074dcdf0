import type { WorkLimit } from '@riffler/core';
import { fanoutCounts, type Network } from '@riffler/netlist';
import type { CutList } from './cut-list.ts';
import type { CutEnumerator } from './enumerator.ts';
import { Expansion, LATE, UNSHARED } from './expansion.ts';

/** The label cuts sought for a gate that has none within its marks. */
const FALLBACK_CUTS = 8;

/**
 * The enumeration of Takata and Matsunaga, "An Efficient Cut Enumeration for Depth-Optimum Technology Mapping for
 * LUT-based FPGAs", 2009. It gives every minimal cut; or, given FlowMap's `labels`, only label cuts and area cuts.
 *
 * The paper expands only nodes that are leaves of the fanins' cuts, by a Theorem 2 that is false: a node may be a leaf
 * of none but dominated cuts. So the nodes above those leaves are marked too.
 */
export class TopDownCuts implements CutEnumerator {
  private readonly network: Network;
  private readonly labels: ArrayLike<number> | undefined;
  private readonly expansion: Expansion;
  private readonly fanouts: Int32Array;
  /** What each gate lets its readers expand, until the last of them has. */
  private readonly marks: (Int32Array | undefined)[];
  private readonly unread: Int32Array;
  /** The last gate for which each node was a leaf, or lay above one. */
  private readonly touched: Int32Array;
  private readonly gathered: Int32Array;
  private label: number = 0;

  /** `network` is as `subjectOf` gives it. `labels` are those of a `FlowLabels` after `labelAll`. */
  constructor(network: Network, lutSize: number, limit: WorkLimit, labels?: ArrayLike<number>) {
    this.network = network;
    this.labels = labels;
    this.expansion = new Expansion(network, lutSize, limit);
    this.fanouts = fanoutCounts(network);
    this.unread = this.fanouts.slice();
    this.marks = new Array<Int32Array | undefined>(network.nodeCount).fill(undefined);
    this.touched = new Int32Array(network.nodeCount).fill(-1);
    this.gathered = new Int32Array(network.nodeCount);
  }

  cutsOf(gate: number): CutList {
    const { network, expansion, labels } = this;
    expansion.begin(gate);
    for (let index = 0; index < network.faninCount(gate); index++) {
      const fanin = network.fanin(gate, index);
      for (const node of this.marks[fanin] ?? []) expansion.mark(node);
      if (--this.unread[fanin] === 0) this.marks[fanin] = undefined;
    }
    this.label = labels?.[gate] ?? 0;
    expansion.search(this.traitsOf);
    while (labels && network.faninCount(gate) > 0 && !this.hasLabelCut(labels)) this.searchWider();
    this.marks[gate] = this.gatherMarks(gate);
    return expansion.cuts;
  }

  /** A label cut has no late leaf, and an area cut no unshared one. */
  private readonly traitsOf = (node: number): number => {
    if (!this.labels || this.network.isInput(node)) return 0;
    return (this.labels[node] >= this.label ? LATE : 0) | (this.fanouts[node] === 1 ? UNSHARED : 0);
  };

  private hasLabelCut(labels: ArrayLike<number>): boolean {
    const { cuts } = this.expansion;
    for (let cut = cuts.count - 1; cut >= 0; cut--) if (cuts.height(cut, labels) < this.label) return true;
    return false;
  }

  /** Marks one more layer of the cone, and looks there for label cuts alone. */
  private searchWider(): void {
    const { expansion } = this;
    for (let at = expansion.regionSize - 1; at >= 0; at--) expansion.mark(expansion.region[at]);
    expansion.search(
      (node) => (this.traitsOf(node) & LATE ? LATE | UNSHARED : 0),
      expansion.cuts.count + FALLBACK_CUTS,
    );
  }

  private gatherMarks(gate: number): Int32Array {
    const { network, touched, gathered } = this;
    const { cuts, region, regionSize } = this.expansion;
    for (let cut = 0; cut < cuts.count; cut++) {
      for (let index = 0; index < cuts.sizes[cut]; index++) touched[cuts.leaf(cut, index)] = gate;
    }
    let count = 0;
    for (let at = 0; at < regionSize; at++) {
      const node = region[at];
      let isAbove = false;
      for (let index = 0; index < network.faninCount(node); index++) {
        isAbove ||= touched[network.fanin(node, index)] === gate;
      }
      if (isAbove) touched[node] = gate;
      // Among all cuts, a node that is inside none of a fanin's is inside none of the reader's.
      if (isAbove || (this.labels && touched[node] === gate)) gathered[count++] = node;
    }
    return gathered.slice(0, count);
  }
}
