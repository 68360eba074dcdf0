import { Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { randomBlockFunction } from '#test/block-oracle';
import { BlockMatcher } from './matcher.ts';
import { fitsWiring } from './wiring.ts';

const block = { family: 'lut-tree', f: 4, g: 4, outsidePin: true };
const fitting = (table) => [...'ABCD'].filter((configuration) => fitsWiring(table, block, { configuration })).join('');

/** What F, G and H read of the variables 0, 1, 2, ... in each wiring. */
test.each([
  ['A', 8, [0, 1, 2, 3], [4, 5, 6, 7], []],
  ['B', 8, [0, 1, 2, 3], [3, 4, 5, 6], [7]],
  ['C', 7, [0, 1, 2, 6], [3, 4, 5, 6], [6]],
  ['D', 8, [0, 1, 2, 3], [4, 5, 6, 7], [7]],
])('configuration %s takes all that is wired so, and each other one refuses some', (name, variables, f, g, pin) => {
  const random = new Random(1);
  const lut = (inputs) => TruthTable.from(inputs.length, () => random.below(2)).compose(variables, inputs);
  const read = (indices) => indices.map((index) => TruthTable.variable(variables, index));
  const tables = Array.from({ length: 30 }, () => lut([lut(read(f)), lut(read(g)), ...read(pin)]));
  const found = tables.filter((table) => table.support().length === variables).map(fitting);
  // With its pin ignored, D is A.
  expect([...'ABCD'].filter((each) => found.every((names) => names.includes(each))).join('')).toBe(
    name === 'A' ? 'AD' : name,
  );
});

test('the four configurations together take just what the block does', () => {
  const random = new Random(2);
  const matcher = new BlockMatcher(block);
  const seen = new Set();
  for (let round = 0; round < 120; round++) {
    const variables = 6 + (round % 3);
    const error = random.below(2 << variables);
    const table = randomBlockFunction(block, variables, random).xor(TruthTable.from(variables, (m) => m === error));
    if (table.support().length === variables) seen.add(`${fitting(table) !== ''} ${!!matcher.match(table)}`);
  }
  expect([...seen].sort()).toEqual(['false false', 'true true']);
});
