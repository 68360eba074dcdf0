// Checks by simulation whether the pivot is a function of the chosen divisors wherever it is cared for, and which.

import { spend } from '../../../../packages/logic/kernel/chance';
import { setFanin, sizes, tableOf, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { clearTable, rowsWith, setWord, wordAt, wordCount } from '../../../../packages/logic/kernel/tables';
import { care, vectorCount } from './care';
import { addRow, chosen, chosenCount, MOST_ROWS, rowCount } from './hitting-set';
import { vectorOf } from './signatures';
import { members, pivot } from './window';

/** How many rows one failed check may add. */
const ROWS_PER_CHECK: i32 = 3;

/** Tables over the chosen divisors: the minterms at which the pivot has been seen to be 1, and 0. */
const ones = memory.data(1 << (WIDEST_LUT - 3), 8);
const zeros = memory.data(1 << (WIDEST_LUT - 3), 8);
/** The patterns that give each minterm of the first three divisors, and each of the others. */
const lowMinterms = changetype<StaticArray<v128>>(memory.data(16 * 8, 16));
const highMinterms = changetype<StaticArray<v128>>(memory.data(16 << (WIDEST_LUT - 3), 16));
let cubeCount: i32 = 0;

/** If not, it adds rows that the chosen divisors miss, as far as there is room. */
export function dependencyHolds(): bool {
  clearTable(ones, chosenCount);
  clearTable(zeros, chosenCount);
  return holdsWith(0);
}

/** The same, where it has just held without the vectors from `first` on. */
export function holdsWith(first: i32): bool {
  const lowCount = min(3, chosenCount);
  // The newest go first, as their patterns lie close together and so give rows that few divisors hit.
  for (let vector = vectorCount - 1; vector >= first; vector--) {
    decode(lowMinterms, i64x2.splat(-1), 0, lowCount, vector);
    decode(highMinterms, care[vector], lowCount, chosenCount, vector);
    const output = vectorOf(pivot, vector);
    let clashes = 0;
    for (let high: usize = 0; high < usize(1 << (chosenCount - lowCount)); high++) {
      const patterns = highMinterms[i32(high)];
      if (!v128.any_true(patterns)) continue;
      const seenOnes = load<u8>(ones + high) | inline.always(lowsAmong(v128.and(patterns, output)));
      const seenZeros = load<u8>(zeros + high) | inline.always(lowsAmong(v128.andnot(patterns, output)));
      store<u8>(ones + high, seenOnes);
      store<u8>(zeros + high, seenZeros);
      const both = i32(seenOnes & seenZeros) & ((1 << (1 << lowCount)) - 1);
      if (both === 0) continue;
      if (rowCount === MOST_ROWS) return false;
      const minterm = (i32(high) << 3) + ctz(both);
      addRow(patternWith(minterm, 1), patternWith(minterm, 0));
      if (++clashes === ROWS_PER_CHECK) return false;
    }
    spend(2 + (1 << (chosenCount - lowCount)));
    if (clashes > 0) return false;
  }
  return true;
}

/** After a check that held: makes `draft` the LUT of fewest cubes, in either polarity, that fits what was seen. */
export function draftFunction(draft: i32): void {
  sizes[draft] = u8(chosenCount);
  for (let index = 0; index < chosenCount; index++) setFanin(draft, index, members[chosen[index]]);
  const variables = min(6, chosenCount);
  for (let word = 0; word < wordCount(chosenCount); word++) {
    const on = repeated(wordAt(ones, word), variables);
    const off = repeated(wordAt(zeros, word), variables);
    let table = on;
    if ((on | off) !== u64.MAX_VALUE) {
      cubeCount = 0;
      table = cover(on, ~off, variables);
      const plainCubes = cubeCount;
      const complement = cover(off, ~on, variables);
      if (cubeCount < 2 * plainCubes) table = ~complement;
      spend(cubeCount);
    }
    setWord(tableOf(draft), word, table);
  }
}

/** Splits `patterns` by the values of the chosen divisors `from .. to`. */
function decode(minterms: StaticArray<v128>, patterns: v128, from: i32, to: i32, vector: i32): void {
  minterms[0] = patterns;
  for (let index = from, count = 1; index < to; index++, count <<= 1) {
    const values = vectorOf(members[chosen[index]], vector);
    for (let at = 0; at < count; at++) {
      minterms[count + at] = v128.and(minterms[at], values);
      minterms[at] = v128.andnot(minterms[at], values);
    }
  }
}

/** A bit for each low minterm that some of the patterns give. With fewer than three divisors, the upper bits are junk. */
function lowsAmong(patterns: v128): u8 {
  const first = inline.always(emptyOfFour(patterns, 0));
  const second = inline.always(emptyOfFour(patterns, 4));
  return u8(~i16x8.bitmask(i16x8.narrow_i32x4_s(first, second)));
}

/** Lane `i` is all ones if no pattern gives the low minterm `start + i`. Narrowing saturates, so it keeps any bit. */
function emptyOfFour(patterns: v128, start: i32): v128 {
  const lower = i16x8.narrow_i32x4_s(
    v128.and(patterns, lowMinterms[start]),
    v128.and(patterns, lowMinterms[start + 1]),
  );
  const upper = i16x8.narrow_i32x4_s(
    v128.and(patterns, lowMinterms[start + 2]),
    v128.and(patterns, lowMinterms[start + 3]),
  );
  return i32x4.eq(i8x16.narrow_i16x8_s(lower, upper), i32x4.splat(0));
}

/** The newest pattern that is cared for, and gives the chosen divisors a minterm and the pivot a value. */
function patternWith(minterm: i32, value: i32): i32 {
  for (let vector = vectorCount - 1; vector >= 0; vector--) {
    let patterns = v128.and(care[vector], v128.xor(vectorOf(pivot, vector), i32x4.splat(value - 1)));
    for (let index = 0; index < chosenCount; index++) {
      const flip = i32x4.splat(((minterm >> index) & 1) - 1);
      patterns = v128.and(patterns, v128.xor(vectorOf(members[chosen[index]], vector), flip));
    }
    if (!v128.any_true(patterns)) continue;
    const lower = i64x2.extract_lane(patterns, 0);
    return (vector << 7) + i32(lower !== 0 ? ctz(lower) : 64 + ctz(i64x2.extract_lane(patterns, 1)));
  }
  return unreachable();
}

/** A table of one word with few cubes that is 1 on the rows `on` and 0 on the rows `off`. */
export function simpleTable(on: u64, off: u64, variables: i32): u64 {
  return cover(repeated(on, variables), ~repeated(off, variables), variables);
}

function repeated(rows: u64, variables: i32): u64 {
  let table = rows;
  for (let variable = variables; variable < 6; variable++) {
    table &= ~rowsWith(variable);
    table |= table << u64(1 << variable);
  }
  return table;
}

/** An irredundant sum of cubes between two tables, as a table (Minato, 1993). It adds to `cubeCount`. */
function cover(lower: u64, upper: u64, variables: i32): u64 {
  if (lower === 0) return 0;
  if (upper === u64.MAX_VALUE) {
    cubeCount++;
    return upper;
  }
  const high = rowsWith(variables - 1);
  const distance = u64(1 << (variables - 1));
  const lower0 = (lower & ~high) | ((lower & ~high) << distance);
  const lower1 = (lower & high) | ((lower & high) >> distance);
  const upper0 = (upper & ~high) | ((upper & ~high) << distance);
  const upper1 = (upper & high) | ((upper & high) >> distance);
  const only0 = cover(lower0 & ~upper1, upper0, variables - 1);
  const only1 = cover(lower1 & ~upper0, upper1, variables - 1);
  return (
    (only0 & ~high) | (only1 & high) | cover((lower0 & ~only0) | (lower1 & ~only1), upper0 & upper1, variables - 1)
  );
}
