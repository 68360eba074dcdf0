import { literalOf, type Network, not, SumOfProducts, type TruthTable } from '@riffler/netlist';
import type { SatSolver } from '@riffler/solvers';

/** Gives a SAT solver the clauses of LUTs, one for each cube of a function and of its complement. */
export class LutEncoder {
  private readonly solver: SatSolver;

  constructor(solver: SatSolver) {
    this.solver = solver;
  }

  /** Gives a literal that equals `table` of the literals `inputs`: a new one, or `output` if that is given. */
  addLut(table: TruthTable, inputs: readonly number[], output: number = literalOf(this.solver.addVariable())): number {
    for (const [cover, implied] of [
      [SumOfProducts.fromTable(table), output],
      [SumOfProducts.fromTable(table.not()), not(output)],
    ] as const) {
      for (let cube = 0; cube < cover.cubeCount; cube++) {
        const unmet = inputs.flatMap((input, at) => {
          const entry = cover.entry(cube, at);
          return entry === SumOfProducts.ABSENT ? [] : [input ^ entry];
        });
        this.solver.addClause([...unmet, implied]);
      }
    }
    return output;
  }

  /** Gives the literal of each node. The inputs are free. */
  addNetwork(network: Network): number[] {
    const literals = Array.from({ length: network.inputCount }, () => literalOf(this.solver.addVariable()));
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const inputs = network.fanins(node).map((fanin) => literals[fanin]);
      literals.push(this.addLut(network.table(node), inputs));
    }
    return literals;
  }
}
