// The exact area of a cut is the number of LUTs that choosing it would add to the cover. Each such LUT near the node
// gets a bit, so that the area of a merged cut is the population count of an OR, and no cut is ever traversed.
import { CutList } from './cut-list';
import { isAnd, leafOf, references, sizeOf } from './graph';
import { areaOf } from './library';
import { lowestSlot, SLOTS, slotNode, usedSlots } from './slots';

const CONE_BITS: i32 = 64;
/**
 * Only this many of the LUTs that the node alone needs are taken out of the cover while its cuts are priced. That
 * keeps a pass linear on long chains. It can only understate a gain, so a pass still never adds LUTs.
 */
const MOST_RELEASED: i32 = 4;

const slotCone = changetype<StaticArray<u64>>(memory.data(SLOTS * 8, 8));
const bitNode = changetype<StaticArray<i32>>(memory.data(CONE_BITS * 4, 8));
const bitCone = changetype<StaticArray<u64>>(memory.data(CONE_BITS * 8, 8));
const bitArea = changetype<StaticArray<i32>>(memory.data(CONE_BITS * 4, 8));
const released = changetype<StaticArray<i32>>(memory.data(64 * 4, 8));
/** The slots whose cone is not empty. */
let costlySlots: u64 = 0;
let bitCount: i32 = 0;
/** Never cleared: an entry counts only if its bit is in use and points back at the node. */
let bitOf = new StaticArray<u8>(0);
let stack = new StaticArray<i32>(0);

export function allocateExactArea(nodes: i32): void {
  bitOf = new StaticArray<u8>(nodes);
  stack = new StaticArray<i32>(nodes);
}

/** Finds the cone of every slot, as if `node` had no cut. The slots of its `current` cut are sure to get bits. */
export function priceSlots(node: i32, current: u64): void {
  let found = 0;
  let done = 0;
  if (references[node] > 0) released[found++] = node;
  for (; done < found && done < MOST_RELEASED; done++) {
    for (let index = 0; index < sizeOf(released[done]); index++) {
      const leaf = leafOf(released[done], index);
      if (--references[leaf] === 0 && isAnd(leaf)) released[found++] = leaf;
    }
  }
  bitCount = 0;
  costlySlots = 0;
  for (let rest = usedSlots; rest !== 0; rest &= rest - 1) {
    const leaf = slotNode[lowestSlot(rest)];
    costlySlots |= u64(i32(references[leaf] === 0) & i32(isAnd(leaf))) << ctz(rest);
  }
  priceEach(costlySlots & current);
  priceEach(costlySlots & ~current);
  while (done-- > 0) {
    for (let index = 0; index < sizeOf(released[done]); index++) references[leafOf(released[done], index)]++;
  }
}

function priceEach(slots: u64): void {
  for (let rest = slots; rest !== 0; rest &= rest - 1)
    slotCone[lowestSlot(rest)] = coneOfNode(slotNode[lowestSlot(rest)]);
}

/** The recursion ends with the bits. A cone that runs out of them gets all, and so loses. */
function coneOfNode(node: i32): u64 {
  const known = i32(bitOf[node]);
  if (known < bitCount && bitNode[known] === node) return bitCone[known];
  if (bitCount === CONE_BITS) return ~u64(0);
  const bit = bitCount++;
  bitOf[node] = u8(bit);
  bitNode[bit] = node;
  bitArea[bit] = areaOf(node);
  let cone = u64(1) << u64(bit);
  for (let index = 0; index < sizeOf(node); index++) {
    const leaf = leafOf(node, index);
    if (references[leaf] === 0 && isAnd(leaf)) cone |= coneOfNode(leaf);
  }
  bitCone[bit] = cone;
  return cone;
}

/** With a library, the LUTs of a cone do not count alike. */
export function areaOfCone(cone: u64): i32 {
  let area = 0;
  for (let rest = cone; rest !== 0; rest &= rest - 1) area += bitArea[lowestSlot(rest)];
  return area;
}

export function priceCuts(cuts: CutList): void {
  for (let index = 0; index < cuts.count; index++) {
    let cone: u64 = 0;
    for (let rest = cuts.at(index).mask & costlySlots; rest !== 0; rest &= rest - 1) cone |= slotCone[lowestSlot(rest)];
    cuts.at(index).cone = cone;
  }
}

/** Adds `change`, 1 or -1, to a node's references, and follows its cut in or out of the cover. Returns the area moved. */
export function changeReferences(root: i32, change: i32): i64 {
  const turning = max(change, 0);
  let moved: i64 = 0;
  let top = 0;
  references[root] += change;
  if (references[root] === turning && isAnd(root)) stack[top++] = root;
  while (top > 0) {
    const node = stack[--top];
    moved += areaOf(node);
    for (let index = 0; index < sizeOf(node); index++) {
      const leaf = leafOf(node, index);
      references[leaf] += change;
      if (references[leaf] === turning && isAnd(leaf)) stack[top++] = leaf;
    }
  }
  return moved;
}
