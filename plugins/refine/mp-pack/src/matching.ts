import { maximumWeightMatching } from 'riffler/solvers';

/** The hyperedges that one exhaustive search takes on. */
const BATCH = 12;

/**
 * Disjoint edges of a hypergraph, at least half as many as there can be: a maximum matching of the edges of two
 * vertices, then an exhaustive search among the larger ones that are still free.
 */
export function matchHypergraph<Edge extends { readonly vertices: readonly number[] }>(
  vertexCount: number,
  edges: readonly Edge[],
): Edge[] {
  const simple = edges.filter(({ vertices }) => vertices.length === 2);
  const [from, to] = [0, 1].map((end) => simple.map(({ vertices }) => vertices[end]));
  const chosen = Array.from(maximumWeightMatching({ vertexCount, from, to }), (edge) => simple[edge]);
  const taken = new Set(chosen.flatMap(({ vertices }) => vertices));
  const largestMatching = ([first, ...others]: readonly Edge[]): Edge[] => {
    if (!first) return [];
    const apart = others.filter(({ vertices }) => !vertices.some((vertex) => first.vertices.includes(vertex)));
    const withFirst = [first, ...largestMatching(apart)];
    const without = apart.length < others.length ? largestMatching(others) : [];
    return without.length > withFirst.length ? without : withFirst;
  };
  const batch: Edge[] = [];
  edges.forEach((edge, index) => {
    if (!edge.vertices.some((vertex) => taken.has(vertex))) batch.push(edge);
    if (batch.length < BATCH && index < edges.length - 1) return;
    for (const match of largestMatching(batch.splice(0))) {
      chosen.push(match);
      for (const vertex of match.vertices) taken.add(vertex);
    }
  });
  return chosen;
}
