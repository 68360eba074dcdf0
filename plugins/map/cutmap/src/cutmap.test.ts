import { arrivalTimes, structuralCover, WorkLimit } from '@riffler/core';
import { ConeFlow, FlowLabels } from '@riffler/mapping';
import { Random } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test, vi } from 'vitest';
import {
  allCuts,
  designOf,
  gatesOf,
  mapAsWritten,
  optimalDepth,
  randomSubject,
  range,
  sizeOfCover,
} from '#test/covers';
import plugin from './index.ts';
import { CutMapper } from './mapper.ts';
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

/** The gates that reach an output only through `root`, itself included. */
function mffcOf(network, root) {
  const live = new Set(network.outputs.filter((node) => node !== root));
  for (const node of live) for (const fanin of network.fanins(node)) if (fanin !== root) live.add(fanin);
  return gatesOf(network).filter((gate) => !live.has(gate));
}

test("each gate takes the cheapest cut that is in time, at the paper's costs", () => {
  let lateLeaves = 0;
  for (const seed of range(12)) {
    const k = 3 + (seed % 2);
    const network = randomSubject(seed, { gates: 90, inputs: 16, outputs: 8, width: 2 }).logic;
    const labelling = new FlowLabels(network, k, range(16).fill(0), new WorkLimit('test', 99));
    const mapper = new CutMapper(labelling, { largeMffc: 3, pruning: true });
    const bound = labelling.depth();
    const cuts = allCuts(network, k);
    const mffcs = gatesOf(network).map((gate) => mffcOf(network, gate));
    const isInside = (gate) => mffcs.some((mffc) => mffc.includes(gate) && mffc.at(-1) !== gate);
    const large = mffcs.filter((mffc) => mffc.length >= 3 && !isInside(mffc.at(-1))).map((mffc) => mffc.at(-1));
    const free = new Set([...range(16), ...network.outputs, ...large]);
    const costOf = (cut) => cut.filter((leaf) => !free.has(leaf)).length;
    const chosen = new Map();
    const latestOf = (node) =>
      Math.min(bound, ...[...chosen].flatMap(([root, cut]) => (cut.includes(node) ? latestOf(root) - 1 : [])));

    const setCut = mapper.setCut.bind(mapper);
    mapper.setCut = (node, leaves) => {
      if (mapper.mapped[node] && leaves.length > 0) {
        const latest = latestOf(node);
        const inTime = cuts[node].filter((cut) => cut.every((leaf) => labelling.labels[leaf] < latest));
        expect(costOf(leaves)).toBe(Math.min(...inTime.map(costOf)));
        chosen.set(node, leaves);
        for (const leaf of leaves) free.add(leaf);
        lateLeaves += leaves.filter((leaf) => labelling.labels[leaf] >= labelling.labels[node]).length;
      }
      setCut(node, leaves);
    };
    expect(sizeOfCover(mapper.map(bound)).depth).toBe(bound);
  }
  expect(lateLeaves).toBeGreaterThan(0);
});

test('a gate with slack may read a LUT whose label has risen above its own', () => {
  const network = designOf('p: a b', 'y: p c').logic;
  const [p, y] = gatesOf(network);
  const labelling = new FlowLabels(network, 3, [0, 0, 0], new WorkLimit('test', 1));
  const mapper = new CutMapper(labelling, { largeMffc: 5, pruning: true });
  labelling.labels[p] = 2;
  const find = vi.spyOn(mapper.search, 'find');
  mapper.map(3);
  expect(find).toHaveBeenCalledWith(network.fanins(y), 2);
});
