// The cuts of up to four leaves of each node, with their functions.
import { capacity, inputCount, isAnd, left, right } from '../../../../packages/logic/kernel/aig-editing/graph';
import { order, settledCount } from '../../../../packages/logic/kernel/aig-editing/turns';
import { rowsWith, swappedInWord } from '../../../../packages/logic/kernel/tables';
import { withRoom } from '../../../../packages/netlist/kernel/columns';

const MOST_LEAVES: i32 = 4;
/** A cut is its leaves in rising order, then these fields. */
export const SIZE: i32 = 4;
export const TABLE: i32 = 5;
const SIGNATURE: i32 = 6;
export const STRIDE: i32 = 7;
const ALL_ONES: i32 = 0xffff;
const USUAL_CUTS: i32 = 6;

/** The cuts of a node lie from `starts[node]` to `ends[node]`. The first is the node alone. */
export let pool = new StaticArray<i32>(0);
export let starts = new StaticArray<i32>(0);
export let ends = new StaticArray<i32>(0);
let limit: i32 = 0;
let end: i32 = 0;
let settledDone: i32 = 0;

export function setCutLimit(cuts: i32): void {
  limit = cuts;
}

/** Finds the cuts of `root`, after those of the nodes that replacements have brought in. */
export function prepareCuts(root: i32): void {
  if (ends.length < capacity()) reserve();
  for (; settledDone < settledCount; settledDone++) if (ends[order[settledDone]] === 0) enumerate(order[settledDone]);
  enumerate(root);
}

function reserve(): void {
  starts = withRoom(starts, capacity());
  ends = withRoom(ends, capacity());
  if (end > 0) return;
  pool = new StaticArray<i32>(USUAL_CUTS * STRIDE * min(capacity(), 1 << 22));
  for (let node = 1; node <= inputCount; node++) enumerate(node);
}

function enumerate(node: i32): void {
  const start = end;
  pool = withRoom(pool, start + (limit + 2) * STRIDE);
  pool[start] = node;
  pool[start + SIZE] = 1;
  pool[start + TABLE] = i32(rowsWith(0)) & ALL_ONES;
  pool[start + SIGNATURE] = 1 << node;
  end += STRIDE;
  if (isAnd(node)) mergeFanins(start, left[node], right[node]);
  starts[node] = start;
  ends[node] = end;
}

function mergeFanins(start: i32, first: i32, second: i32): void {
  const full = start + (limit + 1) * STRIDE;
  for (let a = starts[first >> 1]; a < ends[first >> 1]; a += STRIDE) {
    for (let b = starts[second >> 1]; b < ends[second >> 1]; b += STRIDE) {
      const signature = pool[a + SIGNATURE] | pool[b + SIGNATURE];
      const cut = end;
      if (popcnt(signature) > MOST_LEAVES || !unite(a, b, cut)) continue;
      pool[cut + SIGNATURE] = signature;
      if (isDominated(start + STRIDE, cut)) continue;
      pool[cut + TABLE] = (tableOver(a, cut) ^ -(first & 1)) & (tableOver(b, cut) ^ -(second & 1)) & ALL_ONES;
      end += STRIDE;
      if (end === full) return;
    }
  }
}

/** Gives `cut` the leaves of `a` and `b`, unless they are too many. */
function unite(a: i32, b: i32, cut: i32): bool {
  const endA = a + pool[a + SIZE];
  const endB = b + pool[b + SIZE];
  let size = 0;
  for (let i = a, j = b; i < endA || j < endB; size++) {
    if (size === MOST_LEAVES) return false;
    const nextA = i < endA ? pool[i] : i32.MAX_VALUE;
    const nextB = j < endB ? pool[j] : i32.MAX_VALUE;
    pool[cut + size] = min(nextA, nextB);
    i += i32(nextA <= nextB);
    j += i32(nextB <= nextA);
  }
  pool[cut + SIZE] = size;
  return true;
}

function isDominated(first: i32, cut: i32): bool {
  for (let other = first; other < cut; other += STRIDE) {
    if (pool[other + SIGNATURE] & ~pool[cut + SIGNATURE]) continue;
    let found = 0;
    for (let at = 0; at < pool[cut + SIZE] && found < pool[other + SIZE]; at++) {
      found += i32(pool[cut + at] === pool[other + found]);
    }
    if (found === pool[other + SIZE]) return true;
  }
  return false;
}

/** The function of `part` over the leaves of `cut`, which include its own. */
function tableOver(part: i32, cut: i32): i32 {
  let table = u64(pool[part + TABLE]);
  let position = pool[cut + SIZE] - 1;
  for (let variable = pool[part + SIZE] - 1; variable >= 0; variable--) {
    while (pool[cut + position] !== pool[part + variable]) position--;
    if (position !== variable) table = inline.always(swappedInWord(table, variable, position));
  }
  return i32(table);
}
