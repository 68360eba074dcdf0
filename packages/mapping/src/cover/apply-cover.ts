import { structuralCover } from '@riffler/core';
import { LutBuilder, withoutUnread } from '@riffler/logic';
import {
  type Design,
  isComplemented,
  type Logic,
  literalOf,
  nodeOf,
  not,
  translate,
  withLogic,
  wordCount,
} from '@riffler/netlist';
import { ConeFunction } from './cone-function.ts';
import type { Cover } from './cover.ts';

/**
 * The design with the LUTs of `cover` as its logic, and the cover as its `structuralCover`. Inputs that a LUT does not
 * depend on are dropped, and nets that remain keep their names.
 */
export function applyCover(design: Design, cover: Cover): Design {
  const { subject, sizes, width, leaves } = cover;
  const firstInput = subject.kind === 'aig' ? 1 : 0;
  const outputs = subject.kind === 'aig' ? subject.outputs : subject.outputs.map((node) => literalOf(node));
  const references = cover.references();
  const negated = negatedNodes(subject, outputs);
  let expected = 0;
  for (let node = firstInput + subject.inputCount; node < subject.nodeCount; node++)
    if (references[node] > 0) expected++;
  const luts = new LutBuilder(subject.inputCount, expected + outputs.length);
  const cone = new ConeFunction(subject);
  const fanins = new Int32Array(width);
  /** The signal that each subject node became. */
  const signals = new Int32Array(subject.nodeCount).fill(LutBuilder.FALSE);
  const roots = new Int32Array(subject.inputCount + expected + outputs.length).fill(-1);

  for (let input = 0; input < subject.inputCount; input++) {
    signals[firstInput + input] = literalOf(input);
    roots[input] = literalOf(firstInput + input);
  }
  for (let node = firstInput + subject.inputCount; node < subject.nodeCount; node++) {
    if (references[node] === 0) continue;
    let count = 0;
    cone.begin(sizes[node]);
    for (let index = 0; index < sizes[node]; index++) {
      const leaf = cover.leaf(node, index);
      if (leaf >= node)
        throw new RangeError(`the cut of node ${node} holds node ${leaf}, which does not come before it`);
      const signal = signals[leaf];
      let variable = 0;
      while (variable < count && fanins[variable] !== nodeOf(signal)) variable++;
      if (signal >= 0 && variable === count) fanins[count++] = nodeOf(signal);
      cone.setLeaf(leaf, signal < 0 ? -1 : variable, isComplemented(signal));
    }
    const start = cone.evaluate(node);
    if (start < 0) throw new RangeError(`the leaves [${cover.cut(node)}] are not a cut of node ${node}`);
    if (negated[node]) for (let word = 0; word < wordCount(count); word++) cone.words[start + word] ^= -1;
    const next = luts.network.nodeCount;
    signals[node] = luts.add(fanins, count, cone.words, start) ^ negated[node];
    if (luts.network.nodeCount > next) roots[next] = literalOf(node, negated[node] === 1);
  }
  luts.network.outputs = outputs.map((literal) => {
    const signal = translate(signals, literal);
    const node = luts.nodeFor(signal);
    if (signal >= 0) roots[node] = roots[nodeOf(signal)] ^ (signal & 1);
    return node;
  });

  const { network, origins } = withoutUnread(luts.network);
  const keptRoots = origins.map((node) => roots[node]);
  for (let node = network.inputCount; node < network.nodeCount && subject.names.size > 0; node++) {
    const name = subject.names.get(subject.kind === 'aig' ? keptRoots[node] : keptRoots[node] / 2);
    if (name !== undefined) network.names.set(node, name);
  }
  return structuralCover.set(withLogic(design, network), { subject, width, sizes, leaves, roots: keptRoots });
}

/** The nodes whose LUT should give their complement: because outputs want only that, or because only that has a name. */
function negatedNodes(subject: Logic, outputs: readonly number[]): Uint8Array {
  const negated = new Uint8Array(subject.nodeCount);
  if (subject.kind === 'network') return negated;
  for (const literal of subject.names.keys()) {
    if (isComplemented(literal) && !subject.names.has(not(literal))) negated[nodeOf(literal)] = 1;
  }
  for (const literal of outputs) negated[nodeOf(literal)] = literal & 1;
  return negated;
}
