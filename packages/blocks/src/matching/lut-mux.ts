import { TruthTable } from '@riffler/netlist';
import { type BlockMatch, type LutMuxBlock, leafSlot } from './block.ts';

/** Over F, G and the select. */
const multiplexer = (selectsG: number): TruthTable =>
  TruthTable.from(3, (minterm) => (minterm >> 2 === selectsG ? minterm & 2 : minterm & 1));

/** Looks for a Shannon expansion whose cofactors fit the LUTs. `table` depends on all its variables. */
export function matchLutMux(table: TruthTable, block: LutMuxBlock): BlockMatch | undefined {
  const variables = table.support();
  for (const select of variables) {
    const cofactors = [table.cofactor(select, false), table.cofactor(select, true)];
    const sizes = cofactors.map((cofactor) => cofactor.support().length);
    for (const selectsG of block.invertibleSelect ? [1, 0] : [1]) {
      if (sizes[1 - selectsG] > block.f || sizes[selectsG] > block.g) continue;
      return [
        leafSlot('F', cofactors[1 - selectsG], variables),
        leafSlot('G', cofactors[selectsG], variables),
        { slot: 'M', table: multiplexer(selectsG), inputs: ['F', 'G', select] },
      ];
    }
  }
  return undefined;
}
