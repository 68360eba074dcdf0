import { Random } from '@riffler/netlist';
import libraryMatching from 'edmonds-blossom-fixed';
import { expect, test } from 'vitest';
import { maximumWeightMatching } from './matching.ts';

function randomGraph(random, vertexCount, edgeCount, weightOf) {
  const column = (entry) => Array.from({ length: edgeCount }, entry);
  const end = () => random.below(vertexCount);
  return { vertexCount, from: column(end), to: column(end), weights: column(weightOf) };
}

function solve(graph, maximumCardinality) {
  const edges = [...maximumWeightMatching(graph, { maximumCardinality })];
  expect(new Set(edges.flatMap((edge) => [graph.from[edge], graph.to[edge]])).size).toBe(2 * edges.length);
  return { size: edges.length, weight: edges.reduce((sum, edge) => sum + graph.weights[edge], 0) };
}

/** The best weight over all vertex subsets, when each edge earns `bonus` on top of its weight. */
function bruteForce({ vertexCount, from, to, weights }, bonus) {
  const best = new Float64Array(1 << vertexCount);
  for (let subset = 0; subset < best.length; subset++) {
    for (let edge = 0; edge < from.length; edge++) {
      const ends = (1 << from[edge]) | (1 << to[edge]);
      if (from[edge] === to[edge] || (subset & ends) !== ends) continue;
      best[subset] = Math.max(best[subset], best[subset ^ ends] + weights[edge] + bonus);
    }
  }
  return best.at(-1);
}

test.each([false, true])('agrees with brute force (maximum cardinality: %s)', (maximumCardinality) => {
  const random = new Random(1);
  const bonus = maximumCardinality ? 2 ** 40 : 0;
  for (let round = 0; round < 2000; round++) {
    const range = [2, 5, 20, 2 ** 31][round % 4];
    const lowest = round % 3 === 0 ? -Math.floor(range / 2) : 0;
    const graph = randomGraph(random, 1 + random.below(10), random.below(30), () => lowest + random.below(range));
    const { size, weight } = solve(graph, maximumCardinality);
    expect(weight + size * bonus, `round ${round}`).toBe(bruteForce(graph, bonus));
  }
});

test.each([false, true])('agrees with a library (maximum cardinality: %s)', (maximumCardinality) => {
  const random = new Random(2);
  for (let round = 0; round < 250; round++) {
    const vertexCount = 20 + random.below(100);
    const range = [1, 3, 10, 300, 100_000][round % 5];
    const lowest = round % 2 ? 1 : 10 * range;
    const edgeCount = vertexCount * (1 + random.below(5));
    const graph = randomGraph(random, vertexCount, edgeCount, () => lowest + random.below(range));
    // Short edges make many odd cycles, and so nested blossoms.
    if (round % 3) graph.to = graph.from.map((vertex) => (vertex + 1 + random.below(5)) % vertexCount);
    // Weights that are sums over the ends make many edges tight at once, and many blossoms expand.
    if (round % 4 === 0) graph.weights = graph.from.map((from, edge) => lowest + ((from + graph.to[edge]) >> 2));
    const edges = graph.from
      .map((from, edge) => [from, graph.to[edge], graph.weights[edge]])
      .filter(([a, b]) => a !== b);
    const mates = libraryMatching(edges, maximumCardinality);
    const matchedWeight = new Map();
    for (const [a, b, weight] of edges) {
      if (mates[a] === b) matchedWeight.set(Math.min(a, b), Math.max(weight, matchedWeight.get(Math.min(a, b)) ?? 0));
    }
    const { size, weight } = solve(graph, maximumCardinality);
    expect(weight, `round ${round}`).toBe([...matchedWeight.values()].reduce((sum, each) => sum + each, 0));
    if (maximumCardinality) expect(size).toBe(matchedWeight.size);
  }
});

test('matches as many vertices as it can without weights, however deep the blossoms nest', () => {
  const vertexCount = 50_001;
  const from = Array.from({ length: 2 * vertexCount - 3 }, (_, edge) => edge >> 1);
  const to = from.map((vertex, edge) => vertex + 1 + (edge & 1));
  expect(maximumWeightMatching({ vertexCount, from, to })).toHaveLength(25_000);
});

test('returns edge numbers in rising order', () => {
  const path = { vertexCount: 4, from: [2, 1, 0], to: [3, 2, 1], weights: [1, 5, 1] };
  expect([...maximumWeightMatching(path)]).toEqual([1]);
  expect([...maximumWeightMatching(path, { maximumCardinality: true })]).toEqual([0, 2]);
  expect(maximumWeightMatching({ vertexCount: 0, from: [], to: [] })).toHaveLength(0);
});

test('refuses malformed graphs', () => {
  const graph = { vertexCount: 2, from: [0], to: [1] };
  expect(() => maximumWeightMatching({ ...graph, to: [2] })).toThrow('vertices are 0 to 1');
  expect(() => maximumWeightMatching({ ...graph, weights: [] })).toThrow('one entry for each edge');
  expect(() => maximumWeightMatching({ ...graph, weights: [0.5] })).toThrow('32-bit integers');
});
