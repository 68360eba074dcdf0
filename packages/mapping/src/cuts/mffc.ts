import type { Network } from '@riffler/netlist';

/**
 * The maximum fanout-free cones of a network (Cong and Ding, "On Area/Depth Trade-Off in LUT-Based FPGA Technology
 * Mapping", 1994). A gate is in the MFFC of `v` when all its paths to the outputs pass `v`, so the cones nest as a forest.
 */
export class Mffcs {
  /** The root of the smallest other MFFC that holds each gate; `nodeCount` if there is none, and -1 if it is unread. */
  readonly parents: Int32Array;
  /** The gates in the MFFC of each node, itself included. Inputs have none. */
  readonly sizes: Int32Array;
  /** The depth of each gate in the forest, and a skew-binary jump to an ancestor, which makes a climb logarithmic. */
  private readonly depths: Int32Array;
  private readonly jumps: Int32Array;

  constructor(network: Network) {
    const { nodeCount, inputCount, faninStart, faninList } = network;
    const parents = new Int32Array(nodeCount).fill(-1).fill(nodeCount, 0, inputCount);
    const depths = new Int32Array(nodeCount + 1);
    const jumps = new Int32Array(nodeCount + 1).fill(nodeCount);
    this.parents = parents;
    this.depths = depths;
    this.jumps = jumps;
    for (const node of network.outputs) parents[node] = nodeCount;
    for (let node = nodeCount - 1; node >= inputCount; node--) {
      const parent = parents[node];
      if (parent < 0) continue;
      const jump = jumps[parent];
      depths[node] = depths[parent] + 1;
      jumps[node] = depths[parent] - depths[jump] === depths[jump] - depths[jumps[jump]] ? jumps[jump] : parent;
      for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
        const fanin = faninList[at];
        parents[fanin] = parents[fanin] < 0 ? node : this.commonAncestor(node, parents[fanin]);
      }
    }
    this.sizes = new Int32Array(nodeCount);
    for (let node = inputCount; node < nodeCount; node++) {
      this.sizes[node]++;
      if (parents[node] >= 0 && !this.isRoot(node)) this.sizes[parents[node]] += this.sizes[node];
    }
  }

  /** Whether `node` is an input, or the root of one of the disjoint MFFCs that make up the network. */
  isRoot(node: number): boolean {
    return this.parents[node] === this.parents.length;
  }

  /** Whether `node` is in the MFFC of `root`. */
  contains(root: number, node: number): boolean {
    let at = node;
    while (at >= 0 && at < root) at = this.jumps[at] <= root ? this.jumps[at] : this.parents[at];
    return at === root;
  }

  private commonAncestor(first: number, second: number): number {
    const { parents, depths, jumps } = this;
    let deep = depths[first] > depths[second] ? first : second;
    let shallow = first + second - deep;
    while (depths[deep] > depths[shallow]) deep = depths[jumps[deep]] >= depths[shallow] ? jumps[deep] : parents[deep];
    while (deep !== shallow) {
      const up = jumps[deep] === jumps[shallow] ? parents : jumps;
      deep = up[deep];
      shallow = up[shallow];
    }
    return deep;
  }
}
