// Checks by simulation whether one lower LUT, with an upper LUT for each, can give some nodes, and drafts those LUTs.
import { spend } from '../../../../packages/logic/kernel/chance';
import { colouredOnes, colouredZeros, pickColours, separate } from '../../../../packages/logic/kernel/colouring';
import { drivers, faninOf, pinShift, setFanin, sizeOf, sizes, tableOf } from '../../../../packages/logic/kernel/luts';
import { Support, WORD_LUT } from '../../../../packages/logic/kernel/support';
import { setWord, wordAt } from '../../../../packages/logic/kernel/tables';
import { simpleTable } from './dependency';
import { rowOf } from './signatures';

/** What the lower LUT reads. */
export const lower = new Support();
/** The widest that the LUTs may be. */
export let seriesWidth: i32 = 0;

/** A byte for each pattern of one vector: its row of `lower`, and its place in an upper LUT's `seen`. */
const lowerRows = memory.data(128, 16);
const places = memory.data(128, 16);

export function setSeriesWidth(width: i32): void {
  seriesWidth = min(WORD_LUT, width);
}

/** Makes this the vector that upper LUTs take in. */
export function turnTo(vector: i32): void {
  for (let at: usize = 0; at < 8; at++) v128.store(lowerRows + 16 * at, rowsOf(lower, 16 * usize(vector) + 2 * at));
  spend(4);
}

/** A LUT that is to give `node` from the lower LUT and other signals. */
export class Upper {
  node: i32 = 0;
  readonly others: Support = new Support();
  /** At twice a row of `others` plus a value of the node: the rows of `lower` that have been seen with both. */
  private readonly seen: StaticArray<u64> = new StaticArray<u64>(1 << WORD_LUT);

  /** Starts from the node's own fanins. */
  open(node: i32): void {
    this.node = node;
    this.others.take(drivers, node << pinShift, sizeOf(node));
  }

  forget(): void {
    memory.fill(changetype<usize>(this.seen), 0, 16 << this.others.size);
  }

  /** Adds what the patterns in `cared` ask of the lower LUT to the colouring, and says whether one is still possible. */
  takeIn(vector: i32, cared: v128): bool {
    const seen = this.seen;
    for (let at: usize = 0; at < 8; at++) {
      const offset: usize = (usize(vector) << 4) + (at << 1);
      v128.store(places + 16 * at, withNextBit(rowsOf(this.others, offset), rowOf(this.node) + offset));
    }
    for (let half: usize = 0; half < 128; half += 64) {
      let rest = half === 0 ? i64x2.extract_lane(cared, 0) : i64x2.extract_lane(cared, 1);
      for (; rest !== 0; rest &= rest - 1) {
        const pattern = half + usize(ctz(rest));
        seen[load<u8>(places + pattern)] |= u64(1) << u64(load<u8>(lowerRows + pattern));
      }
    }
    spend(12);
    for (let row = 0; row < 1 << this.others.size; row++) {
      const zeros = seen[2 * row];
      const ones = seen[2 * row + 1];
      if (ones !== 0 && zeros !== 0 && !separate(ones, zeros)) return false;
    }
    return true;
  }

  /** Makes `draft` such a LUT, if the lower has this table. Its last fanin is `source`, which stands for the lower. */
  draft(draft: i32, source: i32, lowerTable: u64): void {
    const size = this.others.size;
    sizes[draft] = u8(size + 1);
    this.others.copyTo(drivers, draft << pinShift);
    setFanin(draft, size, source);
    setWord(tableOf(draft), 0, simpleTable(this.rowsAt(1, lowerTable), this.rowsAt(0, lowerTable), size + 1));
  }

  /** The rows of the upper LUT at which the node has been seen with a value. */
  private rowsAt(value: i32, lowerTable: u64): u64 {
    const half = 1 << this.others.size;
    let rows: u64 = 0;
    for (let row = 0; row < half; row++) {
      rows |= u64((this.seen[2 * row + value] & ~lowerTable) !== 0) << u64(row);
      rows |= u64((this.seen[2 * row + value] & lowerTable) !== 0) << u64(half + row);
    }
    return rows;
  }
}

/** Makes `draft` a lower LUT that meets all that has been asked of it, and returns its table. */
export function draftLower(draft: i32): u64 {
  pickColours();
  sizes[draft] = u8(lower.size);
  lower.copyTo(drivers, draft << pinShift);
  setWord(tableOf(draft), 0, simpleTable(colouredOnes, colouredZeros, lower.size));
  return wordAt(tableOf(draft), 0);
}

/** Whether `lower` has just the fanins of the node. */
export function isSupportOf(node: i32): bool {
  if (lower.size !== sizeOf(node)) return false;
  for (let index = 0; index < lower.size; index++) if (!lower.has(faninOf(node, index))) return false;
  return true;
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
