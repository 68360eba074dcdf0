import { TruthTable } from '@riffler/netlist';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '#test/covers';
import { columnClasses } from './columns.ts';
import { decomposeDisjoint, decomposeNonDisjoint } from './decompose.ts';
import { decomposePartiallyDependent } from './partially-dependent.ts';

const pick = (minterm, variables) => variables.reduce((sum, v, bit) => sum | (((minterm >> v) & 1) << bit), 0);
const numbers = (length, max) => fc.array(fc.nat(max), { minLength: length, maxLength: length });
const check = (arbitrary, predicate) => fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns: 300 });

/** Functions with few columns over a bound set in random order, and a subset of that set. */
const charts = (maxBound) =>
  fc
    .tuple(fc.integer({ min: 1, max: maxBound }), fc.nat(4), fc.nat(7))
    .chain(([size, free, lastClass]) =>
      fc.tuple(
        fc.shuffledSubarray(range(size + free), { minLength: size + free }),
        numbers(1 << size, lastClass),
        numbers(lastClass + 1, 0xffff),
        fc.nat(size - 1),
        fc.constant(size),
      ),
    )
    .map(([order, classOf, columns, sharedCount, size]) => {
      const bound = order.slice(0, size);
      const valueAt = (m) => (columns[classOf[pick(m, bound)]] >> pick(m, order.slice(size))) & 1;
      return { table: TruthTable.from(order.length, valueAt), bound, shared: bound.slice(size - sharedCount) };
    });

function chartColumns(table, bound) {
  const columns = range(1 << bound.length).map(() => '');
  for (const minterm of range(1 << table.variables)) columns[pick(minterm, bound)] += +table.get(minterm);
  return columns;
}

/** The most distinct columns among the assignments that `cellOf` puts together. */
function widestCell(columns, cellOf) {
  const cells = new Map();
  for (const [at, column] of columns.entries()) cells.set(cellOf(at), (cells.get(cellOf(at)) ?? new Set()).add(column));
  return Math.max(...[...cells.values()].map((cell) => cell.size));
}

function expectSound(table, bound, { encoders, direct, composition }) {
  const variable = (index) => TruthTable.variable(table.variables, index);
  const inputs = encoders.map((encoder) => encoder.table.compose(table.variables, encoder.inputs.map(variable)));
  expect(composition.compose(table.variables, [...inputs, ...direct.map(variable)]).equals(table)).toBe(true);
  expect(composition.support()).toHaveLength(encoders.length + direct.length);
  for (const encoder of encoders) {
    expect(encoder.table.support()).toHaveLength(encoder.inputs.length);
    expect(bound).toEqual(expect.arrayContaining(encoder.inputs));
  }
}

test('column classes are those of the decomposition chart, up to the limit', () => {
  check(charts(5), ({ table, bound }) => {
    const columns = chartColumns(table, bound);
    const distinct = [...new Set(columns)];
    expect(columnClasses(table, bound, distinct.length).classOf).toEqual(columns.map((c) => distinct.indexOf(c)));
    expect(columnClasses(table, bound, distinct.length - 1)).toBeUndefined();
  });
});

test('a decomposition exists exactly when every cofactor over the shared set has few enough classes', () => {
  check(charts(5), ({ table, bound, shared }) => {
    const widest = widestCell(chartColumns(table, bound), (at) => at >> (bound.length - shared.length));
    const needed = Math.ceil(Math.log2(widest));
    const decomposition = decomposeNonDisjoint(table, bound, shared, needed);
    expectSound(table, bound, decomposition);
    expect(decomposition.encoders.length).toBeLessThanOrEqual(needed);
    expect(decomposeNonDisjoint(table, bound, shared, needed - 1)).toBeUndefined();
  });
});

test('five inputs of a symmetric function of 16 are counted in three bits', () => {
  const table = TruthTable.from(16, (minterm) => range(16).filter((v) => (minterm >> v) & 1).length > 7);
  const bound = [15, 0, 7, 3, 9];
  const decomposition = decomposeDisjoint(table, bound);
  expect(decomposition.encoders).toHaveLength(3);
  expect(decomposition.direct).toHaveLength(11);
  expect(decomposeDisjoint(table, bound, 2)).toBeUndefined();
  const { encoders, direct, composition } = decomposition;
  for (let minterm = 0; minterm < 1 << 16; minterm += 97) {
    const code = encoders.reduce((sum, e, bit) => sum | (e.table.get(pick(minterm, e.inputs)) << bit), 0);
    expect(composition.get(code | (pick(minterm, direct) << 3))).toBe(table.get(minterm));
  }
});

test('unused codes free the composition function of a shared variable that it does not need', () => {
  const table = TruthTable.from(4, (minterm) => ((minterm & 7) === 7) !== minterm >= 8);
  expect(decomposeNonDisjoint(table, [0, 1, 2], [0]).direct).toEqual([3]);
});

test('the narrowest partial encoder has the least support that brute force finds', () => {
  check(charts(4), ({ table, bound }) => {
    const columns = chartColumns(table, bound);
    const bits = Math.ceil(Math.log2(new Set(columns).size));
    const decomposition = decomposePartiallyDependent(table, bound, { maxEncoders: bits });
    expectSound(table, bound, decomposition);
    const widths = [
      ...decomposition.direct.filter((variable) => bound.includes(variable)).map(() => 1),
      ...decomposition.encoders.map((encoder) => encoder.inputs.length),
    ];
    expect(widths).toHaveLength(bits);
    if (bits === 0) return;
    const feasible = range((1 << bound.length) - 1)
      .map((set) => range(bound.length).filter((position) => (set >> position) & 1))
      .filter((support) =>
        range(1 << (1 << support.length)).some(
          (encoder) => widestCell(columns, (at) => (encoder >> pick(at, support)) & 1) <= 1 << (bits - 1),
        ),
      );
    expect(Math.min(...widths)).toBe(Math.min(bound.length, ...feasible.map((support) => support.length)));
  });
});

test('the example of Cong and Hwang gets an exclusive-or of two variables as its first encoder', () => {
  const classOf = [0, 1, 1, 3, 0, 2, 2, 3];
  const table = TruthTable.from(5, (minterm) => classOf[minterm & 7] === minterm >> 3);
  const [first] = decomposePartiallyDependent(table, [0, 1, 2]).encoders;
  expect([first.inputs, first.table.toString()]).toEqual([[0, 1], '6']);
});

test('bad bound and shared sets are refused', () => {
  const table = TruthTable.variable(3, 0);
  expect(() => columnClasses(table, [0, 0])).toThrow(/distinct variables below 3/);
  expect(() => columnClasses(table, [3])).toThrow(/distinct variables below 3/);
  expect(() => decomposeNonDisjoint(table, [0, 1], [2])).toThrow(/of the bound set/);
});
