// While a node is mapped, each leaf that its candidate cuts could hold has one of 64 slots. A cut is then a bit mask:
// merging is an OR, its size a population count, and dominance a subset test.

export const SLOTS: i32 = 64;

export const slotNode = changetype<StaticArray<i32>>(memory.data(SLOTS * 4, 8));
export let usedSlots: u64 = 0;
/** Never cleared: an entry counts only if its slot is in use and points back at the node. */
let slotOf = new StaticArray<u8>(0);

export function allocateSlots(nodes: i32): void {
  slotOf = new StaticArray<u8>(nodes);
}

export function lowestSlot(mask: u64): i32 {
  return i32(ctz(mask));
}

/** Starts afresh with exactly the slots of `mask`, which the caller goes on to `place`. */
export function resetSlots(mask: u64): void {
  usedSlots = mask;
}

export function place(node: i32, slot: i32): void {
  slotOf[node] = u8(slot);
  slotNode[slot] = node;
}

/** The bit of the node's slot, which is taken now if need be. It is 0 if none is free. */
export function admit(node: i32): u64 {
  const known = u64(1) << u64(slotOf[node]);
  if ((usedSlots & known) !== 0 && slotNode[slotOf[node]] === node) return known;
  const free = ~usedSlots & (usedSlots + 1);
  if (free !== 0) place(node, lowestSlot(free));
  usedSlots |= free;
  return free;
}
