import { WorkLimit } from '@riffler/core';
import { toAig, toNetwork } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { allCuts, designOf, gatesOf, optimalLabels, randomSubject, range } from '#test/covers';
import { BottomUpCuts } from './bottom-up.ts';
import { storeCuts } from './enumerator.ts';
import { FactorCuts } from './factor-cuts.ts';
import { TopDownCuts } from './top-down.ts';

const limit = () => new WorkLimit('test', 1000);
const listsOf = (logic, enumerator) =>
  storeCuts(logic, enumerator, limit()).map((list) => range(list.count).map((cut) => list.cut(cut)));
const asText = (lists) => lists.map((cuts) => cuts.map(String).sort());
const minimal = (cuts) =>
  cuts.filter((cut) => !cuts.some((other) => other.length < cut.length && other.every((leaf) => cut.includes(leaf))));
const factorCuts = (network, k, complete, expansion) =>
  new FactorCuts(network, k, [], limit(), { complete, expansion, most: Infinity });

function labelsOver(lists) {
  const labels = [];
  for (const cuts of lists) {
    const heights = cuts.map((cut) => Math.max(-1, ...cut.map((leaf) => labels[leaf])));
    labels.push(cuts.length > 0 ? 1 + Math.min(...heights) : 0);
  }
  return labels;
}

const cases = range(40).map((seed) => {
  const shape = { gates: 36, inputs: 5 + 7 * (seed % 4), outputs: 3, width: 2 + Number(seed % 5 === 0) };
  const network = randomSubject(seed, shape).logic;
  const k = 3 + (seed % 3);
  return { network, k, every: allCuts(network, k) };
});

test('the exhaustive enumerators all give exactly the minimal cuts', () => {
  for (const { network, k, every } of cases) {
    const expected = asText(every.map(minimal));
    expect(asText(listsOf(network, new BottomUpCuts(network, k, limit())))).toEqual(expected);
    expect(asText(listsOf(network, new TopDownCuts(network, k, limit())))).toEqual(expected);
    expect(asText(listsOf(network, factorCuts(network, k, true, 'all')))).toEqual(expected);
    const withDominated = new BottomUpCuts(network, k, limit(), { keepDominated: true });
    expect(asText(listsOf(network, withDominated))).toEqual(asText(every));
  }
});

test('top-down enumeration finds the cut that Theorem 2 of its paper rules out', () => {
  const network = designOf('c: a b', 'd: c a', 'e: d b', 'y: e b').logic;
  expect(listsOf(network, new TopDownCuts(network, 3, limit())).at(-1)).toContainEqual([0, 1]);
});

test('the partial enumerators give fewer cuts, and all but partial factorization keep the labels', () => {
  const counts = [0, 0, 0];
  let total = 0;
  for (const { network, k, every } of cases) {
    const labels = optimalLabels(network, k);
    const known = asText(every);
    total += every.flatMap(minimal).length;
    const enumerators = [
      new TopDownCuts(network, k, limit(), labels),
      factorCuts(network, k, true, 'late'),
      factorCuts(network, k, false, 'late'),
    ];
    enumerators.forEach((enumerator, index) => {
      const lists = listsOf(network, enumerator);
      counts[index] += lists.flat().length;
      expect(lists.flatMap((cuts, node) => cuts.filter((cut) => !known[node].includes(String(cut))))).toEqual([]);
      expect(gatesOf(network).filter((gate) => lists[gate].length === 0)).toEqual([]);
      if (index < 2) expect(labelsOver(lists)).toEqual(labels);
    });
  }
  for (const count of counts) expect(count).toBeLessThan(total);
});

test('a truncated list is never empty', () => {
  const { logic } = randomSubject(1, { gates: 80, inputs: 12, width: 5 });
  const enumerator = new BottomUpCuts(logic, 5, limit(), { most: 1 });
  expect(
    listsOf(logic, enumerator)
      .slice(logic.inputCount)
      .map((cuts) => cuts.length),
  ).toEqual(gatesOf(logic).map(() => 1));
  expect(enumerator.truncated).toBeGreaterThan(0);
});

test('an AIG has the cuts of the same gates as a network', () => {
  const aig = toAig(designOf('p: a b', 'q: p c', 'r: p d', 'y: q r').logic);
  const network = toNetwork(aig);
  const shifted = listsOf(aig, new BottomUpCuts(aig, 3, limit())).map((cuts) =>
    cuts.map((cut) => cut.map((leaf) => leaf - 1)),
  );
  expect(asText(shifted.slice(1))).toEqual(asText(allCuts(network, 3).map(minimal)));
});

test('enumeration stops at its limit', () => {
  const { network } = cases[0];
  expect(() => listsOf(network, new BottomUpCuts(network, 6, new WorkLimit('test', 1e-5)))).toThrow(/its limit/);
});

test('a truncated list keeps the cut that makes a cone one LUT', () => {
  const network = randomSubject(3, { gates: 120, inputs: 6, width: 2 }).logic;
  const enumerator = new BottomUpCuts(network, 6, limit(), { most: 6 });
  expect(Math.max(...labelsOver(listsOf(network, enumerator)))).toBe(1);
  expect(enumerator.truncated).toBeGreaterThan(0);
});
