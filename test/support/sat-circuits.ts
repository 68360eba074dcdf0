import type { SatSolver } from '../../packages/solvers/src/sat/solver.ts';

/** Writes AND gates into a solver, which must be empty, and remembers their fanins. */
export class SatCircuit {
  readonly solver: SatSolver;
  readonly fanins: number[][] = [];

  constructor(solver: SatSolver) {
    this.solver = solver;
  }

  input(): number {
    this.fanins.push([]);
    return 2 * this.solver.addVariable();
  }

  and(a: number, b: number): number {
    const gate = this.input();
    this.fanins[gate >> 1] = [a, b];
    this.solver.addBinary(gate ^ 1, a);
    this.solver.addBinary(gate ^ 1, b);
    this.solver.addTernary(gate, a ^ 1, b ^ 1);
    return gate;
  }

  or(a: number, b: number): number {
    return this.and(a ^ 1, b ^ 1) ^ 1;
  }

  xor(a: number, b: number): number {
    return this.or(this.and(a, b ^ 1), this.and(a ^ 1, b));
  }

  /** The low half of the product, from an array multiplier. */
  multiply(a: number[], b: number[]): number[] {
    const sum = a.map((bit) => this.and(bit, b[0]));
    for (let row = 1; row < b.length; row++) {
      let carry = this.and(a[0], a[0] ^ 1);
      for (let column = row; column < a.length; column++) {
        const term = this.and(a[column - row], b[row]);
        const half = this.xor(sum[column], term);
        const next = this.or(this.and(sum[column], term), this.and(half, carry));
        sum[column] = this.xor(half, carry);
        carry = next;
      }
    }
    return sum;
  }

  /** The variables that some literals depend on, theirs included. */
  cone(literals: number[]): number[] {
    const variables = new Set(literals.map((literal) => literal >> 1));
    for (const variable of variables) for (const fanin of this.fanins[variable]) variables.add(fanin >> 1);
    return [...variables];
  }
}
