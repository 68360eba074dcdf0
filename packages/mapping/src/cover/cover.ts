import { type Logic, outputNodes } from '@riffler/netlist';

/** A structural mapping: one cut for each node of a subject graph. The LUTs are the nodes that the outputs come to need. */
export class Cover {
  readonly subject: Logic;
  /** The most leaves that a cut may have. */
  readonly width: number;
  /** The cut of node `n` is `leaves[n * width ..]`, of `sizes[n]` nodes. Inputs and constants have an empty one. */
  readonly sizes: Uint8Array;
  readonly leaves: Int32Array;

  /** Every cut starts empty, unless `sizes` and `leaves` are given; those are not copied. */
  constructor(
    subject: Logic,
    width: number,
    sizes: Uint8Array = new Uint8Array(subject.nodeCount),
    leaves: Int32Array = new Int32Array(subject.nodeCount * width),
  ) {
    this.subject = subject;
    this.width = width;
    this.sizes = sizes;
    this.leaves = leaves;
  }

  /** A cover that can be changed without touching `original`, which may be a design's `structuralCover`. */
  static copyOf(original: Pick<Cover, 'subject' | 'width' | 'sizes' | 'leaves'>): Cover {
    return new Cover(original.subject, original.width, original.sizes.slice(), original.leaves.slice());
  }

  /** The node at place `index` in the cut of `node`. */
  leaf(node: number, index: number): number {
    return this.leaves[node * this.width + index];
  }

  /** A fresh array; hot paths use `leaf`. */
  cut(node: number): number[] {
    return Array.from(this.leaves.subarray(node * this.width, node * this.width + this.sizes[node]));
  }

  /** Makes the first `size` of `leaves` the cut of `node`. */
  setCut(node: number, leaves: ArrayLike<number>, size: number = leaves.length): void {
    if (size > this.width) throw new RangeError(`the cut of node ${node} has ${size} leaves, more than ${this.width}`);
    this.sizes[node] = size;
    for (let index = 0; index < size; index++) this.leaves[node * this.width + index] = leaves[index];
  }

  /** How many outputs and LUTs read each node. */
  references(): Int32Array {
    const references = new Int32Array(this.subject.nodeCount);
    for (const node of outputNodes(this.subject)) references[node]++;
    for (let node = references.length - 1; node >= 0; node--) {
      if (references[node] === 0) continue;
      for (let index = 0; index < this.sizes[node]; index++) references[this.leaf(node, index)]++;
    }
    return references;
  }
}
