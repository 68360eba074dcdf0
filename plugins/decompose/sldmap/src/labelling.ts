import type { WorkLimit } from 'riffler/core';
import { nodeOf } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';
import { Groups, type MappingGraph } from './mapping-graph.ts';
import type { Solutions } from './solutions.ts';

export interface Labelling {
  readonly labels: Int32Array;
  /** The smallest cut that gives each ugate its label. */
  readonly fastest: Int32Array;
  /** The ugates that have a label, each after the inputs of its fastest branch. */
  readonly settled: readonly number[];
}

/** What keeping a cut counts as. It is high so that the limit also bounds memory. */
const CUT_STEPS = 100;

/**
 * DAG-Map's labels on a graph with cycles. Each ugate keeps the `smallest` cut that gives it its label, or `all` of
 * them. No branch has a lower label, or at the same label a smaller cut, than its inputs, so cuts are final in rising
 * order of the two, as the nodes are in a search for shortest paths.
 */
export function labelUgates(
  graph: MappingGraph,
  solutions: Solutions,
  arrivals: readonly number[],
  keep: 'smallest' | 'all',
  limit: WorkLimit,
): Labelling {
  const { ugateCount, firstGate } = graph;
  const { cuts } = solutions;
  const readers = new Groups(ugateCount, graph.left, graph.right);
  const labels = new Int32Array(ugateCount).fill(2 ** 30, firstGate);
  const fastest = new Int32Array(ugateCount).fill(-1);
  /** By ugate: the cuts of the least label so far, and those of them that are final. */
  const kept: number[][] = Array.from({ length: ugateCount }, (_, ugate) => (ugate < firstGate ? [ugate] : []));
  const final: number[][] = kept.map(() => []);
  const settled: number[] = [];
  const waiting = new Heap<number>();
  labels.set(arrivals, 1);
  for (let input = 0; input < firstGate; input++) waiting.push(input, -1);

  const outdoes = (solution: number, other: number): boolean =>
    keep === 'all' ? cuts.isSubset(solution, other) : cuts.sizes[solution] <= cuts.sizes[other];

  const offer = (branch: number, left: number, right: number, label: number): void => {
    const ugate = nodeOf(graph.product[branch]);
    const solution = label > labels[ugate] ? -1 : solutions.join(branch, left, right);
    if (solution < 0) return;
    const rivals = label < labels[ugate] ? [] : kept[ugate];
    if (keep === 'all') limit.spend(1 + rivals.length);
    if (cuts.height(solution, labels) >= label || rivals.some((rival) => outdoes(rival, solution))) {
      solutions.undo();
      return;
    }
    if (keep === 'all') limit.spend(CUT_STEPS);
    kept[ugate] = [...rivals.filter((rival) => !outdoes(solution, rival)), solution];
    labels[ugate] = label;
    waiting.push(solution, label * (cuts.width + 1) + cuts.sizes[solution]);
  };

  /** Joins `solution`, a cut of the input `ugate` that has just become final, with those of the other input. */
  const tryBranch = (branch: number, ugate: number, solution: number): void => {
    const left = nodeOf(graph.left[branch]);
    const right = nodeOf(graph.right[branch]);
    if (final[left].length === 0 || final[right].length === 0) return;
    const latest = Math.max(labels[left], labels[right]);
    const partsOf = (input: number): readonly number[] => {
      if (labels[input] < latest) return [input];
      return input === ugate ? [solution] : final[input];
    };
    for (const first of partsOf(left)) for (const second of partsOf(right)) offer(branch, first, second, latest);
    offer(branch, left, right, latest + 1);
  };

  while (waiting.size > 0) {
    const solution = waiting.pop();
    const ugate = solution < firstGate ? solution : nodeOf(graph.product[solutions.branch[solution]]);
    if (!kept[ugate].includes(solution)) continue;
    if (final[ugate].push(solution) === 1) {
      fastest[ugate] = solution;
      settled.push(ugate);
    }
    for (let at = readers.start[ugate]; at < readers.start[ugate + 1]; at++) {
      tryBranch(readers.items[at], ugate, solution);
    }
  }
  return { labels, fastest, settled };
}
