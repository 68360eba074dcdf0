import { readFileSync } from 'node:fs';
import { WorkLimit } from '@riffler/core';
import { FlowLabels } from '@riffler/mapping';
import { countBits, TruthTable } from '@riffler/netlist';
import { synthesize } from 'riffler';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { designOf, mapAsWritten, randomSubject, range } from '#test/covers';
import { has, shared } from '#test/tools';
import plugin from './index.ts';
import { labelWithResynthesis } from './labelling.ts';
import { levelOf, resynthesize } from './resynthesis.ts';

const rules = { lutSize: 5, boundSets: 1, decomposition: 'first', limit: new WorkLimit('test', 10) };

test('flowsyn conforms', () =>
  checkPlugin(plugin, { options: [{}, { boundSets: 4 }, { boundSets: 3, decomposition: 'best' }], circuits: 12 }));

test('it is never worse than flowmap, and at times shallower', async () => {
  let levelsSaved = 0;
  for (const seed of range(12)) {
    const source = randomSubject(seed, { width: 2, inputs: 7 });
    const [own, plain] = await Promise.all([plugin, 'flowmap'].map((map) => mapAsWritten(source, { map, k: 4 })));
    expect(plain.report.depth - own.report.depth || plain.report.luts - own.report.luts).toBeGreaterThanOrEqual(0);
    levelsSaved += plain.report.depth - own.report.depth;
  }
  expect(levelsSaved).toBeGreaterThan(0);
});

test('the earliest variables are encoded first, so a late one passes one LUT', () => {
  const parity = TruthTable.from(9, (minterm) => countBits(minterm) & 1);
  const labels = range(9).fill(0).with(2, 7);
  expect(levelOf(resynthesize(parity, range(9), labels, 8, rules), labels)).toBe(8);
  expect(resynthesize(parity, range(9), labels, 7, rules)).toBeUndefined();
});

test.skipIf(!has.shared)('9sym takes 3 levels and at most 10 LUTs', async () => {
  const file = { path: '9sym.blif', contents: readFileSync(shared('benchmarks/mcnc/9sym.blif')) };
  const { report } = await synthesize(file, { extends: 'fast', map: plugin, k: 5 });
  expect(report.depth).toBe(3);
  expect(report.luts).toBeLessThanOrEqual(10);
});

test('the best decomposition takes the bound set that leaves the fewest variables', () => {
  // The first five variables need two bits. Variables 0 to 3 with 5 need one.
  const table = TruthTable.from(9, (m) => (countBits(m & 0b101111) & 1 ? m & 16 : m >> 6 === 7));
  const lutsWith = (decomposition) =>
    resynthesize(table, range(9), range(9).fill(0), 9, { ...rules, boundSets: 6, decomposition }).luts.length;
  expect([lutsWith('first'), lutsWith('best')]).toEqual([4, 2]);
});

test('the best decomposition goes on to lower cuts, and so gives lower labels', () => {
  // The parity of nine inputs is taken by rows and by columns. Only the lowest cut shows that the two cancel.
  const parities = [
    ...['r0: a b c', 'r1: d e f', 'r2: g h i', 'rows: r0 r1 r2', 'p: rows u v'],
    ...['c0: a d g', 'c1: b e h', 'c2: c f i', 'columns: c0 c1 c2', 'q: columns u v', 'y: p q a'],
  ];
  const { logic } = designOf(...parities.map((gate) => `${gate} = 100 010 001 111`));
  const labelWith = (decomposition) => {
    const flow = new FlowLabels(logic, 3, range(11).fill(0), rules.limit);
    labelWithResynthesis(flow, 12, { ...rules, lutSize: 3, decomposition });
    return flow.depth();
  };
  expect(labelWith('best')).toBeLessThan(labelWith('first'));
});
