// Looks for a few divisors that between them hit every row. A row stands for two patterns that the pivot must tell apart,
// and is hit by the divisors that do. A set of rows is one vector.

import { below, spend } from '../../../../packages/logic/kernel/chance';
import { WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { countBits } from '../../../../packages/logic/kernel/tables';
import { rowOf } from './signatures';
import { divisorCount, members } from './window';

export const MOST_ROWS: i32 = 128;
const MOST_DIVISORS: i32 = 256;

export let rowCount: i32 = 0;
/** Positions among the window's divisors. */
export const chosen = changetype<StaticArray<i32>>(memory.data(4 * WIDEST_LUT, 4));
export let chosenCount: i32 = 0;
/** By divisor: what reading it costs, from 0 to about 1, or infinity if it may not be read. */
export const costs = changetype<StaticArray<f32>>(memory.data(4 * MOST_DIVISORS, 4));

/** By divisor, the rows that it hits; and by row, a bit for each divisor that hits it. */
const columns = changetype<StaticArray<v128>>(memory.data(16 * MOST_DIVISORS, 16));
const hitters = changetype<StaticArray<u64>>(memory.data((MOST_ROWS * MOST_DIVISORS) >> 3, 8));
/** By divisor: where its values are. Entries past the last divisor are read in vain, and do no harm. */
const signatures = changetype<StaticArray<usize>>(memory.data(4 * MOST_DIVISORS, 16));
const HITTER_WORDS: i32 = MOST_DIVISORS >> 6;
/** All rows, those that no chosen divisor hits, and those that just one does. */
let all = i64x2.splat(0);
let missed = i64x2.splat(0);
let single = i64x2.splat(0);

export function clearRows(): void {
  rowCount = 0;
  all = i64x2.splat(0);
  for (let divisor = 0; divisor < divisorCount; divisor++) {
    columns[divisor] = all;
    signatures[divisor] = rowOf(members[divisor]);
  }
}

/** Adds the row for two patterns, given by their numbers. */
export function addRow(first: i32, second: i32): void {
  const row = rowCount++;
  const bit = i64(1) << i64(row);
  const own = row < 64 ? i64x2.replace_lane(i64x2.splat(0), 0, bit) : i64x2.replace_lane(i64x2.splat(0), 1, bit);
  all = v128.or(all, own);
  for (let word = 0; word << 6 < divisorCount; word++) {
    const count = min(64, divisorCount - (word << 6));
    let differing: u64 = 0;
    for (let four = (word << 6) + ((count - 1) & ~3); four >= word << 6; four -= 4) {
      const unlike = v128.xor(inline.always(valuesOfFour(four, first)), inline.always(valuesOfFour(four, second)));
      differing = (differing << 4) | u64(i32x4.bitmask(unlike));
    }
    differing &= u64.MAX_VALUE >> u64(64 - count);
    hitters[row * HITTER_WORDS + word] = differing;
    for (; differing !== 0; differing &= differing - 1) {
      const divisor = (word << 6) + i32(ctz(differing));
      columns[divisor] = v128.or(columns[divisor], own);
    }
  }
  spend(divisorCount >> 3);
}

/** The values of four divisors under one pattern, each in the sign of a lane. */
function valuesOfFour(first: i32, pattern: i32): v128 {
  const offset = usize(pattern >> 5) << 2;
  let words = v128.load32_zero(signatures[first] + offset);
  words = v128.load32_lane(signatures[first + 1] + offset, words, 1);
  words = v128.load32_lane(signatures[first + 2] + offset, words, 2);
  words = v128.load32_lane(signatures[first + 3] + offset, words, 3);
  return i32x4.shl(words, ~pattern);
}

/**
 * Completes the first `count` of `start` greedily to at most `limit` divisors, none of them needless. When it is full too
 * soon, up to `swaps` times it gives up a divisor for another.
 */
export function hitAllRows(start: StaticArray<i32>, count: i32, limit: i32, swaps: i32): bool {
  for (chosenCount = 0; chosenCount < count; chosenCount++) chosen[chosenCount] = start[chosenCount];
  let dropped = -1;
  for (let left = swaps; survey();) {
    if (chosenCount >= limit) {
      if (left-- === 0 || limit < 2) return false;
      dropped = remove(leastNeeded());
      survey();
    }
    const best = mostUseful(dropped);
    if (best < 0) return false;
    chosen[chosenCount++] = best;
  }
  for (let at = dearestNeedless(); at >= 0; at = dearestNeedless()) {
    remove(at);
    survey();
  }
  return true;
}

/** Updates `missed` and `single`, and says whether any row is missed. */
function survey(): bool {
  let once = i64x2.splat(0);
  let twice = once;
  for (let at = 0; at < chosenCount; at++) {
    twice = v128.or(twice, v128.and(once, columns[chosen[at]]));
    once = v128.or(once, columns[chosen[at]]);
  }
  missed = v128.andnot(all, once);
  single = v128.andnot(once, twice);
  return v128.any_true(missed);
}

function hits(divisor: i32, rows: v128): i32 {
  return inline.always(countBits(v128.and(columns[divisor], rows)));
}

/** Of the divisors that hit the newest missed row, the one that hits most missed rows, and then the cheapest. */
function mostUseful(barred: i32): i32 {
  const rows = missed;
  const upper = i64x2.extract_lane(rows, 1);
  const row = upper !== 0 ? 127 - i32(clz(upper)) : 63 - i32(clz(i64x2.extract_lane(rows, 0)));
  let best = -1;
  let bestScore = f32.NEGATIVE_INFINITY;
  for (let word = 0; word << 6 < divisorCount; word++) {
    for (let rest = hitters[row * HITTER_WORDS + word]; rest !== 0; rest &= rest - 1) {
      const divisor = (word << 6) + i32(ctz(rest));
      const score = f32(inline.always(hits(divisor, rows))) - costs[divisor];
      if (score <= bestScore || divisor === barred) continue;
      best = divisor;
      bestScore = score;
    }
  }
  spend(4);
  return best;
}

/** The place in `chosen`, short of the last, whose loss would miss fewest rows, give or take some chance. */
function leastNeeded(): i32 {
  let least = 0;
  let leastLoss = i32.MAX_VALUE;
  for (let at = 0; at < chosenCount - 1; at++) {
    const loss = (inline.always(hits(chosen[at], single)) + 1) * (64 + below(256));
    if (loss >= leastLoss) continue;
    least = at;
    leastLoss = loss;
  }
  return least;
}

function dearestNeedless(): i32 {
  let dearest = -1;
  for (let at = 0; at < chosenCount; at++) {
    if (v128.any_true(v128.and(columns[chosen[at]], single))) continue;
    if (dearest < 0 || costs[chosen[at]] > costs[chosen[dearest]]) dearest = at;
  }
  return dearest;
}

function remove(place: i32): i32 {
  const divisor = chosen[place];
  chosenCount--;
  for (let at = place; at < chosenCount; at++) chosen[at] = chosen[at + 1];
  return divisor;
}
