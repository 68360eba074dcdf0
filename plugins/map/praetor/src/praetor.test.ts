import { structuralCover, WorkLimit } from '@riffler/core';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { allRootSets, coneOf, designOf, gatesOf, mapAsWritten, randomSubject, range, sizeOfCover } from '#test/covers';
import plugin from './index.ts';
import { Ranking } from './mapper.ts';
import { shrinkingCover } from './shrink.ts';

const limit = () => new WorkLimit('test', 99);
const lutsOf = async (subject, map, k) =>
  sizeOfCover(structuralCover.get((await mapAsWritten(subject, { map, k })).design)).luts;

test('praetor conforms', () =>
  checkPlugin(plugin, { options: [{}, { mode: 'duplication-free' }, { areas: { 3: 1, 6: 2 }, cuts: 1 }] }));

test('duplication-free mapping equals dfmap, with and without pruning', async () => {
  for (const seed of range(30)) {
    const k = 3 + (seed % 4);
    const subject = randomSubject(seed, { gates: 60, inputs: 10, outputs: 1 + (seed % 3), width: 2 + (seed % 2) });
    const optimum = await lutsOf(subject, 'dfmap', k);
    for (const pruning of [true, false]) {
      expect(await lutsOf(subject, [plugin, { mode: 'duplication-free', shrink: false, pruning }], k)).toBe(optimum);
    }
  }
});

test('the lower bound never exceeds the optimum, which duplication-free mapping meets among its covers', async () => {
  for (const seed of range(40)) {
    const k = 3 + (seed % 2);
    const subject = randomSubject(seed, { gates: 11, inputs: 8, outputs: 3, width: 2 });
    const covers = allRootSets(subject.logic, k);
    const least = (some) => Math.min(...some.map(({ luts }) => luts));
    const map = [plugin, { mode: 'duplication-free', shrink: false }];
    const { design, report } = await mapAsWritten(subject, { map, k });
    expect(report.figures.areaLowerBound).toBeLessThanOrEqual(least(covers));
    expect(sizeOfCover(structuralCover.get(design)).luts).toBe(least(covers.filter(({ duplicates }) => !duplicates)));
  }
});

test('the bound is tight where area flow would exceed the optimum', async () => {
  const design = designOf('p: a b', 'q: p c', 'r: q d', 'y: r e', 'z: r f');
  const { report } = await mapAsWritten(design, { map: plugin, k: 3 });
  expect(report.figures.areaLowerBound).toBe(3);
});

test('no LUT of the second phase duplicates a marked gate', () => {
  for (const seed of range(20)) {
    const network = randomSubject(seed, { gates: 60, inputs: 10, width: 2 }).logic;
    const ranking = new Ranking(network, [0, 1, 1, 1, 1], limit());
    const marked = Uint8Array.from(ranking.map({ pruning: true, most: 30 }).cover.references(), Math.sign);
    const { cover } = ranking.map({ marked, pruning: true, most: 30 });
    const covered = gatesOf(network)
      .filter((gate) => cover.references()[gate] > 0)
      .flatMap((root) => coneOf(network, root, (node) => cover.cut(root).includes(node)).gates)
      .filter((gate) => marked[gate]);
    expect(new Set(covered).size).toBe(covered.length);
  }
});

test('shrinking collapses an MFFC that fits, and no shared gate', () => {
  const network = designOf('s: a b', 'p: s c', 'q: p d', 'r: p c', 'y: q r', 'z: s e').logic;
  expect(sizeOfCover(shrinkingCover(network, 3, 3, limit())).luts).toBe(3);
});

test('an area per size decides between one large LUT and two small ones', async () => {
  const design = designOf('p: a b', 'q: p c', 'r: q d', 'y: r e');
  const mapWith = async (areas) => (await mapAsWritten(design, { map: [plugin, { areas }], k: 5 })).report;
  expect(await mapWith({ 3: 1, 5: 1.5 })).toMatchObject({ luts: 1, figures: { area: 1.5 } });
  expect(await mapWith({ 3: 1, 5: 3 })).toMatchObject({ luts: 2, figures: { area: 2, areaLowerBound: 2 } });
  await expect(mapWith({ 3: 1 })).rejects.toThrow(/lists no LUT of 5 inputs/);
});
