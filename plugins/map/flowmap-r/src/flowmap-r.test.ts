import { WorkLimit } from '@riffler/core';
import { Cover, FlowLabels } from '@riffler/mapping';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, mapAsWritten, optimalDepth, randomSubject, range, sizeOfCover } from '#test/covers';
import plugin from './index.ts';
import { Relaxation } from './relaxation.ts';
import { TimedCover } from './timed-cover.ts';

const shape = { gates: 50, inputs: 14, outputs: 8, width: 2 };

test('flowmap-r conforms as a mapper', () => checkPlugin(plugin, { circuits: 8, config: { slack: 1 } }));

test.each([{ decompose: 'choices' }, { map: 'chortle-d' }])('flowmap-r conforms as a pass after %j', (before) =>
  checkPlugin(plugin, { stage: 'refine', circuits: 5, config: { ...before, depth: 'any' } }),
);

test('relaxation keeps its bound, and its timing equals a fresh one', () => {
  for (const seed of range(15)) {
    const network = randomSubject(seed, shape).logic;
    const [arrivals, limit] = [range(14).fill(0), new WorkLimit('test', 10)];
    const labels = new FlowLabels(network, 4, arrivals, limit);
    const luts = new TimedCover(labels.labelAll(), arrivals, limit);
    const relaxation = new Relaxation(luts, 4, limit);
    for (const bound of range(3, labels.depth())) {
      relaxation.relax(bound);
      expect(sizeOfCover(luts.cover).depth).toBeLessThanOrEqual(bound);
      const stateOf = (timed) =>
        range(network.nodeCount).map((node) => timed.isLut(node) && [timed.levels[node], timed.tails[node]]);
      expect(stateOf(luts)).toEqual(stateOf(new TimedCover(luts.cover, arrivals, limit)));
    }
    expect(luts.depth()).toBeGreaterThan(labels.depth());
  }
});

test('each result meets its bound, and more slack never costs LUTs', async () => {
  let saved = 0;
  for (const seed of range(6)) {
    const source = randomSubject(seed, shape);
    const optimum = optimalDepth(source.logic, 4);
    const [tight, loose] = await Promise.all([0, 2].map((slack) => mapAsWritten(source, { map: plugin, k: 4, slack })));
    expect(tight.report.depth).toBeLessThanOrEqual(optimum);
    expect(loose.report.depth).toBeLessThanOrEqual(optimum + 2);
    expect(loose.report.luts).toBeLessThanOrEqual(tight.report.luts);
    saved += tight.report.luts - loose.report.luts;
  }
  expect(saved).toBeGreaterThan(0);
});

test('slack that the mapper has used is not granted again', async () => {
  for (const seed of range(4)) {
    const source = randomSubject(seed, shape);
    const { report } = await runOn(source, { decompose: 'shannon', map: 'cutmap', refine: [plugin], k: 3, slack: 1 });
    expect(report.depth).toBeLessThanOrEqual(optimalDepth(source.logic, 3) + 1);
  }
});

/** The best split of each of `roots`, in a cover that is given as the leaves of each LUT. */
function bestSplits(lines, cuts, roots, bound, lutSize) {
  const { logic: network, inputs, outputs } = designOf(...lines);
  const nodes = new Map([
    ...inputs.map(({ name, signal }) => [name, signal]),
    ...outputs.map(({ name, signal }) => [name, network.outputs[signal]]),
    ...[...network.names].map(([node, name]) => [name, node]),
  ]);
  const cover = new Cover(network, lutSize);
  for (const [root, leaves] of Object.entries(cuts))
    cover.setCut(
      nodes.get(root),
      leaves.split(' ').map((leaf) => nodes.get(leaf)),
    );
  const limit = new WorkLimit('test', 1);
  const relaxation = new Relaxation(
    new TimedCover(
      cover,
      inputs.map(() => 0),
      limit,
    ),
    lutSize,
    limit,
  );
  return roots.map((root) => {
    const split = relaxation.bestSplit(nodes.get(root), bound);
    return split && [network.names.get(split.gate), split.potential];
  });
}

test('a split scores (4 Rex + Rim + 5) / (Rslk + 1)', () => {
  // At p, which has a LUT: Rex is 0. At q, which would need one: Rex is -1. Either delays the one output y.
  const shared = ['p: a b', 'z: p c d', 'q: e f', 'y: p q'];
  expect(bestSplits(shared, { p: 'a b', z: 'p c d', y: 'a b e f' }, ['y'], 3, 4)).toEqual([['p', 5 / 2]]);
  expect(bestSplits(['q: e f', 'y: q a'], { y: 'a e f' }, ['y'], 3, 3)).toEqual([['q', 1 / 2]]);
  // Rim is 1, because z could then share the new LUT.
  const copied = ['q: e f', 'y: q a', 'z: q b'];
  expect(bestSplits(copied, { y: 'a e f', z: 'b e f' }, ['y'], 3, 3)).toEqual([['q', 2 / 2]]);
  // Rslk is 2 when a second output is delayed, and there is no split without slack.
  const chained = ['q: e f', 'y: q a', 'z: y b c'];
  expect(bestSplits(chained, { y: 'a e f', z: 'y b c' }, ['y'], 3, 3)).toEqual([['q', 1 / 3]]);
  expect(bestSplits(chained, { y: 'a e f', z: 'y b c' }, ['y'], 2, 3)).toEqual([undefined]);
});

test('a split that frees a LUT has an Rex of 1', () => {
  // y holds a copy of p over s, which nothing else reads. The LUT of p covers s itself, and y is no later for it.
  const lines = ['s: a b', 'p: s c', 'z: p d e', 'y: p f'];
  expect(bestSplits(lines, { s: 'a b', p: 'a b c', z: 'p d e', y: 's c f' }, ['y'], 3, 3)).toEqual([['p', 9]]);
});
