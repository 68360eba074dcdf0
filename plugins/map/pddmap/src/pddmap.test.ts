import { BlockMatcher } from '@riffler/blocks';
import { Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { randomBlockFunction } from '#test/block-oracle';
import { conformsOnBlocks, mapRandomGates } from '#test/blocks';
import { isCategoryOne, isCategoryTwo } from './categories.ts';
import plugin from './index.ts';

test('pddmap conforms', () => conformsOnBlocks(plugin, [{}, { recover: true }]));

test('blocks save levels over the best LUT mapping, and plain LUTs get just that', async () => {
  const blocks = await mapRandomGates(plugin, 'xc4000');
  expect(blocks.depth).toBeLessThan(blocks.lutDepth);
  await mapRandomGates(plugin, ['lut', { k: 4 }]);
});

const parity = (bits) => bits.toString(2).replaceAll('0', '').length % 2;
const categoriesOf = (table) => [isCategoryOne(table, 4), isCategoryTwo(table, 4)];

test.each([
  ['a LUT into a multiplexer', 6, (m) => (m & 32 ? parity(m & 15) : m & 16), [true, true]],
  ['a multiplexer of two LUTs', 7, (m) => (m & 64 ? parity(m & 15) : (m & 60) === 60), [false, true]],
  ['parity, which has two cofactors', 6, parity, [true, false]],
  ['a wide AND, which fits a block but neither category', 7, (m) => m === 127, [false, false]],
])('the categories of %s', (_name, variables, valueAt, expected) => {
  expect(categoriesOf(TruthTable.from(variables, valueAt))).toEqual(expected);
});

test('every function in a category fits the XC4000', () => {
  const block = { family: 'lut-tree', f: 4, g: 4, outsidePin: true };
  const matcher = new BlockMatcher(block);
  const random = new Random(1);
  const seen = new Set();
  for (let round = 0; round < 150; round++) {
    const variables = 6 + (round % 2);
    const error = random.below(2 << variables);
    const table = randomBlockFunction(block, variables, random).xor(TruthTable.from(variables, (m) => m === error));
    if (table.support().length === variables)
      seen.add(`${categoriesOf(table).includes(true)} ${!!matcher.match(table)}`);
  }
  expect([...seen].sort()).toEqual(['false false', 'false true', 'true true']);
});

test.each([6, 7, 8])('every function of %i inputs that is built to the definition is in Category II', (variables) => {
  const random = new Random(variables);
  const lut = (inputs) => TruthTable.from(inputs.length, () => random.below(2)).compose(variables, inputs);
  const read = (first) => [0, 1, 2, 3].map((at) => TruthTable.variable(variables, first + at));
  const pin = variables - 1;
  let checked = 0;
  for (let round = 0; round < 200; round++) {
    const table = lut([lut(read(0)), lut(read(pin - 4)), TruthTable.variable(variables, pin)]);
    const columns = Array.from({ length: 1 << pin }, (_, m) => `${table.get(m)} ${table.get(m | (1 << pin))}`);
    if (table.support().length < variables || new Set(columns).size < 3) continue;
    expect(isCategoryTwo(table, 4), String(table)).toBe(true);
    checked++;
  }
  expect(checked).toBeGreaterThan(80);
});
