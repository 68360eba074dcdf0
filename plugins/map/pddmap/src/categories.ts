import { columnClasses, decomposePartiallyDependent } from '@riffler/logic';
import type { TruthTable } from '@riffler/netlist';
import { membersOf, subsetsOfSize } from '@riffler/solvers';

/** Category I: `g(y(B), a, b)`, where B fills a LUT. `table` depends on all its variables. */
export function isCategoryOne(table: TruthTable, lutInputs: number): boolean {
  const all = (1 << table.variables) - 1;
  return (
    table.variables === lutInputs + 2 &&
    subsetsOfSize(all, lutInputs).some((bound) => columnClasses(table, membersOf(bound), 2) !== undefined)
  );
}

/** Category II: `g(y1, y2, x)`, where all but x give three or four cofactors, and each encoder fits a LUT. */
export function isCategoryTwo(table: TruthTable, lutInputs: number): boolean {
  const all = (1 << table.variables) - 1;
  return subsetsOfSize(all, table.variables - 1).some((set) => {
    const bound = membersOf(set);
    if ((columnClasses(table, bound, 4)?.representatives.length ?? 0) < 3) return false;
    const split = decomposePartiallyDependent(table, bound, { maxEncoders: 2, maxSupport: Math.min(lutInputs, 4) });
    return split?.encoders.every(({ inputs }) => inputs.length <= lutInputs) ?? false;
  });
}
