import { type Aig, nodeOf } from 'riffler/netlist';
import type { Support } from './groups.ts';
import { ANY_TIME, type Goal, type Mapping } from './mapping.ts';

/** The LUTs of a mapping that are narrow enough to collapse, and that an output or a wider LUT reads. */
export interface Roots {
  readonly nodes: readonly number[];
  /** When each can arrive now, and when it must, if the mapping is to get no deeper. */
  readonly arrivals: readonly number[];
  readonly deadlines: readonly number[];
  /** Whether there are no wider LUTs. */
  readonly areAll: boolean;
}

export function findRoots(
  aig: Aig,
  { cover, depth, earliest }: Mapping,
  supports: readonly Support[],
  goal: Goal,
): Roots {
  const { lutDelay, inputArrivals } = goal.timing;
  const arrivals = new Int32Array(aig.nodeCount);
  arrivals.set(inputArrivals, 1);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    for (let index = 0; index < cover.sizes[node]; index++) {
      arrivals[node] = Math.max(arrivals[node], arrivals[cover.leaf(node, index)] + lutDelay);
    }
  }
  const required = new Int32Array(aig.nodeCount).fill(ANY_TIME);
  for (const [output, literal] of aig.outputs.entries()) {
    required[nodeOf(literal)] = goal.preserveLevels ? depth : ANY_TIME - 1;
    arrivals[nodeOf(literal)] = earliest[output];
  }
  const nodes: number[] = [];
  let areAll = true;
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    if (required[node] === ANY_TIME) continue;
    if (supports[node]) {
      nodes.push(node);
      continue;
    }
    areAll = false;
    for (let index = 0; index < cover.sizes[node]; index++) {
      const leaf = cover.leaf(node, index);
      required[leaf] = Math.min(required[leaf], required[node] - lutDelay);
    }
  }
  nodes.reverse();
  return {
    nodes,
    arrivals: nodes.map((node) => Math.min(arrivals[node], required[node])),
    deadlines: nodes.map((node) => required[node]),
    areAll,
  };
}
