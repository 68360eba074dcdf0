// Gives the pivot the table, and one new fanin, that best meet the outputs' preferences.

import { below } from '../../../../packages/logic/kernel/chance';
import { Support } from '../../../../packages/logic/kernel/support';
import { lanesOf, preferences } from './demands';
import { connect, disconnect, leafCount, lutSize, references, tables, takenPins } from './network';
import { allocateSets, charge, setBytes, sources } from './patterns';
import { divisorCount, divisors, pivot } from './pivot';
import { giveFanins, takeFanins } from './support';
import { completeTable } from './tables';

/** They are weighed together, a lane for each. A last lane sums all patterns. */
const CANDIDATES: i32 = 7;

const kept = new Support();
const candidates = new StaticArray<i32>(CANDIDATES);
/** By pattern, as a u16: its row over the kept fanins in the upper byte, and a bit for each candidate in the lower. */
const keys: usize = allocateSets(1);
/** By row, eight i32s: the sum of the preferences of the patterns where each candidate is 1. */
const sums = memory.data(32 * 32, 16);

/** `barred` is a fanin that must go, or -1. */
export function refit(barred: i32): void {
  takeFanins(kept, pivot);
  if (barred >= 0) kept.remove(barred);
  const isFull = kept.size + i32(takenPins[pivot]) === lutSize;
  const dropped = barred < 0 && (isFull || below(4) === 0) && kept.size > 0 ? kept.removeAny() : -1;
  // A LUT keeps its last reader, or the window would have to do with fewer still.
  const isTied = dropped >= leafCount && references[dropped] === 1;
  let count = 0;
  if (dropped >= 0) candidates[count++] = dropped;
  for (let left = divisorCount; !isTied && left > 0 && count < CANDIDATES; left--) {
    const at = below(left);
    const divisor = divisors[at];
    divisors[at] = divisors[left - 1];
    if (divisor !== barred && divisor !== dropped && !kept.has(divisor)) candidates[count++] = divisor;
  }
  sumPreferences(count);
  const best = bestCandidate(count);
  const rows = 1 << kept.size;
  let ones: u64 = 0;
  let zeros: u64 = 0;
  for (let row = 0; row < 2 * rows; row++) {
    const high = sumAt(row & (rows - 1), best);
    const sum = row < rows ? sumAt(row, CANDIDATES) - high : high;
    ones |= u64(sum > 0) << u64(row);
    zeros |= u64(sum < 0) << u64(row);
  }
  if (count > 0) kept.add(candidates[best]);
  disconnect(pivot);
  giveFanins(kept, pivot);
  tables[pivot] = completeTable(ones, zeros, kept.size);
  connect(pivot);
}

function sumAt(row: i32, lane: i32): i32 {
  return load<i32>(sums + usize(32 * row + 4 * lane));
}

function sumPreferences(count: i32): void {
  for (let at: usize = 0; at < setBytes; at++) v128.store(keys + 16 * at, i16x8.splat(1 << i16(CANDIDATES)));
  for (let index = 0; index < count; index++) addToKeys(candidates[index], index);
  for (let index = 0; index < kept.size; index++) addToKeys(kept.nodes[index], 8 + index);
  memory.fill(sums, 0, 32 << kept.size);
  for (let at: usize = 0; at < 16 * setBytes; at += 2) {
    const row = sums + (usize(load<u8>(keys + at, 1)) << 5);
    const wishes = v128.and(v128.load16_splat(preferences + at), lanesOf(load<u8>(keys + at)));
    v128.store(row, i32x4.add(v128.load(row), i32x4.extend_low_i16x8_s(wishes)));
    v128.store(row, i32x4.add(v128.load(row, 16), i32x4.extend_high_i16x8_s(wishes)), 16);
  }
  charge(256);
}

function addToKeys(node: i32, bit: i32): void {
  const value = sources[node];
  const mask = i16x8.splat(1 << i16(bit));
  for (let at: usize = 0; at < setBytes; at++) {
    v128.store(keys + 16 * at, v128.or(v128.load(keys + 16 * at), v128.and(mask, lanesOf(load<u8>(value + at)))));
  }
}

/** Of equal ones, any. */
function bestCandidate(count: i32): i32 {
  let best = 0;
  let bestScore = -1;
  let ties = 0;
  for (let lane = 0; lane < count; lane++) {
    let score = 0;
    for (let row = 0; row < 1 << kept.size; row++)
      score += abs(sumAt(row, lane)) + abs(sumAt(row, CANDIDATES) - sumAt(row, lane));
    if (score > bestScore) ties = 0;
    if (score < bestScore || below(++ties) !== 0) continue;
    best = lane;
    bestScore = score;
  }
  return best;
}
