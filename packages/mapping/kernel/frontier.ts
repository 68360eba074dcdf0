// A node's list of cuts is kept only until its last reader has been mapped. Lists are assigned once, for all passes.
import { Cut, CutList } from './cut-list';
import { choiceOf, isAnd, left, nodeCount, order, right } from './graph';
import { figuresAt, keptCount, maskAt } from './ranking';
import { admit, lowestSlot, place, resetSlots, SLOTS, slotNode } from './slots';

/** The cuts of one list hold no more leaves than this between them, which leaves slots for those it is merged with. */
const MOST_LEAVES: i32 = 40;
const STORED_CUT_BYTES: i32 = 16;

/** The slots that the cuts use, their count, the cuts (mask, depth, flow), and the node of each used slot. */
@unmanaged
class StoredList {
  slots: u64 = 0;
  count: i32 = 0;
  nodesOffset: i32 = 0;

  @inline
  cut(index: i32): usize {
    return changetype<usize>(this) + offsetof<StoredList>() + usize(index * STORED_CUT_BYTES);
  }

  @inline
  get nodes(): StaticArray<i32> {
    return changetype<StaticArray<i32>>(changetype<usize>(this) + usize(this.nodesOffset));
  }
}

/** List 0 is the empty one of the inputs. */
let listOf = new StaticArray<i32>(0);
let pool: usize = 0;
let listBytes: i32 = 0;
let firstFree: i32 = 0;
const bitOfSlot = changetype<StaticArray<u64>>(memory.data(SLOTS * 8, 8));

/** Returns the bytes that the frontier needs at its widest. */
export function planFrontier(cutLimit: i32): f64 {
  listOf = new StaticArray<i32>(nodeCount);
  listBytes = offsetof<StoredList>() + cutLimit * STORED_CUT_BYTES + MOST_LEAVES * 4;
  const readers = new StaticArray<i32>(nodeCount);
  const nextFree = new StaticArray<i32>(nodeCount + 1);
  for (let node = 0; node < nodeCount; node++) {
    readers[left[node] >> 1]++;
    readers[right[node] >> 1]++;
    readers[choiceOf(node)]++;
  }
  let lists = 1;
  for (let at = 0; at < nodeCount; at++) {
    const node = order[at];
    if (!isAnd(node)) continue;
    release(left[node] >> 1, readers, nextFree);
    release(right[node] >> 1, readers, nextFree);
    release(choiceOf(node), readers, nextFree);
    listOf[node] = firstFree > 0 ? firstFree : lists++;
    firstFree = nextFree[firstFree];
    readers[node]++;
    release(node, readers, nextFree);
  }
  return f64(lists) * f64(listBytes);
}

export function allocateFrontier(bytes: i32): void {
  pool = changetype<usize>(new StaticArray<u8>(bytes));
}

function release(node: i32, readers: StaticArray<i32>, nextFree: StaticArray<i32>): void {
  if (!isAnd(node) || --readers[node] > 0) return;
  nextFree[listOf[node]] = firstFree;
  firstFree = listOf[node];
}

function stored(node: i32): StoredList {
  return changetype<StoredList>(pool + usize(listOf[node] * listBytes));
}

export function storeCuts(node: i32): void {
  const list = stored(node);
  let slots: u64 = 0;
  let count = 0;
  for (let place = 0; place < keptCount; place++) {
    const mask = maskAt(place);
    if (i32(popcnt(slots | mask)) > MOST_LEAVES) continue;
    slots |= mask;
    store<u64>(list.cut(count), mask);
    store<u64>(list.cut(count++), figuresAt(place), 8);
  }
  list.slots = slots;
  list.count = count;
  list.nodesOffset = offsetof<StoredList>() + count * STORED_CUT_BYTES;
  const nodes = list.nodes;
  for (let rest = slots, at = 0; rest !== 0; rest &= rest - 1) nodes[at++] = slotNode[lowestSlot(rest)];
}

/** Starts a new set of slots from those of the node's list, so that its masks hold as they are. */
export function loadFirstCuts(node: i32, cuts: CutList): void {
  const list = stored(node);
  const nodes = list.nodes;
  resetSlots(list.slots);
  for (let rest = list.slots, at = 0; rest !== 0; rest &= rest - 1) place(nodes[at++], lowestSlot(rest));
  cuts.count = list.count;
  for (let index = 0; index < list.count; index++) {
    v128.store(changetype<usize>(cuts.at(index)), v128.load(list.cut(index)));
    cuts.at(index).cone = 0;
  }
}

/** Adds the node's cuts to `cuts` in the current slots, best first, for as long as there are slots for them. */
export function loadMoreCuts(node: i32, cuts: CutList): void {
  const list = stored(node);
  const nodes = list.nodes;
  let admitted: u64 = 0;
  for (let index = 0; index < list.count; index++) {
    const cut = changetype<Cut>(list.cut(index));
    for (let rest = cut.mask & ~admitted; rest !== 0; rest &= rest - 1) {
      const before = list.slots & (rest - 1) & ~rest;
      const bit = admit(nodes[i32(popcnt(before))]);
      if (bit === 0) return;
      bitOfSlot[lowestSlot(rest)] = bit;
    }
    admitted |= cut.mask;
    let mask: u64 = 0;
    for (let rest = cut.mask; rest !== 0; rest &= rest - 1) mask |= bitOfSlot[lowestSlot(rest)];
    cuts.push(mask, cut.depth, cut.flow);
  }
}
