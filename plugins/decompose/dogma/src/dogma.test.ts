import { WorkLimit } from '@riffler/core';
import { SimpleGates } from '@riffler/logic';
import { measure } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import {
  decomposed,
  designOf,
  optimalDepth,
  optimalLabels,
  optimalTree,
  randomSubject,
  randomTree,
  range,
} from '#test/covers';
import { LabelledGates } from './gates.ts';
import { coverStratum } from './global-stratum.ts';
import plugin from './index.ts';
import { decomposeGate } from './single.ts';

const gatesFor = (inputs, k) => new LabelledGates(range(inputs).fill(0), k, 'first', new WorkLimit('test', 10));

test('dogma conforms', () =>
  checkPlugin(plugin, {
    options: [{}, { multiple: true }, { packer: 'mc-bfd' }, { packer: 'mc-msd', multiple: true }],
    shape: { width: 5 },
  }));

test("its labels are FlowMap's on the decomposed network", () => {
  for (const seed of range(6)) {
    const gates = gatesFor(8, 4);
    new SimpleGates(randomSubject(seed, { gates: 10, width: 4 }).logic).rebuild(gates.builder, (gate) =>
      decomposeGate(gates, gate),
    );
    const labels = optimalLabels(gates.builder.draft, 4).slice(8);
    expect(labels.map((_, gate) => gates.stratumOf(2 * (8 + gate)))).toEqual(labels);
  }
});

test.each([false, true])('on a tree no decomposition maps to less depth (multiple: %s)', async (multiple) => {
  for (const seed of range(12)) {
    const k = 3 + (seed % 3);
    const tree = randomTree(seed, { inputs: 30, width: 6 });
    const subject = await decomposed(tree, [plugin, { multiple }], k);
    expect(optimalDepth(subject, k)).toBe(optimalTree(new SimpleGates(tree.logic).gates, k, 'depth'));
  }
});

test('fanins whose cones reconverge share a bin, which sizes alone would not allow', async () => {
  const design = designOf('p: a b c', 'q: d e f', 'r: a b c = 000', 's: d e f = 000', 'y: p q r s g = 00000');
  expect(optimalDepth(await decomposed(design, plugin, 3), 3)).toBe(2);
});

test("the paper's Figure 13 gives the bins bc and ef, then gh", () => {
  const matrix = ['abc', 'bcdef', 'efgh'].map((row) => [...row].map((letter) => 2 * (letter.charCodeAt(0) - 97)));
  const bins = coverStratum(matrix, gatesFor(8, 3).rules(1), new WorkLimit('test', 1));
  expect(bins.map(({ rows, columns }) => [rows, columns.map((signal) => 'abcdefgh'[signal / 2]).join('')])).toEqual([
    [[0, 1], 'bc'],
    [[1, 2], 'ef'],
    [[2], 'gh'],
  ]);
});

test('DOGMA-m builds a common bin once', async () => {
  const design = designOf('y: a b c d', 'z: c d e f');
  const gatesOf = async (multiple) => measure(await decomposed(design, [plugin, { multiple }], 3)).nodes;
  expect([await gatesOf(false), await gatesOf(true)]).toEqual([6, 5]);
});
