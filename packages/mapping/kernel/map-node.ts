import { CUT_LIST_BYTES, Cut, CutList } from './cut-list';
import { areaOfCone, changeReferences, priceCuts, priceSlots } from './exact-area';
import { loadFirstCuts, loadMoreCuts, storeCuts } from './frontier';
import {
  arrival,
  choiceOf,
  expectedReferences,
  flow,
  leafOf,
  leaves,
  left,
  lutDelay,
  lutSize,
  NEVER,
  references,
  required,
  right,
  sizeOf,
  sizes,
} from './graph';
import { areaOf, areas, arrivalOfMask, hasLibrary, LUT_FLOW, pinDelay } from './library';
import { clearRanking, keep, threshold } from './ranking';
import { admit, lowestSlot, slotNode } from './slots';

/** Keeps the sum of the flows of two cuts within 31 bits. */
const MOST_FLOW: f32 = f32(1 << 26);

/** What a unit of each figure adds to a cut's key, where a unit of area flow adds 1. */
@unmanaged
class Weights {
  depth: i64 = 0;
  size: i64 = 0;
  area: i64 = 0;

  @inline
  key(mask: u64, depth: i32, cutFlow: i32, cone: u64): i64 {
    return i64(depth) * this.depth + i64(popcnt(mask)) * this.size + i64(popcnt(cone)) * this.area + i64(cutFlow);
  }

  /** The same with a library, where `area` is in the fixed point of area flow. */
  @inline
  sizedKey(size: i32, time: i32, cutFlow: i32, area: i32): i64 {
    return i64(time) * this.depth + i64(size) * this.size + (i64(area) * this.area) / LUT_FLOW + i64(cutFlow);
  }
}

/** One set of weights picks the representative, and the other ranks the list that the fanouts build on. */
const choosing = changetype<Weights>(memory.data(offsetof<Weights>(), 8));
const listing = changetype<Weights>(memory.data(offsetof<Weights>(), 8));
const leftCuts = changetype<CutList>(memory.data(CUT_LIST_BYTES, 16));
const rightCuts = changetype<CutList>(memory.data(CUT_LIST_BYTES, 16));
/** The representative of the last pass, and the cuts of the node's choice. */
const givenCuts = changetype<CutList>(memory.data(CUT_LIST_BYTES, 16));
/** A list of just the cut without leaves. */
const emptyCut = changetype<CutList>(memory.data(CUT_LIST_BYTES, 16));
emptyCut.push(0, -NEVER, 0);
const best = changetype<Cut>(memory.data(offsetof<Cut>(), 16));
/** The latest that a leaf of the representative may arrive; with a library, the latest that the node itself may. */
let deadline: i32 = 0;

/** `list` selects the weights that rank the list. Weights are in LUTs of area flow. */
export function setWeights(list: bool, depth: f64, size: f64, area: f64): void {
  const weights = list ? listing : choosing;
  weights.depth = i64(depth * f64(LUT_FLOW));
  weights.size = i64(size * f64(LUT_FLOW));
  weights.area = i64(area * f64(LUT_FLOW));
}

/** Rebuilds the node's list from those of its fanins, and chooses its representative. */
export function mapNode(node: i32): void {
  const current = gatherCuts(node);
  const exact = choosing.area !== 0;
  if (exact) {
    priceSlots(node, current);
    priceCuts(leftCuts);
    priceCuts(rightCuts);
    priceCuts(givenCuts);
  }
  clearRanking();
  best.key = i64.MAX_VALUE;
  // The current cut always qualifies, so there is always a representative.
  if (current === 0) deadline = NEVER;
  else if (hasLibrary) deadline = max(required[node], arrivalOfMask(current));
  else deadline = max(required[node] - lutDelay, givenCuts.at(0).depth);
  // With one call site, `consider` is inlined into the loop over pairs.
  considerUnions(givenCuts, emptyCut);
  considerUnions(leftCuts, rightCuts);
  if (exact && references[node] > 0) {
    changeLeafReferences(best.mask & ~current, 1);
    changeLeafReferences(current & ~best.mask, -1);
  }
  represent(node);
  storeCuts(node);
}

/** Brings all the cuts that candidates are made from into one set of slots. Returns the current representative. */
function gatherCuts(node: i32): u64 {
  const first = right[node] >> 1;
  const second = left[node] >> 1;
  loadFirstCuts(first, rightCuts);
  rightCuts.push(admit(first), arrival[first], flow[first]);
  const secondAlone = admit(second);
  let current: u64 = 0;
  let depth = -NEVER;
  let currentFlow = 0;
  for (let index = 0; index < sizeOf(node); index++) {
    const leaf = leafOf(node, index);
    current |= admit(leaf);
    depth = max(depth, arrival[leaf]);
    currentFlow += flow[leaf];
  }
  givenCuts.count = 0;
  if (current !== 0) givenCuts.push(current, depth, currentFlow);
  if (choiceOf(node) !== 0) loadMoreCuts(choiceOf(node), givenCuts);
  leftCuts.count = 0;
  loadMoreCuts(second, leftCuts);
  leftCuts.push(secondAlone, arrival[second], flow[second]);
  return current;
}

function considerUnions(first: CutList, second: CutList): void {
  for (let outer = 0; outer < first.count; outer++) {
    const a = first.at(outer);
    // Most pairs are too wide, in no pattern, so the test makes a mask and not a branch.
    let fitting: u64 = 0;
    for (let index = second.count - 1; index >= 0; index--) {
      fitting = (fitting << 1) | u64(i32(popcnt(a.mask | second.at(index).mask)) <= lutSize);
    }
    for (; fitting !== 0; fitting &= fitting - 1) {
      const b = second.at(lowestSlot(fitting));
      let mergedFlow = a.flow + b.flow;
      for (let shared = a.mask & b.mask; shared !== 0; shared &= shared - 1)
        mergedFlow -= flow[slotNode[lowestSlot(shared)]];
      if (hasLibrary) considerSized(a.mask | b.mask, max(a.depth, b.depth), mergedFlow, a.cone | b.cone);
      else consider(a.mask | b.mask, max(a.depth, b.depth), mergedFlow, a.cone | b.cone);
    }
  }
}

function consider(mask: u64, depth: i32, cutFlow: i32, cone: u64): void {
  // A cut that is a level too late for this node is still in time for a fanout that absorbs the node.
  if (depth > deadline + lutDelay) return;
  const merit = depth > deadline ? i64.MAX_VALUE : choosing.key(mask, depth, cutFlow, cone);
  if (merit < best.key) {
    best.set(mask, depth, cutFlow, cone);
    best.key = merit;
  }
  const key = listing.key(mask, depth, cutFlow, cone);
  if (key < threshold) keep(mask, depth, cutFlow, key);
}

/** `consider` with a library. Sorting the leaves by arrival is dear, so the cut is first tried at its earliest. */
function considerSized(mask: u64, depth: i32, cutFlow: i32, cone: u64): void {
  const size = i32(popcnt(mask));
  const earliest = depth + pinDelay(size, 0);
  if (earliest > deadline + lutDelay) return;
  const ownFlow = cutFlow + areas[size];
  const area = areaOfCone(cone) + areas[size];
  const mayWin = earliest <= deadline && choosing.sizedKey(size, earliest, ownFlow, area) < best.key;
  if (!mayWin && listing.sizedKey(size, earliest, ownFlow, area) >= threshold) return;
  const time = arrivalOfMask(mask);
  const merit = time > deadline ? i64.MAX_VALUE : choosing.sizedKey(size, time, ownFlow, area);
  if (merit < best.key) {
    best.set(mask, time - lutDelay, cutFlow, cone);
    best.key = merit;
  }
  const key = listing.sizedKey(size, time, ownFlow, area);
  if (key < threshold && time <= deadline + lutDelay) keep(mask, depth, cutFlow, key);
}

function changeLeafReferences(mask: u64, change: i32): void {
  for (let rest = mask; rest !== 0; rest &= rest - 1) changeReferences(slotNode[lowestSlot(rest)], change);
}

function represent(node: i32): void {
  let size = 0;
  for (let rest = best.mask; rest !== 0; rest &= rest - 1) leaves[node * lutSize + size++] = slotNode[lowestSlot(rest)];
  sizes[node] = u8(size);
  arrival[node] = best.depth + lutDelay;
  flow[node] = i32(min(f32(best.flow + areaOf(node)) / expectedReferences[node], MOST_FLOW));
}
