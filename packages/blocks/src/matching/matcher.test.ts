import { Random, TruthTable } from '@riffler/netlist';
import { describe, expect, test } from 'vitest';
import { randomBlockFunction, satMatches } from '#test/block-oracle';
import { BlockMatcher } from './matcher.ts';

const tree = (f, g, outsidePin, bypass = false) => ({ family: 'lut-tree', f, g, outsidePin, bypass });
const mux = (f, g, invertibleSelect = false) => ({ family: 'lut-mux', f, g, invertibleSelect });
const xc4000 = tree(4, 4, true);
const xc4000e = tree(4, 4, true, true);
const blocks = [
  xc4000,
  xc4000e,
  tree(1, 4, true),
  tree(3, 2, true),
  tree(2, 3, true, true),
  tree(3, 4, false),
  tree(4, 4, false),
  tree(3, 3, false, true),
  mux(3, 4),
  mux(4, 2, true),
  mux(4, 4),
];

/** Checks the match against the block's wiring rules, and gives the function that it computes. */
function recompose(block, match, variables) {
  const outputs = {};
  for (const { slot, table, inputs } of match) {
    const outside = inputs.filter((input) => typeof input === 'number').length;
    const room = {
      F: inputs.length === outside && outside <= block.f,
      G: inputs.length === outside && outside <= block.g,
      H: block.family === 'lut-tree' && (block.bypass ? inputs.length - 2 : outside) <= +block.outsidePin,
      M: block.family === 'lut-mux' && ['ca', block.invertibleSelect && 'ac'].includes(table.toString()),
    };
    expect(room[slot] && !(slot in outputs) && inputs.length === table.variables).toBe(true);
    const sources = inputs.map((input) =>
      typeof input === 'number' ? TruthTable.variable(variables, input) : outputs[input],
    );
    outputs[slot] = table.compose(variables, sources);
  }
  return outputs[match.at(-1).slot];
}

describe.each(blocks)('%j', (block) => {
  test('every random programming matches, and the match recomposes', () => {
    const matcher = new BlockMatcher(block);
    const random = new Random(1);
    for (let round = 0; round < 1000; round++) {
      const table = randomBlockFunction(block, matcher.maxInputs + 1 - random.below(matcher.maxInputs - 2), random);
      const match = matcher.match(table);
      expect(match && recompose(block, match, table.variables).toString()).toBe(table.toString());
    }
  });

  test('a SAT solver agrees on what fits, and on what fits without a third slot', () => {
    const matcher = new BlockMatcher(block);
    const random = new Random(2);
    const verdicts = new Set();
    for (let round = 0; round < 10; round++) {
      const variables = Math.min(6, Math.max(block.f, block.g) + 2);
      const programmed = randomBlockFunction(block, variables, random);
      const errors = Array.from({ length: [0, 1, 2, 3, 16][round % 5] }, () => random.below(1 << variables));
      const table = programmed.xor(TruthTable.from(variables, (minterm) => errors.includes(minterm)));
      const match = matcher.match(table);
      verdicts.add(match !== undefined);
      expect(match !== undefined, table.toString()).toBe(satMatches(block, table));
      if (match) expect(recompose(block, match, variables).equals(table)).toBe(true);
      if (match?.length === 3 && block.family === 'lut-tree') {
        expect(satMatches(block, table, [block.f < block.g ? 'F' : 'G'])).toBe(false);
      }
    }
    expect(verdicts.size).toBe(2);
  });
});

const and = (variables) => TruthTable.from(variables, (minterm) => minterm === (1 << variables) - 1);
const slotsFor = (block, table) =>
  new BlockMatcher(block)
    .match(table)
    ?.map(({ slot }) => slot)
    .join('');

test('a match takes the fewest slots, and the smaller LUT where it will do', () => {
  const widths = [0, 4, 5, 6, 9, 10];
  expect(widths.map((width) => slotsFor(xc4000, and(width)))).toEqual(['F', 'F', 'FH', 'FGH', 'FGH', undefined]);
  expect(slotsFor(xc4000e, and(6))).toBe('FH');
  expect(slotsFor(tree(2, 2, true, true), and(3))).toBe('H');
  expect([3, 4].map((width) => slotsFor(mux(4, 3), and(width)))).toEqual(['G', 'F']);
});

test('a limit on the signals that the LUTs read between them is kept', () => {
  const table = TruthTable.from(6, (minterm) => (minterm & 32 ? (minterm & 15) === 15 : minterm & 16));
  expect(slotsFor({ ...mux(4, 4), maxLutInputs: 5 }, table)).toBe('FGM');
  expect(slotsFor({ ...mux(4, 4), maxLutInputs: 4 }, table)).toBeUndefined();
});

test('answers are cached by function, even when the caller reuses its words', () => {
  const matcher = new BlockMatcher(xc4000);
  const scratch = and(7);
  const match = matcher.match(scratch);
  scratch.words.fill(0);
  expect(matcher.match(and(7))).toBe(match);
  expect(matcher.match(scratch)).toHaveLength(1);
});

test('impossible blocks are refused', () => {
  expect(() => new BlockMatcher(tree(0, 4, true))).toThrow(/at least 1/);
  expect(() => new BlockMatcher({ ...mux(4, 4), maxLutInputs: 3 })).toThrow(/maxLutInputs is 3/);
});
