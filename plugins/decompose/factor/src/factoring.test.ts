import { WorkLimit } from '@riffler/core';
import { Random } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { range } from '#test/covers';
import { divideCubes, kernelsOf } from './division.ts';
import { factorCubes } from './factoring.ts';

const parse = (text) => text.split('+').map((cube) => [...cube].map((letter) => letter.charCodeAt(0) - 97));
const print = (cubes) => cubes.map((cube) => String.fromCharCode(...cube.map((literal) => literal + 97))).join('+');
const bitsOf = (mask) => range(6).filter((bit) => (mask >> bit) & 1);
const randomMasks = (random) => [...new Set(range(7).map(() => 1 + random.below(63)))];

/** The factored form multiplied out again, as bit masks, and the literals that it has. */
function factored(cubes) {
  const forms = range(26).map((literal) => ({ masks: [1 << literal], literals: 1 }));
  const gate = (start, combine) => (operands) => {
    const masks = operands.reduce((own, operand) => combine(own, forms[operand].masks), start);
    return forms.push({ masks, literals: operands.reduce((sum, operand) => sum + forms[operand].literals, 0) }) - 1;
  };
  const and = gate([0], (left, right) => left.flatMap((a) => right.map((b) => a | b)));
  const or = gate([], (left, right) => [...left, ...right]);
  return forms[factorCubes(cubes, { and, or }, new WorkLimit('test', 1))];
}

test('weak division', () => {
  const { quotient, remainder } = divideCubes(parse('ac+ad+bc+bd+ae+f'), parse('a+b'));
  expect([print(quotient), print(remainder)]).toEqual(['c+d', 'ae+f']);
});

test('the kernels are the cube-free quotients, each once', () => {
  const random = new Random(1);
  for (const _ of range(60)) {
    const masks = randomMasks(random);
    const cokernels = range(64).filter((divisor) => {
      const holders = masks.filter((mask) => (mask & divisor) === divisor);
      return holders.length > 1 && holders.reduce((a, b) => a & b) === divisor;
    });
    const found = [...kernelsOf(masks.map(bitsOf))].map(({ cokernel }) => String(cokernel));
    expect(found.sort()).toEqual(cokernels.map((mask) => String(bitsOf(mask))).sort());
  }
});

test('a factored form multiplies out to its cubes, less some that others cover', () => {
  const minimal = (masks) =>
    masks.filter((mask) => !masks.some((other) => other < mask && (mask & other) === other)).sort();
  const random = new Random(2);
  for (const _ of range(100)) {
    const masks = randomMasks(random);
    expect(minimal(factored(masks.map(bitsOf)).masks)).toEqual(minimal(masks));
  }
});

test('factors that are sums are found', () => {
  expect(factored(parse('ac+bc+bd+ce')).literals).toBe(6);
  expect(factored(parse('adf+aef+bdf+bef+cdf+cef+g')).literals).toBe(7);
});
