import { WorkLimit } from '@riffler/core';
import { Random } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { allCuts, coneOf, gatesOf, optimalLabels, randomSubject, range } from '#test/covers';
import { FlowLabels } from './labelling.ts';

const labelling = (network, k, arrivals = range(network.inputCount).fill(0), millions = 10) =>
  new FlowLabels(network, k, arrivals, new WorkLimit('test', millions));

test('every label is the optimal depth of its cone, from any arrival times', () => {
  for (const seed of range(40)) {
    const k = 3 + (seed % 3);
    const network = randomSubject(seed, { width: 2 + (seed % 2) }).logic;
    const arrivals = range(network.inputCount).map((input) => (seed % 4 === 0 ? input % 3 : 0));
    const flow = labelling(network, k, arrivals);
    flow.labelAll();
    expect(flow.labels).toEqual(optimalLabels(network, k, { netDelay: (node) => arrivals[node] ?? 0 }));
  }
});

test('under any labels, the cut is a minimum one and its cone holds that of every other', () => {
  for (const seed of range(25)) {
    const random = new Random(seed);
    const network = randomSubject(seed, { width: 2, gates: 30, inputs: 6 }).logic;
    const flow = labelling(network, 4);
    for (const gate of gatesOf(network)) flow.labels[gate] = random.below(2);
    allCuts(network, 4).forEach((cuts, root) => {
      if (cuts.length === 0) return;
      const allowed = cuts.filter((cut) => cut.every((leaf) => flow.labels[leaf] === 0));
      const found = flow.minimumCut(network.fanins(root), 0);
      expect(found === undefined).toBe(allowed.length === 0);
      if (!found) return;
      expect(allowed).toContainEqual(found);
      expect(found.length).toBe(Math.min(...allowed.map((cut) => cut.length)));
      const inside = (cut) => coneOf(network, root, (node) => cut.includes(node)).gates;
      const others = allowed.filter((cut) => cut.length === found.length).flatMap(inside);
      expect(new Set(others)).toEqual(new Set(inside(found)));
    });
  }
});

test('a search past its limit names the limit and a plugin that scales', () => {
  const network = randomSubject(1).logic;
  expect(() => labelling(network, 4, undefined, 0.0001).labelAll()).toThrow(/limit of 0.0001 million.*priority-cuts/);
});
