import { type Aig, nodeOf } from './aig.ts';
import type { Network } from './network.ts';

/** The combinational part of a design, in either of its two forms. */
export type Logic = Network | Aig;

/** The node behind each output. */
export function outputNodes(logic: Logic): readonly number[] {
  return logic.kind === 'aig' ? logic.outputs.map(nodeOf) : logic.outputs;
}

/** How many fanin pins and outputs read each node, counting only logic that reaches an output. Choices do not count. */
export function fanoutCounts(logic: Logic): Int32Array {
  const counts = new Int32Array(logic.nodeCount);
  for (const node of outputNodes(logic)) counts[node]++;
  if (logic.kind === 'aig') {
    for (let node = logic.nodeCount - 1; node > logic.inputCount; node--) {
      if (counts[node] === 0) continue;
      counts[nodeOf(logic.left[node])]++;
      counts[nodeOf(logic.right[node])]++;
    }
    return counts;
  }
  for (let node = logic.nodeCount - 1; node >= logic.inputCount; node--) {
    if (counts[node] === 0) continue;
    for (let at = logic.faninStart[node]; at < logic.faninStart[node + 1]; at++) counts[logic.faninList[at]]++;
  }
  return counts;
}

/** Each node's level: ANDs in an `Aig`, and LUTs in a `Network`, where wires and constants add none. */
export function levelsOf(logic: Logic): Int32Array {
  const levels = new Int32Array(logic.nodeCount);
  if (logic.kind === 'aig') {
    for (let node = logic.firstAnd; node < logic.nodeCount; node++) {
      levels[node] = 1 + Math.max(levels[nodeOf(logic.left[node])], levels[nodeOf(logic.right[node])]);
    }
    return levels;
  }
  for (let node = logic.inputCount; node < logic.nodeCount; node++) {
    let latest = 0;
    for (let at = logic.faninStart[node]; at < logic.faninStart[node + 1]; at++) {
      latest = Math.max(latest, levels[logic.faninList[at]]);
    }
    levels[node] = logic.isLut(node) ? latest + 1 : latest;
  }
  return levels;
}

/** The size of some logic. */
export interface Measures {
  /** ANDs in an `Aig`; in a `Network`, nodes that are neither wires nor constants. */
  readonly nodes: number;
  /** The fanins of those nodes. */
  readonly edges: number;
  readonly depth: number;
  /** Entry `n` counts the nodes that have `n` fanins. */
  readonly widths: readonly number[];
}

/** The size and the depth of some logic. */
export function measure(logic: Logic): Measures {
  const levels = levelsOf(logic);
  const depth = outputNodes(logic).reduce((deepest, node) => Math.max(deepest, levels[node]), 0);
  if (logic.kind === 'aig') {
    return { nodes: logic.andCount, edges: 2 * logic.andCount, depth, widths: [0, 0, logic.andCount] };
  }
  const widths = [0];
  let nodes = 0;
  let edges = 0;
  for (let node = logic.inputCount; node < logic.nodeCount; node++) {
    if (!logic.isLut(node)) continue;
    const width = logic.faninCount(node);
    while (widths.length <= width) widths.push(0);
    widths[width]++;
    nodes++;
    edges += width;
  }
  return { nodes, edges, depth, widths };
}
