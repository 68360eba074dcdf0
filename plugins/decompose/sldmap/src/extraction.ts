import { Aig, literalOf, nodeOf, toAig, translate } from 'riffler/netlist';
import type { MappingGraph } from './mapping-graph.ts';
import type { Relaxation } from './relaxation.ts';
import type { Solutions } from './solutions.ts';

/** The backward pass: the solution of each ugate that becomes a LUT when `outputs` are required at `bound`. */
export function selectSolutions(
  relaxation: Relaxation,
  { cuts }: Solutions,
  order: readonly number[],
  outputs: readonly number[],
  bound: number,
): Map<number, number> {
  const required = new Map(outputs.map((ugate) => [ugate, bound]));
  const selected = new Map<number, number>();
  for (const ugate of order.toReversed()) {
    const time = required.get(ugate);
    if (time === undefined) continue;
    const solution = relaxation.solutionBy(ugate, time);
    selected.set(ugate, solution);
    for (const leaf of cuts.cut(solution)) required.set(leaf, Math.min(required.get(leaf) ?? Infinity, time - 1));
  }
  return selected;
}

/** Builds the gates inside each selected cut. A ugate that two cuts decompose differently is built in both ways. */
export function buildDecomposition(
  source: Aig,
  graph: MappingGraph,
  solutions: Solutions,
  selected: ReadonlyMap<number, number>,
): Aig {
  const aig = new Aig(source.inputCount, source.andCount);
  /** The literal that each solution gives its ugate. */
  const images = new Int32Array(solutions.cuts.count).fill(-1);
  for (let input = 0; input < graph.firstGate; input++) images[input] = literalOf(input);
  for (const [ugate, root] of [...selected].reverse()) {
    for (const stack = [root]; stack.length > 0;) {
      const solution = stack[stack.length - 1];
      const left = solutions.left[solution];
      const right = solutions.right[solution];
      if (images[left] < 0 || images[right] < 0) {
        stack.push(images[left] < 0 ? left : right);
        continue;
      }
      const branch = solutions.branch[solution];
      const product = aig.and(images[left] ^ (graph.left[branch] & 1), images[right] ^ (graph.right[branch] & 1));
      images[solution] = product ^ (graph.product[branch] & 1);
      stack.pop();
    }
    images[ugate] = images[root];
  }
  const imageOf = (literal: number): number => translate(images, translate(graph.signals, literal));
  aig.outputs = source.outputs.map(imageOf);
  for (const [literal, name] of source.names) {
    if (selected.has(nodeOf(graph.signals[nodeOf(literal)])) && aig.isAnd(nodeOf(imageOf(literal)))) {
      aig.names.set(imageOf(literal), name);
    }
  }
  return toAig(aig);
}
