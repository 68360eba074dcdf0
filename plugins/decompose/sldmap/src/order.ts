import { nodeOf } from 'riffler/netlist';
import type { MappingGraph } from './mapping-graph.ts';

/**
 * The gates that `outputs` may need, by strongly connected components in topological order, and within one in the
 * order of `settled`. Ignoring the branches that read a later ugate breaks every cycle and keeps every label.
 */
export function acyclicOrder(graph: MappingGraph, outputs: readonly number[], settled: readonly number[]): number[] {
  const components = componentsOf(graph, outputs);
  return settled
    .filter((ugate) => ugate >= graph.firstGate && components[ugate] >= 0)
    .sort((a, b) => components[a] - components[b]);
}

/** Tarjan's algorithm. A component is numbered after those that it reads; a ugate that is not reached has -1. */
function componentsOf(graph: MappingGraph, roots: readonly number[]): Int32Array {
  const { start, items } = graph.branches;
  const components = new Int32Array(graph.ugateCount).fill(-1);
  const numbers = new Int32Array(graph.ugateCount);
  const lowest = new Int32Array(graph.ugateCount);
  /** How many inputs of its branches each ugate has visited. */
  const cursors = new Int32Array(graph.ugateCount);
  const open: number[] = [];
  const path: number[] = [];
  let visited = 0;
  let found = 0;
  const enter = (ugate: number): void => {
    numbers[ugate] = ++visited;
    lowest[ugate] = visited;
    open.push(ugate);
    path.push(ugate);
  };
  for (const root of roots) {
    if (numbers[root] === 0) enter(root);
    while (path.length > 0) {
      const ugate = path[path.length - 1];
      const at = start[ugate] + (cursors[ugate] >> 1);
      if (at < start[ugate + 1]) {
        const input = nodeOf((cursors[ugate] & 1 ? graph.right : graph.left)[items[at]]);
        if (numbers[input] === 0) {
          enter(input);
          continue;
        }
        if (components[input] < 0) lowest[ugate] = Math.min(lowest[ugate], lowest[input]);
        cursors[ugate]++;
        continue;
      }
      path.pop();
      if (lowest[ugate] < numbers[ugate]) continue;
      while (components[ugate] < 0) components[open.pop() as number] = found;
      found++;
    }
  }
  return components;
}
