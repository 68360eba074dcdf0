// Cut expansion: pushes a representative towards the inputs, so that fewer of its leaves exist for its sake alone.
import { changeReferences } from './exact-area';
import {
  arrival,
  isAnd,
  leafOf,
  leaves,
  left,
  lutDelay,
  lutSize,
  references,
  required,
  right,
  sizeOf,
  sizes,
} from './graph';
import { addLeafTime, areas, arrivalOfLeaves, hasLibrary } from './library';
import { arrivalOfCut } from './timing';

const MOST_STEPS: i32 = 16;

const boundary = changetype<StaticArray<i32>>(memory.data(16 * 4, 8));
let size: i32 = 0;

export function expandNode(node: i32): void {
  arrival[node] = arrivalOfCut(node);
  if (references[node] === 0) return;
  size = sizeOf(node);
  for (let index = 0; index < size; index++) {
    boundary[index] = leafOf(node, index);
    references[boundary[index]]--;
  }
  let steps = 0;
  while (steps < MOST_STEPS && (expandLeaf(1, 0) || (mayGrow() && expandLeaf(2, -1)))) steps++;
  for (let index = 0; index < sizeOf(node); index++) references[leafOf(node, index)]++;
  if (steps > 0) adoptBoundary(node);
}

/** A leaf is added only to save a LUT, which does not pay for a LUT of twice the area. */
function mayGrow(): bool {
  return size < lutSize && (!hasLibrary || areas[size + 1] < 2 * areas[size]);
}

function boundaryIsLate(node: i32): bool {
  if (hasLibrary) {
    for (let index = 0; index < size; index++) addLeafTime(index, arrival[boundary[index]]);
    return arrivalOfLeaves(size) > required[node];
  }
  for (let index = 0; index < size; index++) if (arrival[boundary[index]] + lutDelay > required[node]) return true;
  return false;
}

/** 1 for a node that would be in the cover only for the cut at hand. */
function costOf(node: i32): i32 {
  return i32(references[node] === 0 && isAnd(node));
}

function isLeaf(node: i32): bool {
  for (let index = 0; index < size; index++) if (boundary[index] === node) return true;
  return false;
}

/** Replaces the first leaf that brings in at most `mostNew` leaves and changes the cost by at most `mostCost`. */
function expandLeaf(mostNew: i32, mostCost: i32): bool {
  for (let index = 0; index < size; index++) {
    const leaf = boundary[index];
    if (!isAnd(leaf)) continue;
    const a = left[leaf] >> 1;
    const b = right[leaf] >> 1;
    const newA = i32(!isLeaf(a));
    const newB = i32(!isLeaf(b));
    if (newA + newB > mostNew || newA * costOf(a) + newB * costOf(b) - costOf(leaf) > mostCost) continue;
    boundary[index] = boundary[--size];
    if (newA) boundary[size++] = a;
    if (newB) boundary[size++] = b;
    return true;
  }
  return false;
}

/** Makes the boundary the representative, unless it is late or adds area. */
function adoptBoundary(node: i32): void {
  if (boundaryIsLate(node)) return;
  let growth: i64 = hasLibrary ? areas[size] - areas[sizeOf(node)] : 0;
  for (let index = 0; index < size; index++) growth += changeReferences(boundary[index], 1);
  for (let index = 0; index < sizeOf(node); index++) growth -= changeReferences(leafOf(node, index), -1);
  if (growth > 0) {
    for (let index = 0; index < sizeOf(node); index++) changeReferences(leafOf(node, index), 1);
    for (let index = 0; index < size; index++) changeReferences(boundary[index], -1);
    return;
  }
  for (let index = 0; index < size; index++) leaves[node * lutSize + index] = boundary[index];
  sizes[node] = u8(size);
  arrival[node] = arrivalOfCut(node);
}
