import { decomposeDisjoint } from 'riffler/logic';
import { TruthTable } from 'riffler/netlist';
import { membersOf, subsetsOfSize } from 'riffler/solvers';

/** A function rewritten to read a gate of two of its variables. */
export interface Extraction {
  readonly pair: readonly number[];
  /** Over the pair. */
  readonly gate: TruthTable;
  /** The variables that the function still reads itself. */
  readonly kept: readonly number[];
  /** Over those, and then the gate. */
  readonly table: TruthTable;
}

/**
 * The ways to make both cofactors of a half-fit function fit a LUT of `lutInputs`: one does already, and the other has
 * one input too many and a simple disjoint decomposition over a pair.
 */
export function extractionsOf(table: TruthTable, lutInputs: number): Extraction[] {
  const variables = table.variables + 1;
  const variable = (index: number): TruthTable => TruthTable.variable(variables, index);
  return table.support().flatMap((select) =>
    [true, false].flatMap((value) => {
      const [oversized, fitting] = [table.cofactor(select, value), table.cofactor(select, !value)];
      const support = oversized.support();
      if (support.length !== lutInputs + 1 || fitting.support().length > lutInputs) return [];
      return subsetsOfSize((1 << support.length) - 1, 2).flatMap((set): Extraction[] => {
        const split = decomposeDisjoint(
          oversized,
          membersOf(set).map((at) => support[at]),
          1,
        );
        if (!split) return [];
        const [{ inputs: pair, table: gate }] = split.encoders;
        const smaller = split.composition.compose(variables, [table.variables, ...split.direct].map(variable));
        const rewritten = TruthTable.from(variables, (minterm) =>
          Boolean((minterm >> select) & 1) === value
            ? smaller.get(minterm)
            : fitting.get(minterm & ~(1 << table.variables)),
        );
        const used = rewritten.support();
        return [{ pair, gate, kept: used.slice(0, -1), table: rewritten.select(used) }];
      });
    }),
  );
}
