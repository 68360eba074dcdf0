import { Random, TruthTable } from '@riffler/netlist';
import { membersOf, subsetsOfSize } from '@riffler/solvers';
import { expect, test } from 'vitest';
import { ColumnCounter } from './column-counter.ts';
import { columnClasses } from './columns.ts';
import { LutDecomposer } from './into-luts.ts';

const random = new Random(7);
const randomTable = (variables) => TruthTable.from(variables, () => random.below(2));

/** Two random LUTs in series, on shuffled variables, which share as many as they must. */
function twoLuts(variables, k) {
  const inputs = Array.from({ length: variables }, (_, variable) => TruthTable.variable(variables, variable));
  const shuffled = Array.from({ length: variables }, () => inputs.splice(random.below(inputs.length), 1)[0]);
  const inner = randomTable(k).compose(variables, shuffled.slice(0, k));
  return randomTable(k).compose(variables, [inner, ...shuffled.slice(1 - k)]);
}

test('the counter agrees with the column classes', () => {
  const counter = new ColumnCounter();
  for (const variables of [3, 5, 7, 9]) {
    const table = twoLuts(variables, (variables + 1) / 2);
    counter.load(table);
    for (let size = 1; size < Math.min(variables, 6); size++) {
      for (const bound of subsetsOfSize((1 << variables) - 1, size).map(membersOf)) {
        expect(counter.count(bound, 6)).toBe(Math.min(7, columnClasses(table, bound).representatives.length));
      }
    }
  }
});

test.each([3, 4, 5, 6])('whatever two %i-input LUTs in series compute is found to fit two', (k) => {
  for (let variables = k + 1; variables < 2 * k; variables++) {
    const table = twoLuts(variables, k);
    const luts = new LutDecomposer(k, random).decompose(table, {
      arrivals: Array(variables).fill(0),
      deadline: 2,
      luts: 2,
    });
    const values = Array.from({ length: variables }, (_, variable) => TruthTable.variable(variables, variable));
    for (const lut of luts) {
      expect(lut.inputs.length).toBeLessThanOrEqual(k);
      values.push(
        lut.table.compose(
          variables,
          lut.inputs.map((input) => values[input]),
        ),
      );
    }
    expect(luts.length).toBeLessThanOrEqual(2);
    expect(String(values.at(-1))).toBe(String(table));
  }
});

test('it keeps to the deadline and to the number of LUTs', () => {
  const parity = TruthTable.from(7, (minterm) => membersOf(minterm).length % 2);
  const decompose = (arrivals, deadline, luts) => new LutDecomposer(3).decompose(parity, { arrivals, deadline, luts });
  expect(decompose([0, 0, 0, 5, 0, 0, 0], 6, 3).at(-1).inputs).toContain(3);
  expect(decompose([0, 0, 0, 5, 0, 0, 0], 5, 3)).toBeUndefined();
  expect(decompose([5, 5, 0, 5, 0, 0, 0], 6, 9)).toBeUndefined();
  expect(decompose([0, 0, 0, 0, 0, 0, 0], 9, 2)).toBeUndefined();
});
