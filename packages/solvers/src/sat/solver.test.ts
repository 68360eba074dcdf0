import Logic from 'logic-solver';
import { describe, expect, it } from 'vitest';
import { SatCircuit } from '#test/sat-circuits';
import { SatSolver } from './solver.ts';

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const holds = (row, literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1);
const satisfies = (solver, clauses) => clauses.every((clause) => clause.some((literal) => solver.modelValue(literal)));

function withVariables(count, solver = new SatSolver()) {
  solver.reset();
  times(count, () => solver.addVariable());
  return solver;
}

/** The bits of a * b xor b * a, which are all zero. */
function commutativityMiter(solver, width) {
  const circuit = new SatCircuit(solver);
  const [a, b] = times(2, () => times(width, () => circuit.input()));
  const [left, right] = [circuit.multiply(a, b), circuit.multiply(b, a)];
  return { a, b, left, differences: left.map((bit, index) => circuit.xor(bit, right[index])) };
}

describe('SatSolver', () => {
  it('agrees with brute force on verdicts, models and failed assumptions as clauses arrive', () => {
    const random = seeded(1);
    const solver = new SatSolver();
    const verdicts = new Set();
    for (let round = 0; round < 300; round++) {
      const count = 1 + random(10);
      withVariables(count, solver);
      let rows = times(2 ** count, (row) => row);
      const allows = (literals) => rows.some((row) => literals.every((literal) => holds(row, literal)));
      const clauses = [];
      for (let step = 0; step < 5 * count; step++) {
        const clause = times(random(20) === 0 ? 1 : 2 + random(4), () => random(2 * count));
        solver.addClause(clause);
        clauses.push(clause);
        rows = rows.filter((row) => clause.some((literal) => holds(row, literal)));
        const assumptions = times(random(5), () => random(2 * count));
        const result = solver.solve(assumptions);
        verdicts.add(result);
        expect(result).toBe(allows(assumptions) ? 'satisfiable' : 'unsatisfiable');
        if (result === 'satisfiable') {
          expect(satisfies(solver, [...clauses, ...assumptions.map((literal) => [literal])])).toBe(true);
        } else {
          const failed = solver.failedAssumptions();
          expect(assumptions).toEqual(expect.arrayContaining(failed));
          expect(allows(failed)).toBe(false);
        }
      }
    }
    expect(verdicts.size).toBe(2);
  });

  it('agrees with logic-solver on hard random formulas, across clause reductions', () => {
    const random = seeded(2);
    const term = (literal) => `${literal & 1 ? '-' : ''}v${literal >> 1}`;
    const verdicts = new Set();
    const count = 150;
    const solver = withVariables(count);
    const reference = new Logic.Solver();
    const clauses = [];
    while (clauses.length < 4.6 * count) {
      const clause = times(3, () => random(2 * count));
      clauses.push(clause);
      solver.addTernary(...clause);
      reference.require(Logic.or(clause.map(term)));
      if (clauses.length < 3.5 * count || clauses.length % 3 !== 0) continue;
      const assumptions = times(1 + random(3), () => random(2 * count));
      const result = solver.solve(assumptions);
      verdicts.add(result);
      expect(result).toBe(reference.solveAssuming(Logic.and(assumptions.map(term))) ? 'satisfiable' : 'unsatisfiable');
      if (result === 'satisfiable') expect(satisfies(solver, clauses)).toBe(true);
    }
    expect(verdicts.size).toBe(2);
    expect(solver.conflicts).toBeGreaterThan(3000);
  });

  it('agrees with simulation on a circuit that grows between calls', () => {
    const random = seeded(3);
    const solver = new SatSolver();
    const all = 2n ** 256n - 1n;
    for (let round = 0; round < 60; round++) {
      solver.reset();
      const circuit = new SatCircuit(solver);
      times(8, () => circuit.input());
      const tables = times(8, (input) => BigInt(`0b${times(256, (row) => (row >> input) & 1).join('')}`));
      const table = (literal) => tables[literal >> 1] ^ (literal & 1 ? all : 0n);
      const pick = () => random(2 * tables.length);
      for (let step = 0; step < 120; step++) {
        circuit[random(2) ? 'and' : 'xor'](pick(), pick());
        for (const [a, b] of circuit.fanins.slice(tables.length)) tables.push(table(a) & table(b));
        const assumptions = times(1 + random(4), pick);
        const cone = circuit.cone(assumptions);

        const result = solver.solve(assumptions, random(3) ? 1000 : random(3));
        if (result === 'undecided') continue;
        const possible = assumptions.reduce((rows, literal) => rows & table(literal), all) !== 0n;
        expect(result).toBe(possible ? 'satisfiable' : 'unsatisfiable');
        if (possible) {
          const row = times(8, (input) => (solver.modelValue(2 * input) ? 1 << input : 0)).reduce((a, b) => a + b);
          const simulated = (literal) => ((table(literal) >> BigInt(255 - row)) & 1n) === 1n;
          expect(assumptions.every(simulated)).toBe(true);
          expect(cone.every((variable) => simulated(2 * variable) === solver.modelValue(2 * variable))).toBe(true);
        } else {
          solver.addClause(solver.failedAssumptions().map((literal) => literal ^ 1));
        }
      }
    }
  });

  it('proves a miter in small instalments, and can still factor afterwards', () => {
    const solver = new SatSolver();
    const { a, b, left, differences } = commutativityMiter(solver, 7);
    for (const difference of differences) {
      let result = 'undecided';
      do {
        const before = solver.conflicts;
        solver.assume(difference);
        result = solver.solve([], 100);
        if (result === 'undecided') expect(solver.conflicts - before).toBe(100);
      } while (result === 'undecided');
      expect(result).toBe('unsatisfiable');
    }
    expect(solver.conflicts).toBeGreaterThan(2000);
    const word = (bits) => bits.reduce((sum, bit, index) => sum + (solver.modelValue(bit) ? 1 << index : 0), 0);
    for (let product = 0; product < 128; product++) {
      expect(solver.solve(left.map((bit, index) => bit ^ (~(product >> index) & 1)))).toBe('satisfiable');
      expect((word(a) * word(b)) % 128).toBe(product);
    }
  });

  it('repeats its search exactly after a reset', () => {
    const solver = new SatSolver();
    const run = () => {
      const { conflicts, propagations } = solver;
      const result = solver.solve([commutativityMiter(solver, 7).differences[6]], 3000);
      return [result, solver.conflicts - conflicts, solver.propagations - propagations];
    };
    const first = run();
    solver.assume(0);
    solver.addClause([]);
    solver.reset();
    expect(run()).toEqual(first);
  });

  it('keeps the model while clauses are added', () => {
    const solver = withVariables(3);
    const model = () => [0, 2, 4].map((literal) => solver.modelValue(literal));
    solver.solve([2]);
    solver.addUnit(3);
    expect(model()).toEqual([false, true, false]);
    solver.solve();
    expect(model()).toEqual([false, false, false]);
  });

  it('reads only the counted part of a buffer', () => {
    const solver = withVariables(2);
    solver.addClause(Int32Array.of(0, 2), 1);
    expect(solver.solve(Int32Array.of(2, 1), 10, 1)).toBe('satisfiable');
    expect(solver.solve(Int32Array.of(2, 1), 10, 2)).toBe('unsatisfiable');
    expect(solver.failedAssumptions()).toEqual([1]);
  });

  it('rejects literals of no variable and stays usable', () => {
    const solver = withVariables(1);
    expect(() => solver.addBinary(0, 2)).toThrow(/literal 2 belongs to no variable/);
    expect(() => solver.solve([0, -1])).toThrow(RangeError);
    expect(() => solver.assume(2)).toThrow(RangeError);
    expect(solver.solve([1])).toBe('satisfiable');
  });
});
