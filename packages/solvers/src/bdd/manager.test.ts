import { Random, TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { range } from '#test/covers';
import { BddManager } from './manager.ts';

const randomTable = (random, variables) => TruthTable.from(variables, () => random.below(2));

/** x0·xn + x1·xn+1 + …, which has 2^(n+1) - 2 nodes in this order. */
function farPairs(bdd, pairs) {
  const product = (pair) => bdd.and(bdd.variable(pair), bdd.variable(pair + pairs));
  return range(pairs).reduce((sum, pair) => bdd.or(sum, product(pair)), BddManager.FALSE);
}

test.each([1, 3, 5, 8])('operations on %i variables agree with truth tables and are canonical', (variables) => {
  const random = new Random(variables);
  const bdd = new BddManager();
  const identity = range(variables).map((variable) => TruthTable.variable(variables, variable));
  const pool = identity.map((table, variable) => [bdd.variable(variable), table]);
  pool.push([BddManager.FALSE, TruthTable.constant(variables, false)]);
  pool.push([BddManager.TRUE, TruthTable.constant(variables, true)]);
  for (let round = 0; round < 1500; round++) {
    const [[f, F], [g, G], [h, H]] = range(3).map(() => pool[random.below(pool.length)]);
    const variable = random.below(variables);
    const value = random.below(2) === 1;
    const gate = randomTable(random, 3);
    const operations = [
      () => [bdd.not(f), F.not()],
      () => [bdd.and(f, g), F.and(G)],
      () => [bdd.or(f, g), F.or(G)],
      () => [bdd.xor(f, g), F.xor(G)],
      () => [bdd.ite(f, g, h), F.and(G).or(F.not().and(H))],
      () => [bdd.cofactor(f, variable, value), F.cofactor(variable, value)],
      () => [bdd.exists(f, variable), F.cofactor(variable, false).or(F.cofactor(variable, true))],
      () => [bdd.compose(f, variable, g), F.compose(variables, identity.with(variable, G))],
      () => [bdd.fromTruthTable(gate, [f, g, h]), gate.compose(variables, [F, G, H])],
    ];
    const [result, table] = operations[round % operations.length]();
    expect(bdd.toTruthTable(result, range(variables)).toString()).toBe(table.toString());
    expect(bdd.fromTruthTable(table)).toBe(result);
    expect(bdd.support(result)).toEqual(table.support());
    if (!pool.some(([known]) => known === result)) pool.push([result, table]);
  }
});

test('converts over any choice of variables', () => {
  const bdd = new BddManager();
  const table = randomTable(new Random(1), 6);
  const variables = [40, 3, 17, 0, 900, 5];
  const inputs = variables.map((variable) => bdd.variable(variable));
  const f = bdd.fromTruthTable(table, inputs);
  expect(bdd.toTruthTable(f, variables).equals(table)).toBe(true);
  expect(() => bdd.toTruthTable(f, variables.slice(1))).toThrow('depends on variable 40');
  expect(() => bdd.toTruthTable(f, range(17))).toThrow('at most 16');
  expect(() => bdd.fromTruthTable(table, [f])).toThrow('cannot take 1 inputs');
  expect(() => bdd.variable(-1)).toThrow('not a BDD variable');
});

test('has the textbook sizes, also for a function deeper than the call stack', () => {
  const bdd = new BddManager();
  expect(bdd.size(BddManager.TRUE)).toBe(0);
  expect(bdd.size(farPairs(bdd, 10))).toBe(2 ** 11 - 2);
  const depth = 30_000;
  const parity = range(depth).reduceRight((sum, variable) => bdd.xor(sum, bdd.variable(variable)), BddManager.FALSE);
  const longer = bdd.xor(parity, bdd.variable(depth));
  expect(bdd.size(longer)).toBe(depth + 1);
  expect(bdd.cofactor(longer, depth, true)).toBe(bdd.not(parity));
});

test('a failed attempt frees its nodes and leaves the manager sound', () => {
  const bdd = new BddManager(2000);
  const small = farPairs(bdd, 3);
  const before = bdd.nodeCount;
  expect(bdd.attempt(() => farPairs(bdd, 12))).toBeUndefined();
  expect(bdd.attempt(() => farPairs(bdd, 6), 50)).toBeUndefined();
  expect(bdd.nodeCount).toBe(before);
  expect(farPairs(bdd, 3)).toBe(small);
  const table = TruthTable.from(12, (minterm) => minterm & (minterm >> 6));
  expect(bdd.attempt(() => farPairs(bdd, 6))).toBe(bdd.fromTruthTable(table));
  expect(() => bdd.attempt(() => bdd.variable(0.5))).toThrow('not a BDD variable');
  expect(() => farPairs(bdd, 12)).toThrow('more than 2000 nodes');
});
