// Re-expresses one LUT at a time over other nodes of its window.

import { below, randomBits, spend } from '../../../../packages/logic/kernel/chance';
import { setFanin, sizeOf, sizes, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { IMPOSSIBLE, POSSIBLE, UNDECIDED } from '../../../../packages/logic/kernel/solver';
import { care, computeCare, vectorCount } from './care';
import { dependencyHolds, draftFunction, holdsWith } from './dependency';
import { areaAt, areaOf, areas } from './editing';
import { chosen, chosenCount, clearRows, costs, hitAllRows, MOST_ROWS, rowCount } from './hitting-set';
import { recordCounterexample } from './prover';
import { commit, openPivot, refute } from './replacement';
import { pairInputs } from './sites';
import { refreshArrival, required } from './timing';
import { divisorCount, members, pivot } from './window';
import { firstDraft, isRemovable, readerCounts } from './wiring';

/** The cost of reading any node. Reading a LUT also costs the reader's share of that LUT. */
const WIRE_COST: f32 = 0.05;

let lutSize: i32 = 0;
/** How often the search for other fanins may exchange one that it has for another. */
let mostSwaps: i32 = 0;
/** The most readers that a fanin may have for its replacement to be tried. */
let mostReaders: i32 = 0;

/** The divisors of the best LUT so far for the pivot, and its draft, or 0 if that is the pivot's own. */
const current = new StaticArray<i32>(WIDEST_LUT);
let currentCount: i32 = 0;
let currentArea: f32 = 0;
let replacement: i32 = 0;
const victims = new StaticArray<i32>(WIDEST_LUT);
const others = new StaticArray<i32>(WIDEST_LUT);

export function setLimits(width: i32, swaps: i32, readers: i32): void {
  lutSize = width;
  mostSwaps = swaps;
  mostReaders = readers;
}

/** Gives a LUT cheaper fanins, or ones that cost up to `tolerance` more. Says whether it did. */
export function resubstitute(node: i32, tolerance: f32): bool {
  open(node);
  // With nothing banned, this drops needless fanins.
  search(current, currentCount, currentCount, 0, currentCost() - WIRE_COST / 2);
  for (let at = 0, count = listVictims(); at < count; at++) {
    const fanin = members[victims[at]];
    if (isRemovable(fanin) && readerCounts[fanin] <= mostReaders) replace(victims[at], mostSwaps, tolerance);
    else if (tolerance > 0 && below(4) === 0) replace(victims[at], 0, tolerance);
  }
  if (currentCount > 1) search(others, 0, currentCount - 1, 0, currentCost());
  if (replacement !== 0) commit(replacement);
  return replacement !== 0;
}

function open(node: i32): void {
  openPivot(node);
  clearRows();
  for (currentCount = 0; currentCount < sizeOf(node); currentCount++) current[currentCount] = currentCount;
  currentArea = areaOf(node);
  replacement = 0;
  let noise = randomBits();
  for (let divisor = 0; divisor < divisorCount; divisor++, noise = rotl(noise, 5)) {
    const member = members[divisor];
    const sharers = readerCounts[member] + i32(divisor >= currentCount);
    const share = isRemovable(member) ? areaOf(member) / f32(sharers) : 0;
    costs[divisor] = WIRE_COST + share + f32(i32(noise) & 255) / 256000;
  }
  spend(divisorCount >> 2);
}

/** The current divisors, the dearest first. */
function listVictims(): i32 {
  for (let end = 0; end < currentCount; end++) {
    let at = end;
    for (; at > 0 && costs[victims[at - 1]] < costs[current[end]]; at--) victims[at] = victims[at - 1];
    victims[at] = current[end];
  }
  return currentCount;
}

/** Tries to do without the divisor `victim`, which stays banned for this visit if that works. */
function replace(victim: i32, swaps: i32, tolerance: f32): void {
  let count = 0;
  for (let at = 0; at < currentCount; at++) if (current[at] !== victim) others[count++] = current[at];
  if (count === currentCount) return;
  // No move adds area: a wider LUT must be paid for by a fanin that goes. One that may pair is priced once it is known.
  const node = members[victim];
  const goes = replacement === 0 && isRemovable(node) && readerCounts[node] === 1;
  let limit = lutSize;
  const budget = currentArea + (goes ? areaOf(node) : 0);
  while (limit > pairInputs && areas[limit] > budget) limit--;
  const cost = costs[victim];
  const bound = currentCost() + tolerance;
  costs[victim] = f32.POSITIVE_INFINITY;
  if (!search(others, count, limit, swaps, bound)) costs[victim] = cost;
}

function currentCost(): f32 {
  return costOf(current, currentCount, currentArea);
}

/** What a LUT over the chosen divisors would take. It uses the draft that the next proof will. */
function chosenArea(): f32 {
  const draft = spareDraft();
  sizes[draft] = u8(chosenCount);
  for (let index = 0; index < chosenCount; index++) setFanin(draft, index, members[chosen[index]]);
  return areaAt(draft, pivot);
}

function spareDraft(): i32 {
  return replacement === firstDraft ? firstDraft + 1 : firstDraft;
}

function costOf(divisors: StaticArray<i32>, count: i32, area: f32): f32 {
  let sum = area;
  for (let at = 0; at < count; at++) sum += costs[divisors[at]];
  return sum;
}

/** Looks from `start` for at most `limit` divisors that cost less than `bound`, and makes them the current ones. */
function search(start: StaticArray<i32>, count: i32, limit: i32, swaps: i32, bound: f32): bool {
  while (rowCount < MOST_ROWS && hitAllRows(start, count, limit, swaps)) {
    // A single divisor is worth any cost, as the pivot then is no LUT any more.
    if (chosenCount > min(1, currentCount - 1) && costOf(chosen, chosenCount, chosenArea()) >= bound) return false;
    if (!dependencyHolds()) continue;
    const answer = prove();
    if (answer !== POSSIBLE) return answer === IMPOSSIBLE;
  }
  return false;
}

/** Whether the chosen divisors, which simulation allows, can fail to give the pivot. If not, they become the current. */
function prove(): i32 {
  const draft = spareDraft();
  do {
    draftFunction(draft);
    if (vectorCount === care.length || refreshArrival(draft) > required[pivot]) return UNDECIDED;
    const answer = refute(draft);
    if (answer === IMPOSSIBLE) {
      for (currentCount = 0; currentCount < chosenCount; currentCount++) current[currentCount] = chosen[currentCount];
      currentArea = areaAt(draft, pivot);
      replacement = draft;
    }
    if (answer !== POSSIBLE) return answer;
    recordCounterexample(vectorCount);
    computeCare(vectorCount);
  } while (holdsWith(vectorCount - 1));
  return POSSIBLE;
}
