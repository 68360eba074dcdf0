// The window that is annealed. Nodes below `leafCount` are its leaves. A LUT lives while `references` counts a reader
// or an output, and the numbers of dead ones are used again.

export const MOST_NODES: i32 = 512;
/** Fanins are stored in rows of this many. */
export const ROW: i32 = 8;
export const NEVER: i32 = 1 << 30;

/** How an output is read: by LUTs alone, which can absorb an inverter, or as it is. */
export const READ_BY_LUTS: u8 = 1;
export const READ_AS_IS: u8 = 2;

export const sizes = new StaticArray<u8>(MOST_NODES);
export const fanins = new StaticArray<i32>(MOST_NODES * ROW);
/** Bit `r` is the value at row `r`, whose lowest bit is the first fanin. */
export const tables = new StaticArray<u64>(MOST_NODES);
export const outputKinds = new StaticArray<u8>(MOST_NODES);
/** For squeezing: the pins of an output that leaves outside the window have taken. No LUT may read such an output. */
export const takenPins = new StaticArray<u8>(MOST_NODES);
export const deadlines = new StaticArray<i32>(MOST_NODES);
export const arrivals = new StaticArray<i32>(MOST_NODES);
export const required = new StaticArray<i32>(MOST_NODES);
export const references = new StaticArray<i32>(MOST_NODES);
/** The live LUTs, each after its fanins. */
export const order = new StaticArray<i32>(MOST_NODES);
export let orderCount: i32 = 0;

export let leafCount: i32 = 0;
export let lutSize: i32 = 0;
/** 0 where the times only keep cycles out. */
export let lutDelay: i32 = 0;
export let lutCount: i32 = 0;
export let edgeCount: i32 = 0;
/** No node from here on has been used. */
export let nodeLimit: i32 = 0;

let outputLimit: i32 = 0;
const visits = new StaticArray<u8>(MOST_NODES);

/** To be called once the columns hold the leaves and `luts` LUTs. */
export function openNetwork(leaves: i32, luts: i32, size: i32, delay: i32): void {
  leafCount = leaves;
  lutSize = size;
  lutDelay = delay;
  nodeLimit = outputLimit = leaves + luts;
  for (let node = outputLimit; node < MOST_NODES; node++) outputKinds[node] = 0;
  reopenNetwork();
}

/** Counts, sorts and times the LUTs that the columns now hold. */
export function reopenNetwork(): void {
  lutCount = edgeCount = 0;
  for (let node = 0; node < MOST_NODES; node++) references[node] = node < leafCount ? 1 : 0;
  for (let node = leafCount; node < outputLimit; node++) if (outputKinds[node]) hold(node);
  sortAndTime();
}

/** Wires, constants and inverters that readers absorb cost nothing. */
function isLut(node: i32): bool {
  return (
    sizes[node] + takenPins[node] > 1 ||
    (sizes[node] === 1 && outputKinds[node] === READ_AS_IS && (tables[node] & 3) !== 2)
  );
}

export function hold(node: i32): void {
  if (references[node]++ === 0) connect(node);
}

export function release(node: i32): void {
  if (--references[node] === 0) disconnect(node);
}

export function connect(node: i32): void {
  lutCount += i32(isLut(node));
  edgeCount += sizes[node];
  for (let index = 0; index < i32(sizes[node]); index++) hold(fanins[node * ROW + index]);
}

export function disconnect(node: i32): void {
  lutCount -= i32(isLut(node));
  edgeCount -= sizes[node];
  for (let index = 0; index < i32(sizes[node]); index++) release(fanins[node * ROW + index]);
}

/** A dead node, or -1 if there is none. */
export function spareNode(): i32 {
  for (let node = leafCount; node < nodeLimit; node++) if (references[node] === 0) return node;
  return nodeLimit < MOST_NODES ? nodeLimit++ : -1;
}

export function arrivalAfterFanins(node: i32): i32 {
  let latest = 0;
  for (let index = 0; index < i32(sizes[node]); index++) latest = max(latest, arrivals[fanins[node * ROW + index]]);
  return latest + lutDelay;
}

export function sortAndTime(): void {
  for (let node = 0; node < nodeLimit; node++) visits[node] = u8(node < leafCount);
  orderCount = 0;
  for (let node = leafCount; node < outputLimit; node++) if (outputKinds[node] && !visits[node]) visit(node);
  for (let at = orderCount - 1; at >= 0; at--) {
    const node = order[at];
    for (let index = 0; index < i32(sizes[node]); index++) {
      const fanin = fanins[node * ROW + index];
      required[fanin] = min(required[fanin], required[node] - lutDelay);
    }
  }
}

// A window is small, so this recursion is shallow.
function visit(node: i32): void {
  visits[node] = 1;
  for (let index = 0; index < i32(sizes[node]); index++) {
    if (!visits[fanins[node * ROW + index]]) visit(fanins[node * ROW + index]);
  }
  arrivals[node] = arrivalAfterFanins(node);
  required[node] = outputKinds[node] ? deadlines[node] : NEVER;
  order[orderCount++] = node;
}
