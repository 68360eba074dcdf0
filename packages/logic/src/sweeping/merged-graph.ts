import { Aig, literalOf, nodeOf, translate, withRoom } from '@riffler/netlist';
import { inputImages } from '../aig-editing/copying.ts';

/**
 * A structurally hashed graph in which a node can give way to an equal one. The node stays, as another structure for
 * the same function, but whoever builds that structure again gets its replacement.
 */
export class MergedGraph {
  readonly aig: Aig;
  /** The literal that stands for each node: its own until it is merged. */
  replacements: Int32Array;

  constructor(inputCount: number, expectedAnds: number) {
    this.aig = new Aig(inputCount, expectedAnds);
    this.replacements = new Int32Array(this.aig.firstAnd + expectedAnds);
    for (let node = 0; node <= inputCount; node++) this.replacements[node] = literalOf(node);
  }

  and(a: number, b: number): number {
    const next = this.aig.nodeCount;
    const literal = this.aig.and(a, b);
    if (this.aig.nodeCount === next) return this.resolve(literal);
    if (next === this.replacements.length) this.replacements = withRoom(this.replacements, next + 1);
    this.replacements[next] = literal;
    return literal;
  }

  /** The literal that now stands for `literal`. */
  resolve(literal: number): number {
    let current = literal;
    while (nodeOf(this.replacements[nodeOf(current)]) !== nodeOf(current)) {
      current = translate(this.replacements, current);
    }
    return current;
  }

  /** Both must be resolved, and of different nodes. */
  merge(literal: number, replacement: number): void {
    this.replacements[nodeOf(literal)] = replacement ^ (literal & 1);
  }

  /** Room for what each node of `source` becomes, with the inputs filled in. */
  imagesFor(source: Aig): Int32Array {
    return inputImages(source);
  }

  /** Builds one AND of `source` on the images of its fanins. */
  copy(source: Aig, node: number, images: Int32Array): number {
    images[node] = this.and(translate(images, source.left[node]), translate(images, source.right[node]));
    return images[node];
  }

  /** Builds all of `source`, and returns the literal that each node became. */
  add(source: Aig): Int32Array {
    const images = this.imagesFor(source);
    for (let node = source.firstAnd; node < source.nodeCount; node++) this.copy(source, node, images);
    return images;
  }
}
