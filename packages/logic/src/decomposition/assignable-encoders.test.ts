import { Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { decomposePartiallyDependent } from './partially-dependent.ts';

test('choosing the encoders together finds two partial ones where choosing in turn finds one', () => {
  const random = new Random(1);
  const variables = (indices) => indices.map((index) => TruthTable.variable(7, index));
  const lut = (inputs) => TruthTable.from(inputs.length, () => random.below(2)).compose(7, inputs);
  const wholly = { 'in-turn': 0, together: 0 };
  for (let round = 0; round < 60; round++) {
    const table = lut([lut(variables([0, 1, 2, 3])), lut(variables([1, 2, 3, 4])), ...variables([5, 6])]);
    for (const method of Object.keys(wholly)) {
      const { encoders, direct, composition } = decomposePartiallyDependent(table, [0, 1, 2, 3, 4], {
        encoders: method,
      });
      const codes = encoders.map((encoder) => encoder.table.compose(7, variables(encoder.inputs)));
      expect(String(composition.compose(7, [...codes, ...variables(direct)]))).toBe(String(table));
      wholly[method] += Number(encoders.every(({ inputs }) => inputs.length < 5));
    }
  }
  expect(wholly.together).toBeGreaterThan(wholly['in-turn']);
});
