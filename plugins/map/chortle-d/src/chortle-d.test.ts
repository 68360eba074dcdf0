import { SimpleGates } from '@riffler/logic';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, optimalTree, randomTree, range } from '#test/covers';
import plugin from './index.ts';

test('chortle-d conforms', () => checkPlugin(plugin, { options: [{}, { replicate: false }], circuits: 10 }));

test('on a tree, no decomposition has a cover of less depth', async () => {
  for (const seed of range(25)) {
    const k = 2 + (seed % 5);
    const tree = randomTree(seed, { inputs: 17, width: 3 });
    const { report } = await runOn(tree, { map: plugin, k, verify: 'off' });
    expect(report.depth).toBe(optimalTree(new SimpleGates(tree.logic, true).gates, k, 'depth'));
  }
});

test('replication saves the level at a fanout', async () => {
  const design = designOf('x: a b c', 'y: x d = 00', 'z: x e = 00');
  const depthOf = async (replicate) => (await runOn(design, { map: [plugin, { replicate }], k: 4 })).report.depth;
  expect([await depthOf(true), await depthOf(false)]).toEqual([1, 2]);
});
