import { WorkLimit } from '@riffler/core';
import { FlowLabels } from '@riffler/mapping';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { mapAsWritten, optimalDepth, randomSubject, range, sizeOfCover } from '#test/covers';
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
