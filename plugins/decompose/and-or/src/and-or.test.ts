import { measure } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { decomposed, designOf, range } from '#test/covers';
import plugin from './index.ts';

const sizeOf = async (...lines) => measure(await decomposed(designOf(...lines), plugin, 4));

test('and-or conforms', () => checkPlugin(plugin, { circuits: 8, shape: { width: 6 } }));

test('nothing is factored or shared', async () => {
  expect((await sizeOf('y: a b c d = 111- 11-1', 'z: a b c')).nodes).toBe(7);
});

test("the DAG-Map paper's chain of 8 gates of 8 inputs takes 24 levels", async () => {
  const others = (gate) => range(7, 7 * gate).map((input) => `x${input}`);
  const gates = range(8).map((gate) => `${gate === 7 ? 'y' : `g${gate + 1}`}: g${gate} ${others(gate).join(' ')}`);
  expect(await sizeOf(...gates)).toMatchObject({ nodes: 56, depth: 24 });
});
