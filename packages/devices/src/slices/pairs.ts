import { offerSharingPairs } from '@riffler/blocks';
import type { Network } from '@riffler/netlist';
import { Heap, maximumWeightMatching } from '@riffler/solvers';
import type { Paths } from './paths.ts';

/** How many of its neighbours a LUT is tried with. */
const REACH = 6;

/** As many pairs of `luts` as can each share a site with `pins` inputs, with as many inputs in common as can be. */
export function matchPairs(network: Network, luts: readonly number[], pins: number): [number, number][] {
  const small = luts.filter((lut) => network.faninCount(lut) <= pins);
  const inputs = small.map((lut) => network.fanins(lut));
  const graph = { vertexCount: small.length, from: [] as number[], to: [] as number[], weights: [] as number[] };
  offerSharingPairs(new Map(inputs.entries()), { lutInputs: pins, pins, minShared: 0, reach: REACH }, (a, b) => {
    const shared = inputs[a].filter((net) => inputs[b].includes(net)).length;
    if (inputs[a].length + inputs[b].length - shared > pins) return;
    graph.from.push(a);
    graph.to.push(b);
    graph.weights.push(shared > 0 ? 2 : 1);
  });
  const edges = maximumWeightMatching(graph, { maximumCardinality: true });
  return Array.from(edges, (edge) => [small[graph.from[edge]], small[graph.to[edge]]]);
}

/**
 * The pairs that can be written as one cell. Other tools take each output of a cell to depend on all of its inputs, so
 * a pair that would then close a loop or lengthen the longest path is left as two. `paths` is changed.
 */
export function pairsAsCells(pairs: readonly (readonly [number, number])[], paths: Paths): Map<number, number> {
  const { arcs, arrivals, required } = paths;
  paths.require(paths.depth);
  const partners = new Map(pairs.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));
  const readers: number[][] = arcs.map(() => []);
  for (const [node, { leaves }] of arcs.entries()) for (const leaf of leaves) readers[leaf].push(node);
  const missing = Int32Array.from(arcs, ({ leaves }) => leaves.length);
  const ready = [...arcs.keys()].filter((node) => missing[node] === 0);
  const settle = (node: number): void => {
    for (const reader of readers[node]) if (--missing[reader] === 0) ready.push(reader);
  };
  // A LUT waits for its partner. When nothing else can move, the one that is due first gives up.
  const waiting = new Set<number>();
  const byDeadline = new Heap<number>();
  const cells = new Map<number, number>();
  while (ready.length > 0 || waiting.size > 0) {
    const node = ready.pop();
    if (node === undefined) {
      const first = byDeadline.pop();
      if (!waiting.delete(first)) continue;
      partners.delete(partners.get(first) ?? -1);
      settle(first);
      continue;
    }
    arrivals[node] = paths.arrivalBy(node, arcs[node]);
    const partner = partners.get(node);
    if (partner === undefined) settle(node);
    else if (waiting.delete(partner)) {
      const time = Math.max(arrivals[node], arrivals[partner]);
      if (time <= Math.min(required[node], required[partner])) {
        arrivals[node] = arrivals[partner] = time;
        cells.set(node, partner).set(partner, node);
      }
      settle(node);
      settle(partner);
    } else {
      waiting.add(node);
      byDeadline.push(node, required[node]);
    }
  }
  return cells;
}
