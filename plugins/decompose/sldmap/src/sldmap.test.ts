import { WorkLimit } from '@riffler/core';
import { SimpleGates, subjectOf } from '@riffler/logic';
import { toAig, withLogic } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';
import { decomposed, designOf, optimalDepth, optimalTree, randomTree, range } from '#test/covers';
import plugin from './index.ts';
import { labelUgates } from './labelling.ts';
import { MappingGraph } from './mapping-graph.ts';
import { Solutions } from './solutions.ts';

test('sldmap conforms', () =>
  checkPlugin(plugin, {
    options: [
      {},
      { width: 3, start: 'dogma', cuts: 1 },
      { bddBudget: 2, start: 'tree' },
      { labelling: 'all', width: 4, duplicate: true },
    ],
  }));

test('an AND of six inputs gives 57 ugates, which encode 945 trees', () => {
  const graph = new MappingGraph(toAig(designOf('y: a b c d e f').logic), 6, 1000, new WorkLimit('test', 1));
  expect(graph.ugateCount - graph.firstGate).toBe(57);
  const trees = range(graph.ugateCount).map((ugate) => Number(ugate < graph.firstGate));
  graph.product.forEach((product, branch) => {
    trees[product >> 1] += trees[graph.left[branch] >> 1] * trees[graph.right[branch] >> 1];
  });
  expect(trees.at(-1)).toBe(945);
});

test('on a tree whose gates fit W, no decomposition maps to less depth', async () => {
  let checked = 0;
  for (const seed of range(30)) {
    const k = 3 + (seed % 3);
    const design = randomTree(seed, { inputs: 14, width: 3 });
    const { gates } = new SimpleGates(design.logic, true);
    if (gates.some((gate) => gate?.fanins.length > 6)) continue;
    const subject = subjectOf(withLogic(design, await decomposed(design, 'sldmap', k)));
    expect(optimalDepth(subject, k)).toBe(optimalTree(gates, k, 'depth'));
    checked++;
  }
  expect(checked).toBeGreaterThan(8);
});

test('equal functions of different structure are merged', async () => {
  const design = designOf('p: b c = 00', 'y: a p = 10', 'z: a b c = 11- 1-1');
  const { outputs } = await decomposed(design, 'sldmap', 2);
  expect(outputs[0]).toBe(outputs[1]);
});

test('over its BDD budget it warns, and keeps the function', async () => {
  const source = randomDesign(3, { gates: 60, inputs: 10 });
  const warningsWith = async (bddBudget) => {
    const { design, report } = await runOn(source, { decompose: ['sldmap', { bddBudget }], verify: 'off' });
    expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
    return report.warnings.map(({ message }) => message);
  };
  expect(await warningsWith(100_000)).toEqual([]);
  expect(await warningsWith(10)).toEqual([expect.stringMatching(/fell back to local ones/)]);
});

test('labelling with all cuts is never later than with the smallest, and at times earlier', () => {
  let earlier = 0;
  for (const seed of range(6)) {
    const aig = toAig(randomDesign(seed, { gates: 60, inputs: 9, width: 3 }).logic);
    const limit = new WorkLimit('test', 99);
    const graph = new MappingGraph(aig, 4, 1000, limit);
    const [smallest, all] = ['smallest', 'all'].map(
      (keep) => labelUgates(graph, new Solutions(graph.ugateCount, 4), range(9).fill(0), keep, limit).labels,
    );
    expect(all.filter((label, ugate) => label > smallest[ugate])).toHaveLength(0);
    earlier += all.filter((label, ugate) => label < smallest[ugate]).length;
  }
  expect(earlier).toBeGreaterThan(0);
});

test('an AND with several readers stays whole, unless it may be duplicated', () => {
  const aig = toAig(designOf('p: a b c', 'y: p d', 'z: p e').logic);
  const gatesWith = (duplicate) =>
    new MappingGraph(aig, 6, 1000, new WorkLimit('test', 1), duplicate).ugateCount - aig.firstAnd;
  // The subsets of a, b and c, and the two roots; then also each subset with d and with e.
  expect([gatesWith(false), gatesWith(true)]).toEqual([4 + 2, 4 + 14]);
});
