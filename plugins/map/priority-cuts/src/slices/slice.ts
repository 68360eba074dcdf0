import { Aig, literalOf, translate } from 'riffler/netlist';
import type { Slicing } from './slicing.ts';

/** One slice as a graph, with the node of the whole that each node stands for, and the same for each output. */
export interface Slice {
  readonly aig: Aig;
  readonly origins: Int32Array;
  readonly outputs: Int32Array;
}

export function sliceOf(whole: Aig, { outputMasks, nodeMasks }: Slicing, groups: number): Slice {
  const origins = placesWith(nodeMasks, groups);
  const inputCount = origins.findLastIndex((node) => !whole.isAnd(node));
  const aig = new Aig(inputCount, origins.length - 1 - inputCount);
  const images = new Int32Array(whole.nodeCount);
  aig.nodeCount = origins.length;
  aig.choices = whole.choices && new Int32Array(origins.length);
  // The nodes keep their order, so they need no hashing.
  for (let node = 1; node < origins.length; node++) {
    const origin = origins[node];
    images[origin] = literalOf(node);
    aig.left[node] = translate(images, whole.left[origin]);
    aig.right[node] = translate(images, whole.right[origin]);
    if (aig.choices && whole.choices) aig.choices[node] = translate(images, whole.choices[origin]);
  }
  const outputs = placesWith(outputMasks, groups);
  aig.outputs = Array.from(outputs, (output) => translate(images, whole.outputs[output]));
  return { aig, origins, outputs };
}

function placesWith(masks: Int32Array, groups: number): Int32Array {
  const places = new Int32Array(masks.length);
  let count = 0;
  for (let place = 0; place < masks.length; place++) if (masks[place] & groups) places[count++] = place;
  return places.slice(0, count);
}
