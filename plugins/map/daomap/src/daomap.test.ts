import { structuralCover, WorkLimit } from '@riffler/core';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { designOf, mapAsWritten, optimalDepth, optimalLabels, randomSubject, range, sizeOfCover } from '#test/covers';
import { Estimates } from './estimates.ts';
import plugin from './index.ts';

const switches = ['propagation', 'cutCost', 'duplication', 'sharing', 'slack', 'probing'];
const techniques = (off) => Object.fromEntries(switches.map((name, bit) => [name, !((off >> bit) & 1)]));
const estimate = (network, k) => new Estimates(network, k, [], techniques(0), new WorkLimit('test', 99));

test('daomap conforms', () => checkPlugin(plugin, { options: [{}, { ...techniques(63), passes: 1 }] }));

test("arrivals are FlowMap's labels, and every combination of switches gives its depth", async () => {
  for (const seed of range(8)) {
    const k = 3 + (seed % 3);
    const subject = randomSubject(seed, { gates: 60, inputs: 12, outputs: 8, width: 2 + (seed % 2) });
    expect([...estimate(subject.logic, k).arrivals]).toEqual(optimalLabels(subject.logic, k));
    const optimum = optimalDepth(subject.logic, k);
    for (const off of range(8, 8 * seed)) {
      const { design } = await mapAsWritten(subject, {
        map: [plugin, { ...techniques(off), passes: 1 + (off % 3) }],
        k,
      });
      expect(sizeOfCover(structuralCover.get(design)).depth).toBe(optimum);
    }
  }
});

test('areas follow formulas 5 to 7', () => {
  const network = designOf('p: a b', 'y: p c', 'z: p d').logic;
  const estimates = estimate(network, 3);
  const [y] = network.outputs;
  const cuts = estimates.cuts[y];
  const areaOfSize = (size) =>
    estimates.area(
      y,
      range(cuts.count).find((cut) => cuts.sizes[cut] === size),
    );
  expect(areaOfSize(2)).toBeCloseTo(1.6 / 1.8 / 2 + 1.6 / 1.4);
  expect(areaOfSize(3)).toBeCloseTo(2.4 / 2.4 + 1 / 3);
});
