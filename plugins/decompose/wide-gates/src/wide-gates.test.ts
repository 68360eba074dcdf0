import { not } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { aigDesign } from '#test/optimizing';
import { shuffled, witnessed } from '#test/structures';
import plugin from './index.ts';

/** Joins neighbours, level by level. */
function tree(items, join) {
  const queue = [...items];
  for (let at = 0; at + 1 < queue.length; at += 2) queue.push(join(queue[at], queue[at + 1]));
  return queue.at(-1);
}

const pairs = (inputs, join) => inputs.flatMap((input, at) => (at % 2 ? [] : join(input, inputs[at + 1])));

/** Each has 36 inputs, which six LUTs read and a seventh joins. */
const GATES = {
  'a one-hot selection': (aig, inputs) =>
    tree(
      pairs(inputs, (a, b) => aig.and(a, b)),
      (a, b) => aig.or(a, b),
    ),
  'an equality': (aig, inputs) =>
    tree(
      pairs(inputs, (a, b) => not(aig.xor(a, b))),
      (a, b) => aig.and(a, b),
    ),
  'a parity': (aig, inputs) => tree(inputs, (a, b) => aig.xor(a, b)),
};

test('conforms', () => checkPlugin(plugin));

test.each(Object.keys(GATES))('%s fills every pin', async (name) => {
  const design = shuffled(aigDesign(36, (aig, inputs) => [GATES[name](aig, inputs)]));
  expect(await witnessed(design, { decompose: plugin })).toMatchObject({ luts: 7, depth: 2 });
  expect((await witnessed(design, {})).depth).toBeGreaterThan(2);
});
