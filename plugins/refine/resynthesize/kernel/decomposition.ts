// Splits the function in `columns` into drafts of LUTs, by a greedy series of disjoint and non-disjoint decompositions.
// Chance decides between steps that take equally many LUTs.

import { fraction, spend } from '../../../../packages/logic/kernel/chance';
import { setFanin, sizes, tableOf } from '../../../../packages/logic/kernel/luts';
import { clearTable, copyTable, repeatTable, setRow } from '../../../../packages/logic/kernel/tables';
import {
  classOf,
  countClasses,
  MOST_VARIABLES,
  rebuildColumns,
  setVariables,
  table,
  variableAt,
  variableCount,
} from './columns';
import { reduce } from './editing';
import { arrival, fastestPin, refreshArrival } from './timing';
import { firstDraft } from './wiring';

/** The most bits of a code, so that a set of column classes fits a word. */
const MOST_BITS: i32 = 5;
/** The same for a step that leaves more to do. Larger codes are slow to screen and seldom pay. */
const MOST_INTERIM_BITS: i32 = 2;

/** The node or draft behind each variable. The caller fills it. */
export const sources = new StaticArray<i32>(MOST_VARIABLES);
const nextSources = new StaticArray<i32>(MOST_VARIABLES);
/** For each assignment of the shared variables, as a mask over the bound set: the classes that occur under it. */
const cells = new StaticArray<u32>(1 << (MOST_VARIABLES - 1));
const picks = new StaticArray<u8>(1 << MOST_BITS);

let lutSize: i32 = 0;
/** The best step so far: its bound set, the variables of that which are also read directly, and its LUTs. */
let bestBound: i32 = 0;
let bestShared: i32 = 0;
let bestEncoders: i32 = 0;
let bestCost: f32 = 0;

export function setDecompositionWidth(width: i32): void {
  lutSize = width;
}

/**
 * Drafts at most `most` LUTs, from `firstDraft` on, of which the last gives the function. Returns how many, or 0. The
 * first step does not take the bound set `barred`.
 */
export function decompose(deadline: i32, most: i32, barred: i32): i32 {
  let count = 0;
  while (variableCount > lutSize) {
    if (!findStep(deadline, most - count - 1, count === 0 ? barred : 0)) return 0;
    takeStep(firstDraft + count);
    count += bestEncoders;
  }
  const root = firstDraft + count;
  sizes[root] = u8(variableCount);
  for (let place = 0; place < variableCount; place++) setFanin(root, place, sources[place]);
  copyTable(tableOf(root), table, variableCount);
  reduce(root);
  return refreshArrival(root) <= deadline ? count + 1 : 0;
}

/** The variables that could pass through so many LUTs and be in time. */
export function variablesInTime(deadline: i32, luts: i32): i32 {
  let mask = 0;
  for (let variable = 0; variable < variableCount; variable++) {
    mask |= i32(arrival[sources[variable]] + luts * fastestPin(lutSize) <= deadline) << variable;
  }
  return mask;
}

/** `spare` bounds the encoders of this step and the later ones. */
function findStep(deadline: i32, spare: i32, barred: i32): bool {
  const excess = variableCount - lutSize;
  const early = variablesInTime(deadline, 2);
  const earlier = variablesInTime(deadline, 3);
  const rootPins = lutSize - (variableCount - popcnt(early));
  if (spare < 1 || rootPins < 1) return false;
  const leastSaving = max(1, excess - (spare - 1) * (lutSize - 1));
  bestCost = f32.POSITIVE_INFINITY;
  for (let size = min(lutSize, popcnt(early)); size > leastSaving; size--) {
    const least = estimate(1, excess - size + 1);
    if (least > bestCost) break;
    const mostBits = min(min(size - leastSaving, max(size - excess, MOST_INTERIM_BITS)), MOST_BITS);
    for (let subset = (1 << size) - 1; subset < 1 << popcnt(early); subset = nextSubset(subset)) {
      const bound = spread(subset, early);
      const tieBreak = fraction() / 10;
      if (least + tieBreak >= bestCost || bound === barred) continue;
      const leastBits = max(1, 32 - clz(countClasses(bound, 1 << mostBits) - 1));
      if (leastBits > mostBits) continue;
      const mostEncoders = min(leastBits, (bound & ~earlier) === 0 ? spare : min(spare, rootPins));
      for (let encoders = 1; encoders <= mostEncoders; encoders++) {
        for (let bits = leastBits; bits <= mostBits; bits++) {
          const left = excess - size + bits;
          const cost = estimate(encoders, left) + f32(bits) / 1000 + tieBreak;
          if (cost >= bestCost || left > (spare - encoders) * (lutSize - 1)) break;
          if (tryCode(bound, bits - encoders, encoders)) bestCost = cost;
        }
      }
    }
  }
  return bestCost < f32.POSITIVE_INFINITY;
}

/** The LUTs that a step takes, and a guess at those for the `left` variables by which the rest is still too wide. */
function estimate(encoders: i32, left: i32): f32 {
  return left > 0 ? f32(encoders) + 0.6 + 0.4 * f32(left) : f32(encoders);
}

/** Makes it the best step if the bound set has `count` variables under whose values the encoders tell the classes apart. */
function tryCode(bound: i32, count: i32, encoders: i32): bool {
  const size = popcnt(bound);
  for (let places = (1 << count) - 1; places < 1 << size; places = count === 0 ? 1 << size : nextSubset(places)) {
    if (!fillCells(size, places, encoders)) continue;
    bestBound = bound;
    bestEncoders = encoders;
    bestShared = 0;
    for (let rest = places; rest !== 0; rest &= rest - 1)
      bestShared |= 1 << variableAt[variableCount - size + ctz(rest)];
    return true;
  }
  return false;
}

function fillCells(size: i32, places: i32, encoders: i32): bool {
  for (let cell = places; cell !== 0; cell = (cell - 1) & places) cells[cell] = 0;
  cells[0] = 0;
  spend(1);
  for (let assignment = 0; assignment < 1 << size; assignment++) {
    cells[assignment & places] |= u32(1) << u32(classOf[assignment]);
    if (i32(popcnt(cells[assignment & places])) > 1 << encoders) return false;
  }
  return true;
}

/** Drafts the encoders of the best step. The code of a class is its rank among those of its cell. */
function takeStep(first: i32): void {
  const size = popcnt(bestBound);
  const free = variableCount - size;
  countClasses(bestBound, 1 << MOST_BITS);
  let places = 0;
  let count = 0;
  for (let place = 0; place < variableCount; place++) {
    const isShared = (bestShared >> variableAt[place]) & 1;
    if (isShared) places |= 1 << (place - free);
    if (isShared || place < free) nextSources[count++] = sources[variableAt[place]];
  }
  fillCells(size, places, bestEncoders);
  for (let draft = first; draft < first + bestEncoders; draft++) {
    sizes[draft] = u8(size);
    for (let index = 0; index < size; index++) setFanin(draft, index, sources[variableAt[free + index]]);
    clearTable(tableOf(draft), size);
    for (let row = 0; row < 1 << size; row++) {
      const rank = i32(popcnt(cells[row & places] & ((u32(1) << u32(classOf[row])) - 1)));
      setRow(tableOf(draft), row, (rank >> (draft - first)) & 1);
    }
    repeatTable(tableOf(draft), size);
    reduce(draft);
    refreshArrival(draft);
    nextSources[count++] = draft;
  }
  const shared = popcnt(places);
  for (let column = 0; column < 1 << (shared + bestEncoders); column++) {
    let present = cells[spread(column & ((1 << shared) - 1), places)];
    // A code that never occurs takes the column of one that does.
    for (let rank = (column >> shared) % i32(popcnt(present)); rank > 0; rank--) present &= present - 1;
    picks[column] = u8(ctz(present));
  }
  rebuildColumns(picks, shared + bestEncoders);
  for (let variable = 0; variable < count; variable++) sources[variable] = nextSources[variable];
  setVariables(count);
  spend(16);
}

/** The next larger number with as many bits set. */
function nextSubset(subset: i32): i32 {
  const carried = subset + (subset & -subset);
  return carried | ((subset ^ carried) >> (ctz(subset) + 2));
}

/** Moves the low bits of `bits` to the places that `mask` has set. */
function spread(bits: i32, mask: i32): i32 {
  if ((mask & (mask + 1)) === 0) return bits;
  let result = 0;
  for (let rest = mask, next = bits; next !== 0; rest &= rest - 1, next >>= 1) result |= rest & -rest & -(next & 1);
  return result;
}
