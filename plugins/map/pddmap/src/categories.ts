import { fitsWiring } from 'riffler/blocks';
import { columnClasses } from 'riffler/logic';
import type { TruthTable } from 'riffler/netlist';
import { membersOf, subsetsOfSize } from 'riffler/solvers';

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
  const block = { family: 'lut-tree', f: lutInputs, g: lutInputs, outsidePin: true } as const;
  return membersOf(all).some((pin) => {
    const cofactors = columnClasses(table, membersOf(all & ~(1 << pin)), 4)?.representatives.length ?? 0;
    // The two encoders are sought together, since the smallest first one may leave no second that fits.
    return cofactors >= 3 && fitsWiring(table, block, { configuration: 'B', pin });
  });
}
