import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random, SumOfProducts, TruthTable } from './index.ts';

function randomTable(variables, seed, density = 0.5) {
  const random = new Random(seed);
  return TruthTable.from(variables, () => random.fraction() < density);
}

const tables = fc
  .tuple(fc.integer({ min: 1, max: 8 }), fc.nat())
  .map(([variables, seed]) => randomTable(variables, seed));
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 60 });
const bit = (minterm, variable) => (minterm >> variable) & 1;

test('cofactors, flips and supports agree with the minterms', () =>
  holds(tables, fc.nat(), (table, pick) => {
    const variable = pick % table.variables;
    const by = (change) => TruthTable.from(table.variables, (minterm) => table.get(change(minterm)));
    expect(table.cofactor(variable, true)).toEqual(by((minterm) => minterm | (1 << variable)));
    expect(table.cofactor(variable, false)).toEqual(by((minterm) => minterm & ~(1 << variable)));
    expect(table.flip(variable)).toEqual(by((minterm) => minterm ^ (1 << variable)));
    expect(table.dependsOn(variable)).toBe(!table.flip(variable).equals(table));
    expect(table.cofactor(variable, true).support()).not.toContain(variable);
    expect(table.countOnes() + table.not().countOnes()).toBe(1 << table.variables);
  }));

test('select permutes and drops variables', () =>
  holds(tables, fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7]), (table, order) => {
    const kept = order.filter((variable) => variable < table.variables);
    const spread = (minterm) => kept.reduce((sum, variable, at) => sum | (bit(minterm, at) << variable), 0);
    expect(table.select(kept)).toEqual(TruthTable.from(kept.length, (minterm) => table.get(spread(minterm))));
  }));

test('compose substitutes functions for variables', () =>
  holds(tables, fc.nat(), (table, seed) => {
    const inputs = Array.from({ length: table.variables }, (_, index) => randomTable(6, seed + index));
    const inner = (minterm) => inputs.reduce((sum, input, at) => sum | (Number(input.get(minterm)) << at), 0);
    expect(table.compose(6, inputs)).toEqual(TruthTable.from(6, (minterm) => table.get(inner(minterm))));
  }));

test('a sum of products stays between its bounds and has no cube to spare', () =>
  holds(tables, fc.nat(), (onSet, seed) => {
    const upper = onSet.or(randomTable(onSet.variables, seed, seed % 2 ? 0.3 : 0));
    const sum = SumOfProducts.fromTable(onSet, upper);
    const { variables, cubeCount, entries } = sum;
    expect(onSet.and(sum.toTable().not()).isConstant(false)).toBe(true);
    expect(sum.toTable().and(upper.not()).isConstant(false)).toBe(true);
    for (let cube = 0; cube < cubeCount; cube++) {
      const rest = new SumOfProducts(
        variables,
        cubeCount - 1,
        entries.filter((_, at) => Math.floor(at / variables) !== cube),
      );
      expect(onSet.and(rest.toTable().not()).isConstant(false)).toBe(false);
    }
  }));

test('tables print as hexadecimal', () => {
  expect(String(TruthTable.variable(3, 0))).toBe('aa');
  expect(String(TruthTable.variable(6, 5))).toBe('ffffffff00000000');
  expect(String(SumOfProducts.fromRows(2, ['11'], true).toTable())).toBe('7');
});
