import { structuralCover } from '@riffler/core';
import { Cover } from '@riffler/mapping';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { functionsOf } from '#test/circuits';
import { designOf, mapAsWritten, neverGrows, oneLutPerGate, randomSubject, range } from '#test/covers';
import plugin from './index.ts';

const check = neverGrows('cut-substitution');
const rootsOf = (cover) =>
  [...Cover.copyOf(cover).references()].flatMap((readers, node) => (readers > 0 && cover.sizes[node] > 0 ? node : []));

test.each([
  ['an AIG', {}],
  ['a network', { map: 'flowmap' }],
  ['no cover', { map: oneLutPerGate }],
])('cut-substitution conforms after %s', (_, config) => checkPlugin(plugin, { config, check, circuits: 10 }));

test('it keeps a subset of the roots within the depth, and a second run changes nothing', async () => {
  let saved = 0;
  for (const seed of range(20)) {
    const subject = randomSubject(seed, { gates: 120, inputs: 16, outputs: 10, width: 2 });
    const runWith = (refine) => mapAsWritten(subject, { map: 'flowmap', k: 3 + (seed % 3), refine });
    const [before, once, twice] = [await runWith([]), await runWith([plugin]), await runWith([plugin, plugin])];
    check(once);
    expect(twice.report.luts).toBe(once.report.luts);
    const [given, left] = [before, once].map(({ design }) => structuralCover.get(design));
    if (left.subject === given.subject) expect(rootsOf(given)).toEqual(expect.arrayContaining(rootsOf(left)));
    saved += before.report.luts - once.report.luts;
  }
  expect(saved).toBeGreaterThan(20);
});

test('without a cover, a LUT goes into all its readers', async () => {
  const design = designOf('p: a b', 'y: p c', 'z: p d');
  const { report } = await mapAsWritten(design, { map: oneLutPerGate, k: 3, refine: [plugin] });
  expect(report).toMatchObject({ luts: 2, depth: 1 });
});

test('at its limit it warns, and keeps the moves made so far', async () => {
  const subject = randomSubject(1, { gates: 120, inputs: 12, outputs: 10, width: 2 });
  const stopped = new Set();
  for (const step of range(16, 1)) {
    const refine = [[plugin, { limit: 0.002 * 1.25 ** step }]];
    const { design, report } = await mapAsWritten(subject, { map: oneLutPerGate, k: 4, refine });
    expect(functionsOf(design.logic)).toEqual(functionsOf(subject.logic));
    if (/stopped at its limit/.test(report.warnings[0]?.message)) stopped.add(report.luts);
  }
  expect(stopped.size).toBeGreaterThan(1);
});
