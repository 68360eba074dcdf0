import { SimpleGates } from '@riffler/logic';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, mapAsWritten, optimalTree, randomTree, range } from '#test/covers';
import plugin from './index.ts';

const lutsOf = async (design, options = {}, k = 5) =>
  (await mapAsWritten(design, { map: [plugin, options], k })).report.luts;

test('chortle-crf conforms', () => checkPlugin(plugin, { circuits: 10 }));

test('on a tree, no decomposition has a cover with fewer LUTs', async () => {
  for (const seed of range(24)) {
    const k = 2 + (seed % 4);
    const tree = randomTree(seed, { inputs: 18, width: 3 });
    const { report } = await runOn(tree, { map: plugin, k, verify: 'off' });
    expect(report.luts).toBe(optimalTree(new SimpleGates(tree.logic, true).gates, k, 'luts'));
  }
});

test("the tutorial's packing of sizes 3, 2, 2, 2 and 2 takes three LUTs with a root of three inputs", async () => {
  const products = ['p: a b c', 'q: d e', 'r: f g', 's: h i', 't: j k'];
  const { design, report } = await mapAsWritten(designOf(...products, 'y: p q r s t = 00000'), { map: plugin, k: 5 });
  expect([report.luts, design.logic.faninCount(design.logic.outputs[0])]).toEqual([3, 3]);
});

test('reconvergent paths share a pin', async () => {
  const design = designOf('p: a b c', 'q: a d e', 'y: p q = 00');
  expect([await lutsOf(design), await lutsOf(design, { reconvergence: false })]).toEqual([1, 2]);
});

test('logic is replicated only where that saves LUTs', async () => {
  const design = designOf('x: a b c', 'y: x d e = 000', 'z: x f g = 000');
  expect([await lutsOf(design), await lutsOf(design, { replicate: false })]).toEqual([2, 3]);
  const full = designOf('x: a b c', 'y: x d e h = 0000', 'z: x f g i = 0000');
  expect(await lutsOf(full)).toBe(3);
});
