import { nodeOf } from '@riffler/netlist';
import { Heap } from '@riffler/solvers';
import { Groups, type MappingGraph } from './mapping-graph.ts';
import type { Solutions } from './solutions.ts';

export interface Labelling {
  readonly labels: Int32Array;
  /** The smallest cut that gives each ugate its label. */
  readonly fastest: Int32Array;
  /** The ugates that have a label, each after the inputs of its fastest branch. */
  readonly settled: readonly number[];
}

/**
 * DAG-Map's labels on a graph with cycles. No branch has a lower label, or at the same label a smaller cut, than its
 * inputs, so ugates are final in rising order of the two, as the nodes are in a search for shortest paths.
 */
export function labelUgates(graph: MappingGraph, solutions: Solutions, arrivals: readonly number[]): Labelling {
  const { ugateCount, firstGate } = graph;
  const { cuts } = solutions;
  const readers = new Groups(ugateCount, graph.left, graph.right);
  const labels = new Int32Array(ugateCount);
  const fastest = new Int32Array(ugateCount).fill(-1);
  const keys = new Float64Array(ugateCount).fill(Infinity);
  const isSettled = new Uint8Array(ugateCount);
  const settled: number[] = [];
  const waiting = new Heap<number>();
  labels.set(arrivals, 1);
  for (let input = 0; input < firstGate; input++) waiting.push(input, -1);

  const tryBranch = (branch: number): void => {
    const ugate = nodeOf(graph.product[branch]);
    const left = nodeOf(graph.left[branch]);
    const right = nodeOf(graph.right[branch]);
    if (isSettled[ugate] || !isSettled[left] || !isSettled[right]) return;
    const latest = Math.max(labels[left], labels[right]);
    const part = (input: number): number => (labels[input] < latest || input < firstGate ? input : fastest[input]);
    let solution = solutions.join(branch, part(left), part(right));
    if (solution >= 0 && cuts.height(solution, labels) >= latest) {
      solutions.undo();
      solution = -1;
    }
    const label = solution >= 0 ? latest : latest + 1;
    if (solution < 0) solution = solutions.join(branch, left, right);
    const key = label * (cuts.width + 1) + cuts.sizes[solution];
    if (key >= keys[ugate]) {
      solutions.undo();
      return;
    }
    keys[ugate] = key;
    labels[ugate] = label;
    fastest[ugate] = solution;
    waiting.push(ugate, key);
  };

  while (waiting.size > 0) {
    const ugate = waiting.pop();
    if (isSettled[ugate]) continue;
    isSettled[ugate] = 1;
    settled.push(ugate);
    for (let at = readers.start[ugate]; at < readers.start[ugate + 1]; at++) tryBranch(readers.items[at]);
  }
  return { labels, fastest, settled };
}
