import type { WorkLimit } from 'riffler/core';
import { type Bin, type BinRules, packBins } from 'riffler/solvers';

/** Fanins that form one bin, and the gates that all read them. */
export interface Rectangle {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/**
 * Global stratum bin packing: covers the matrix of gates (rows) by fanins (columns) with rectangles whose columns fit a
 * bin, each entry once. Rectangles of one column are left out. The first pass takes only bins that two gates share.
 */
export function coverStratum(
  matrix: readonly (readonly number[])[],
  rules: Required<Omit<BinRules<number>, 'weight'>>,
  limit: WorkLimit,
): Rectangle[] {
  const rowsOf = new Map<number, Set<number>>();
  matrix.forEach((columns, row) => {
    for (const column of columns) rowsOf.set(column, (rowsOf.get(column) ?? new Set<number>()).add(row));
  });
  const sizes = new Map(Array.from(rowsOf.keys(), (column) => [column, rules.size(column)]));
  const rectangles: Rectangle[] = [];
  for (let least = 2; rowsOf.size > 0; least = 1) {
    const known = new Map<Bin<number>, { count: number; rows: number[] }>();
    const rowsOfBin = (bin: Bin<number>): number[] => {
      const entry = known.get(bin) ?? { count: 1, rows: [...(rowsOf.get(bin.items[0]) ?? [])] };
      for (; entry.count < bin.items.length; entry.count++) entry.rows = shared(entry.rows, bin.items[entry.count]);
      known.set(bin, entry);
      return entry.rows;
    };
    const shared = (rows: readonly number[], column: number): number[] => {
      const others = rowsOf.get(column);
      limit.spend(4 + rows.length);
      return rows.filter((row) => others?.has(row));
    };
    const bins = packBins([...rowsOf.keys()], {
      ...rules,
      size: (column) => sizes.get(column) ?? 0,
      weight: (column, size) => size * (rowsOf.get(column)?.size ?? 0),
      sizeWith: (bin, column) =>
        shared(rowsOfBin(bin), column).length < least ? Infinity : rules.sizeWith(bin, column),
    });
    for (const bin of bins.filter(({ items }) => items.length >= least)) {
      const rows = rowsOfBin(bin);
      if (bin.items.length > 1) rectangles.push({ rows, columns: bin.items });
      for (const column of bin.items) {
        for (const row of rows) rowsOf.get(column)?.delete(row);
        if (rowsOf.get(column)?.size === 0) rowsOf.delete(column);
      }
    }
  }
  return rectangles;
}
