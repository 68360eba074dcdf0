import { Aig, literalOf, nodeOf, toAig, translate } from '@riffler/netlist';

/** Gives `copy` the net names of `source`. `imageOf` tells what a literal became, and a constant if it is gone. */
export function carryNames(source: Aig, copy: Aig, imageOf: (literal: number) => number): void {
  for (const [literal, name] of source.names) {
    const image = imageOf(literal);
    if (copy.isAnd(nodeOf(image)) && !copy.names.has(image)) copy.names.set(image, name);
  }
}

/** A table for the literal that each node of `source` becomes in a graph with the same inputs, which are filled in. */
export function inputImages(source: Aig, nodeCount: number = source.nodeCount): Int32Array {
  const images = new Int32Array(nodeCount);
  for (let node = 1; node < source.firstAnd; node++) images[node] = literalOf(node);
  return images;
}

/** An `Aig` with just the inputs of `source`, and its `inputImages`. */
export function startAigCopy(source: Aig): { copy: Aig; images: Int32Array } {
  return { copy: new Aig(source.inputCount, source.andCount), images: inputImages(source) };
}

/** Completes a copy with the outputs and the names of `source`, and drops the nodes that nothing reads. */
export function finishAigCopy(source: Aig, copy: Aig, images: Int32Array): Aig {
  const imageOf = (literal: number): number => translate(images, literal);
  copy.outputs = source.outputs.map(imageOf);
  carryNames(source, copy, imageOf);
  return toAig(copy);
}
