// Compares two LUTs by their truth tables over the nodes where their cones meet. It never disproves.
import { faninOf, sizeOf, tableOf, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { rowsWith, valueAt } from '../../../../packages/logic/kernel/tables';

const MOST_LEAVES: i32 = 12;
const MOST_LUTS: i32 = 16;
const BOTH_SIDES: i32 = 3;

/** By node, kept up by the caller: numbers that rise along every wire, and are 0 for inputs and constants. */
export let ranks = new StaticArray<i32>(0);
/** `stamp`, plus a bit for each of the two cones that has reached the node. */
let sides = new StaticArray<i32>(0);
let stamp: i32 = 0;
let values = new StaticArray<v128>(0);
/** Reached but not yet opened, by rising rank. */
const frontier = new StaticArray<i32>(MOST_LUTS * WIDEST_LUT);
let frontierSize: i32 = 0;
const leaves = new StaticArray<i32>(MOST_LEAVES);
const luts = new StaticArray<i32>(MOST_LUTS);
const partial = new StaticArray<v128>(1 << (WIDEST_LUT - 1));
const ofFirst = new StaticArray<v128>(4);

export function allocateCut(nodes: i32): void {
  ranks = new StaticArray<i32>(nodes);
  sides = new StaticArray<i32>(nodes);
  values = new StaticArray<v128>(nodes);
}

export function agreeOverCut(first: i32, second: i32): bool {
  stamp += 4;
  frontierSize = 0;
  luts[0] = first;
  luts[1] = second;
  reachFanins(first, 1);
  reachFanins(second, 2);
  let lutCount = 2;
  let leafCount = 0;
  // Latest first, so that a node is opened only when all that read it have been.
  while (frontierSize > 0) {
    const node = frontier[--frontierSize];
    const side = sides[node] & BOTH_SIDES;
    if (node === first) return false;
    if (side === BOTH_SIDES || ranks[node] === 0) {
      if (leafCount === MOST_LEAVES) return false;
      leaves[leafCount++] = node;
    } else {
      if (lutCount === MOST_LUTS) return false;
      luts[lutCount++] = node;
      reachFanins(node, side);
    }
  }
  for (let vector = 0; vector < 1 << max(0, leafCount - 7); vector++) {
    for (let at = 0; at < leafCount; at++) values[leaves[at]] = variableVector(at, vector);
    for (let at = lutCount - 1; at >= 0; at--) evaluate(luts[at]);
    if (v128.any_true(v128.xor(values[first], values[second]))) return false;
  }
  return true;
}

function reachFanins(node: i32, side: i32): void {
  for (let index = 0; index < sizeOf(node); index++) {
    const fanin = faninOf(node, index);
    if (sides[fanin] < stamp) {
      sides[fanin] = stamp;
      let at = frontierSize++;
      for (; at > 0 && ranks[frontier[at - 1]] > ranks[fanin]; at--) frontier[at] = frontier[at - 1];
      frontier[at] = fanin;
    }
    sides[fanin] |= side;
  }
}

function variableVector(variable: i32, vector: i32): v128 {
  if (variable < 6) return i64x2.splat(rowsWith(variable));
  return variable === 6 ? i64x2(0, -1) : i32x4.splat(-((vector >> (variable - 7)) & 1));
}

/** As a tree of multiplexers, with code that the passes do not share. */
function evaluate(node: i32): void {
  const table = tableOf(node);
  let count = 1 << max(0, sizeOf(node) - 1);
  ofFirst[2] = values[faninOf(node, 0)];
  ofFirst[1] = v128.not(ofFirst[2]);
  ofFirst[3] = i32x4.splat(-1);
  for (let at = 0; at < count; at++) partial[at] = ofFirst[valueAt(table, 2 * at) + 2 * valueAt(table, 2 * at + 1)];
  for (let index = 1; index < sizeOf(node); index++) {
    const select = values[faninOf(node, index)];
    count >>= 1;
    for (let at = 0; at < count; at++) partial[at] = v128.bitselect(partial[2 * at + 1], partial[2 * at], select);
  }
  values[node] = partial[0];
}
