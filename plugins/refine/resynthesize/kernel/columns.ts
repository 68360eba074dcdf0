// A function that is being decomposed, and its columns over a bound set. The bound set is moved to the top of the table,
// where a column is a run of bits; a set like the one before it takes few moves.

import { spend } from '../../../../packages/logic/kernel/chance';
import { WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import {
  clearTable,
  copyTable,
  repeatTable,
  setWord,
  swapVariables,
  wordAt,
  wordCount,
} from '../../../../packages/logic/kernel/tables';

export const MOST_VARIABLES: i32 = WIDEST_LUT;
const TABLE_BYTES: i32 = 8 << (MOST_VARIABLES - 6);

export const table = memory.data(TABLE_BYTES, 16);
export let variableCount: i32 = 0;
/** The variable at each place of the table. */
export const variableAt = changetype<StaticArray<i32>>(memory.data(4 * MOST_VARIABLES, 4));
/** After `countClasses`: the class of each assignment of the bound set. */
export const classOf = changetype<StaticArray<u8>>(memory.data(1 << (MOST_VARIABLES - 1)));
/** Of each class: its column if that fits a word, or else the word at which it starts. */
const classes = changetype<StaticArray<u64>>(memory.data(8 * 64, 8));
const rebuilt = memory.data(TABLE_BYTES, 8);
let freeCount: i32 = 0;

/** Takes `table` as a function of the variables from 0 up. */
export function setVariables(count: i32): void {
  variableCount = count;
  for (let place = 0; place < count; place++) variableAt[place] = place;
}

/** The number of different columns over the variables in the mask `bound`, or `limit + 1` if that is less. */
export function countClasses(bound: i32, limit: i32): i32 {
  freeCount = variableCount - popcnt(bound);
  inline.always(raise(bound));
  const mask = freeCount >= 6 ? u64.MAX_VALUE : (u64(1) << u64(1 << freeCount)) - 1;
  let count = 0;
  let column = 0;
  for (const end = 1 << popcnt(bound); column < end && count <= limit; column++) {
    const start = (column << freeCount) >> 6;
    const key = freeCount > 6 ? u64(start) : (wordAt(table, start) >> u64(column << freeCount)) & mask;
    classes[count] = key;
    let found = 0;
    if (freeCount > 6) while (!areRunsEqual(i32(classes[found]), start)) found++;
    else while (classes[found] !== key) found++;
    count += i32(found === count);
    classOf[column] = u8(found);
  }
  spend(1 + (column >> 2) + (wordCount(variableCount) >> 3));
  return count;
}

/** Makes the table that whose columns are of the classes `picks[0 .. 2 ** bits)`. The free variables stay. */
export function rebuildColumns(picks: StaticArray<u8>, bits: i32): void {
  clearTable(rebuilt, freeCount + bits);
  for (let column = 0; column < 1 << bits; column++) {
    const key = classes[picks[column]];
    const start = (column << freeCount) >> 6;
    if (freeCount > 6) copyTable(rebuilt + (usize(start) << 3), table + (usize(key) << 3), freeCount);
    else setWord(rebuilt, start, wordAt(rebuilt, start) | (key << u64(column << freeCount)));
  }
  repeatTable(rebuilt, freeCount + bits);
  copyTable(table, rebuilt, freeCount + bits);
}

function raise(bound: i32): void {
  for (let low = 0, high = freeCount; low < freeCount; low++) {
    const variable = variableAt[low];
    if (((bound >> variable) & 1) === 0) continue;
    while ((bound >> variableAt[high]) & 1) high++;
    swapVariables(table, variableCount, low, high);
    variableAt[low] = variableAt[high];
    variableAt[high] = variable;
  }
}

function areRunsEqual(first: i32, second: i32): bool {
  for (let word = 0; word < wordCount(freeCount); word++) {
    if (wordAt(table, first + word) !== wordAt(table, second + word)) return false;
  }
  return true;
}
