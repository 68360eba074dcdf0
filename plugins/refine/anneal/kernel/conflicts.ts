// A conflict is a row of a support under which the pivot must be 1 on some patterns and 0 on others.

import { randomBits } from '../../../../packages/logic/kernel/chance';
import { Support } from '../../../../packages/logic/kernel/support';
import { ROW } from './network';
import { allocateSets, bitAt, charge, setAt, setBytes, sources } from './patterns';
import { offSet, onSet } from './pivot';

const MOST_CONFLICTS: i32 = 64;

export let conflictCount: i32 = 0;
/** The on-set and the off-set of each conflict, side by side. */
const conflictSets: usize = allocateSets(2 * MOST_CONFLICTS);
/** One pattern from each of those sets. Most divisors fail on these alone. */
const samples = new StaticArray<i32>(2 * MOST_CONFLICTS);
/** The same two sets for each depth of the descent. */
const descent: usize = allocateSets(2 * ROW);

export function conflictOnSet(conflict: i32): usize {
  return setAt(conflictSets, 2 * conflict);
}

export function conflictOffSet(conflict: i32): usize {
  return setAt(conflictSets, 2 * conflict + 1);
}

export function findConflicts(support: Support): void {
  conflictCount = 0;
  if (support.size > 0) descend(support, 0, onSet, offSet);
  // With itself as the mask, a set is copied whole.
  else if (narrow(onSet, onSet, 0, conflictOnSet(0)) && narrow(offSet, offSet, 0, conflictOffSet(0))) conflictCount = 1;
  const sets = 2 * conflictCount;
  // Further samples of the same sets fill the last group of four pairs.
  for (let at = 0; at < ((sets + 7) & ~7); at++)
    samples[at] = anyPattern(setAt(conflictSets, at < sets ? at : at % sets));
}

function descend(support: Support, index: i32, on: usize, off: usize): void {
  const select = sources[support.nodes[index]];
  const isLast = index === support.size - 1;
  for (let flip: i64 = -1; flip <= 0; flip++) {
    const nextOn = isLast ? conflictOnSet(conflictCount) : setAt(descent, 2 * index);
    const nextOff = nextOn + setBytes;
    if (!narrow(on, select, flip, nextOn) || !narrow(off, select, flip, nextOff)) continue;
    if (isLast) conflictCount++;
    else descend(support, index + 1, nextOn, nextOff);
  }
}

/** Says whether any pattern is left. */
function narrow(set: usize, mask: usize, flip: i64, result: usize): bool {
  const flips = i64x2.splat(flip);
  let some = i64x2.splat(0);
  for (let at: usize = 0; at < setBytes; at += 16) {
    const kept = v128.and(v128.load(set + at), v128.xor(v128.load(mask + at), flips));
    v128.store(result + at, kept);
    some = v128.or(some, kept);
  }
  charge(1);
  return v128.any_true(some);
}

function anyPattern(set: usize): i32 {
  const words = i32(setBytes >> 3);
  const start = randomBits();
  let word = i32(start >> 6) & (words - 1);
  while (load<u64>(set + usize(word << 3)) === 0) word = (word + 1) & (words - 1);
  return (word << 6) + i32((ctz(rotr(load<u64>(set + usize(word << 3)), start)) + start) & 63);
}

function parts(value: usize, at: i32): i32 {
  return bitAt(value, samples[at]) ^ bitAt(value, samples[at + 1]);
}

/** Of how many conflicts the divisor tells the two samples apart. */
export function samplesParted(divisor: i32): i32 {
  const value = sources[divisor];
  let count = 0;
  for (let at = 0; at < 2 * conflictCount; at += 2) count += parts(value, at);
  return count;
}

/** Whether in each conflict the divisor has one value on all of the on-set, and the other on all of the off-set. */
export function resolvesAll(divisor: i32): bool {
  const value = sources[divisor];
  // Four pairs at a time, because a branch on each would be mispredicted half the time.
  for (let at = 0; at < 2 * conflictCount; at += 8) {
    if (!(parts(value, at) & parts(value, at + 2) & parts(value, at + 4) & parts(value, at + 6))) return false;
  }
  for (let conflict = 0; conflict < conflictCount; conflict++) {
    const on = conflictOnSet(conflict);
    const off = conflictOffSet(conflict);
    const flips = i64x2.splat(-i64(bitAt(value, samples[2 * conflict])));
    for (let at: usize = 0; at < setBytes; at += 16) {
      const strays = v128.bitselect(v128.load(on + at), v128.load(off + at), v128.xor(v128.load(value + at), flips));
      if (v128.any_true(strays)) return false;
    }
    charge(1);
  }
  return true;
}
