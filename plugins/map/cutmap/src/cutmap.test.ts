import { arrivalTimes, structuralCover, WorkLimit } from '@riffler/core';
import { ConeFlow } from '@riffler/mapping';
import { Random } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { allCuts, gatesOf, mapAsWritten, optimalDepth, randomSubject, range, sizeOfCover } from '#test/covers';
import plugin from './index.ts';
import { MinCostCut } from './min-cost-cut.ts';

test('cutmap conforms', () => checkPlugin(plugin, { options: [{}, { pruning: false, largeMffc: 1 }] }));

test('the cut search finds the least cost, and pruning only saves flows', () => {
  const flows = [0, 0];
  for (const seed of range(16)) {
    const random = new Random(seed);
    const k = 3 + (seed % 4);
    const network = randomSubject(seed, { gates: 30, inputs: 12 }).logic;
    const costs = Uint8Array.from(range(network.nodeCount), (node) => Number(node >= 12 && random.below(5) > 0));
    const labels = range(network.nodeCount).map((node) => Number(node >= 12 && random.below(5) === 0));
    const costOf = (cut) => cut.reduce((sum, leaf) => sum + costs[leaf], 0);
    const cuts = allCuts(network, k);
    for (const pruning of [0, 1]) {
      const search = new MinCostCut(new ConeFlow(network, new WorkLimit('test', 99)), k, costs, labels, pruning === 1);
      for (const gate of gatesOf(network)) {
        const allowed = cuts[gate].filter((cut) => cut.every((leaf) => labels[leaf] === 0));
        if (allowed.length === 0) continue;
        const found = search.find(network.fanins(gate), 0);
        expect(allowed.map(String)).toContain(String(found));
        expect(costOf(found)).toBe(Math.min(...allowed.map(costOf)));
      }
      flows[pruning] += search.flows;
    }
  }
  expect(flows[1]).toBeLessThan(flows[0]);
});

test('it meets the optimal depth and each looser bound, which it uses', async () => {
  const depths = [0, 0, 0];
  for (const seed of range(20)) {
    const k = 3 + (seed % 3);
    const late = seed % 4;
    const subject = randomSubject(seed, { gates: 80, inputs: 12, outputs: 10, width: 2 + (seed % 2) });
    const delays = { netDelay: (node) => (node === 0 ? late : 0) };
    const optimum = optimalDepth(subject.logic, k, delays);
    for (const slack of range(3)) {
      const { design } = await mapAsWritten(arrivalTimes.set(subject, new Map([['x0', late]])), {
        map: plugin,
        k,
        slack,
      });
      const size = sizeOfCover(structuralCover.get(design), delays);
      expect(size.depth).toBeLessThanOrEqual(optimum + slack);
      depths[slack] += size.depth;
    }
  }
  expect(depths[2]).toBeGreaterThan(depths[0]);
});
