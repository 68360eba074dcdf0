import { carryNames } from '@riffler/logic';
import { Aig, literalOf, nodeOf, translate } from '@riffler/netlist';

/** The logic with each node's replacement, the literal of an earlier node or its own, read in its place. */
export function withReplacements(logic: Aig, replacements: Int32Array): Aig {
  const copy = new Aig(logic.inputCount, logic.andCount);
  const images = new Int32Array(logic.nodeCount);
  for (let node = 1; node < logic.nodeCount; node++) {
    if (nodeOf(replacements[node]) !== node) images[node] = translate(images, replacements[node]);
    else if (!logic.isAnd(node)) images[node] = literalOf(node);
    else images[node] = copy.and(translate(images, logic.left[node]), translate(images, logic.right[node]));
  }
  copy.outputs = logic.outputs.map((literal) => translate(images, literal));
  carryNames(logic, copy, (literal) => translate(images, literal));
  return copy;
}
