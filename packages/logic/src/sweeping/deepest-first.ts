import { type Aig, nodeOf } from '@riffler/netlist';

/** A heap of the nodes of a growing graph, which gives a node only after all in it that read that node. */
export class DeepestFirst {
  size: number = 0;
  private readonly aig: Aig;
  private readonly levels: Int32Array;
  private levelled: number;
  private readonly heap: Int32Array;

  /** The graph may grow to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.aig = aig;
    this.levels = new Int32Array(capacity);
    this.levelled = aig.firstAnd;
    this.heap = new Int32Array(capacity);
  }

  /** Also takes note of the nodes that the graph has gained. */
  clear(): void {
    const { levels, aig } = this;
    for (let node = this.levelled; node < aig.nodeCount; node++) {
      levels[node] = 1 + Math.max(levels[nodeOf(aig.left[node])], levels[nodeOf(aig.right[node])]);
    }
    this.levelled = aig.nodeCount;
    this.size = 0;
  }

  push(node: number): void {
    const { heap, levels } = this;
    let at = this.size++;
    for (; at > 0 && levels[heap[(at - 1) >> 1]] < levels[node]; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  pop(): number {
    const { heap, levels } = this;
    const top = heap[0];
    const moved = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && levels[heap[child + 1]] > levels[heap[child]]) child++;
      if (levels[heap[child]] <= levels[moved]) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    return top;
  }
}
