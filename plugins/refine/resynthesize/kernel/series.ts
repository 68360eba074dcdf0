// Checks by simulation whether two LUTs in series can give the pivot wherever it is cared for, and drafts them.
import { spend } from '../../../../packages/logic/kernel/chance';
import {
  clearColours,
  colouredOnes,
  colouredZeros,
  pickColours,
  separate,
} from '../../../../packages/logic/kernel/colouring';
import { drivers, pinShift, setFanin, sizes, tableOf } from '../../../../packages/logic/kernel/luts';
import { Support, WORD_LUT } from '../../../../packages/logic/kernel/support';
import { setWord } from '../../../../packages/logic/kernel/tables';
import { care } from './care';
import { simpleTable } from './dependency';
import { rowOf } from './signatures';
import { pivot } from './window';

/** What the upper LUT reads besides the lower, and what the lower reads. */
export const upper = new Support();
export const lower = new Support();

/** At twice a row of `upper` plus a value of the pivot: the rows of `lower` that have been seen with both. */
const seen = changetype<StaticArray<u64>>(memory.data(8 << WORD_LUT, 8));
/** For 16 patterns: their places in `seen`, and then their rows of `lower`. */
const keys = memory.data(32, 16);

export function clearSeries(): void {
  memory.fill(changetype<usize>(seen), 0, 16 << upper.size);
}

/** Takes in the patterns of one more vector, and says whether there still are such LUTs. */
export function seriesHoldsWith(vector: i32): bool {
  for (let offset = usize(vector) << 4, end = offset + 16; offset < end; offset += 2) {
    let cared = i32(load<u16>(changetype<usize>(care) + offset));
    if (cared === 0) continue;
    v128.store(keys, withNextBit(rowsOf(upper, offset), rowOf(pivot) + offset));
    v128.store(keys, rowsOf(lower, offset), 16);
    for (; cared !== 0; cared &= cared - 1) {
      const key = keys + usize(ctz(cared));
      seen[load<u8>(key)] |= u64(1) << u64(load<u8>(key, 16));
    }
  }
  spend(16);
  clearColours();
  for (let row = 0; row < 1 << upper.size; row++) {
    const zeros = seen[2 * row];
    const ones = seen[2 * row + 1];
    if (ones !== 0 && zeros !== 0 && !separate(ones, zeros)) return false;
  }
  return true;
}

/** After a check that held: makes the drafts two such LUTs. The lower is the last fanin of the upper. */
export function draftSeries(upperDraft: i32, lowerDraft: i32): void {
  pickColours();
  const table = simpleTable(colouredOnes, colouredZeros, lower.size);
  sizes[lowerDraft] = u8(lower.size);
  lower.copyTo(drivers, lowerDraft << pinShift);
  setWord(tableOf(lowerDraft), 0, table);
  sizes[upperDraft] = u8(upper.size + 1);
  upper.copyTo(drivers, upperDraft << pinShift);
  setFanin(upperDraft, upper.size, lowerDraft);
  setWord(tableOf(upperDraft), 0, simpleTable(upperRows(1, table), upperRows(0, table), upper.size + 1));
}

/** The rows of the upper LUT at which the pivot has been seen with a value, if the lower has this table. */
function upperRows(value: i32, lowerTable: u64): u64 {
  const half = 1 << upper.size;
  let rows: u64 = 0;
  for (let row = 0; row < half; row++) {
    rows |= u64((seen[2 * row + value] & ~lowerTable) !== 0) << u64(row);
    rows |= u64((seen[2 * row + value] & lowerTable) !== 0) << u64(half + row);
  }
  return rows;
}

/** A byte for each of the 16 patterns at an offset: the row of the support that it selects. */
function rowsOf(support: Support, offset: usize): v128 {
  let rows = i8x16.splat(0);
  for (let index = support.size - 1; index >= 0; index--)
    rows = withNextBit(rows, rowOf(support.nodes[index]) + offset);
  return rows;
}

/** Shifts each of the 16 bits at an address into its own byte. */
function withNextBit(bytes: v128, address: usize): v128 {
  const halves = i8x16.swizzle(v128.load16_splat(address), i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1));
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  return i8x16.sub(i8x16.add(bytes, bytes), i8x16.eq(v128.and(halves, bits), bits));
}
