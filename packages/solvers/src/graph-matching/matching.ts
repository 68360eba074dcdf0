import { Forest } from './forest.ts';
import { Adjacency, type MatchingGraph } from './graph.ts';

/**
 * The edges of a maximum-weight matching, in rising order. With `maximumCardinality` it is the heaviest of the
 * matchings that have the most edges.
 *
 * This is the blossom algorithm of Edmonds ("Maximum Matching and a Polyhedron with 0,1-Vertices", 1965).
 */
export function maximumWeightMatching(
  graph: MatchingGraph,
  options: { readonly maximumCardinality?: boolean } = {},
): Int32Array {
  const adjacency = new Adjacency(graph);
  const startDual = adjacency.weight.reduce((heaviest, weight) => Math.max(heaviest, weight), 0);
  // The matching is always the heaviest of its size. Past `startDual`, making it larger no longer adds weight.
  const matchedArcs = new Forest(adjacency, startDual).run(options.maximumCardinality ? Infinity : startDual);
  return matchedArcs
    .filter((arc) => arc % 2 === 0)
    .map((arc) => arc / 2)
    .sort();
}
