import { type DesignBuilder, SumOfProducts } from '@riffler/netlist';

const ABSENT: number = SumOfProducts.ABSENT;

/** Drives `net` with a cover whose fanins may repeat. The gate that is made has each of them once. */
export function addCoverGate(
  builder: DesignBuilder,
  net: number,
  fanins: readonly number[],
  cover: SumOfProducts,
): number {
  if (!hasRepeats(fanins)) return builder.addGate(net, fanins, cover);
  const distinct = [...new Set(fanins)];
  const columns = new Map(distinct.map((fanin, column) => [fanin, column]));
  const width = distinct.length;
  const entries = new Uint8Array(cover.cubeCount * width);
  let kept = 0;
  for (let cube = 0; cube < cover.cubeCount; cube++) {
    const row = entries.subarray(kept * width, (kept + 1) * width).fill(ABSENT);
    const satisfiable = fanins.every((fanin, variable) => {
      const column = columns.get(fanin) ?? 0;
      const entry = cover.entry(cube, variable);
      if (row[column] === ABSENT) row[column] = entry;
      return entry === ABSENT || entry === row[column];
    });
    if (satisfiable) kept++;
  }
  const merged = new SumOfProducts(width, kept, entries.subarray(0, kept * width), cover.complemented);
  return builder.addGate(net, distinct, merged);
}

function hasRepeats(fanins: readonly number[]): boolean {
  if (fanins.length > 16) return new Set(fanins).size < fanins.length;
  for (let index = 1; index < fanins.length; index++) if (fanins.indexOf(fanins[index]) < index) return true;
  return false;
}
