import { TruthTable } from '@riffler/netlist';
import type { SatSolver } from '@riffler/solvers';

/** Cubes for the on-set and for the off-set of a function, coded as in `IrredundantCubes`. */
export interface LutCubes {
  readonly on: readonly number[];
  readonly off: readonly number[];
}

/** Gives a solver the clauses of LUTs, one for each cube. */
export class LutEncoder {
  /** The literal of each variable of the next LUT. */
  readonly inputs: Int32Array = new Int32Array(TruthTable.MAX_VARIABLES);
  private readonly clause: Int32Array = new Int32Array(TruthTable.MAX_VARIABLES + 2);
  private readonly solver: SatSolver;

  constructor(solver: SatSolver) {
    this.solver = solver;
  }

  /** States that `output` is the LUT's function of `inputs`, always or else while the literal `condition` holds. */
  add({ on, off }: LutCubes, output: number, condition: number = -1): void {
    const { clause, inputs } = this;
    for (let cube = 0; cube < on.length + off.length; cube++) {
      let size = 0;
      clause[size++] = cube < on.length ? output : output ^ 1;
      for (let rest = cube < on.length ? on[cube] : off[cube - on.length]; rest !== 0; rest &= rest - 1) {
        const literal = 31 - Math.clz32(rest & -rest);
        clause[size++] = inputs[literal >> 1] ^ (literal & 1);
      }
      if (condition >= 0) clause[size++] = condition ^ 1;
      this.solver.addClause(clause, size);
    }
  }
}
