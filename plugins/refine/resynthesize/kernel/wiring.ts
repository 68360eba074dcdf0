// The readers of each node, which change in constant time. The pins that read one node form a ring:
//
//     for (let pin = firstPin[node], left = readerCounts[node]; left > 0; left--, pin = nextPin[pin]) use(pin >> pinShift);
import { drivers, inputCount, pinShift, sizeOf } from '../../../../packages/logic/kernel/luts';

/** Nodes from this number on are drafts: LUTs that are being tried, and are not wired in. */
export let firstDraft: i32 = 0;
export let readerCounts = new StaticArray<i32>(0);
export let outputUses = new StaticArray<i32>(0);
/** Any pin of a node's ring. A caller may move it along the ring. */
export let firstPin = new StaticArray<i32>(0);
export let nextPin = new StaticArray<i32>(0);
/** Whether a node is a LUT or a constant of the network. */
export let isLive = new StaticArray<bool>(0);
let previousPin = new StaticArray<i32>(0);

export function allocateWiring(capacity: i32): void {
  firstDraft = capacity;
  readerCounts = new StaticArray<i32>(capacity);
  outputUses = new StaticArray<i32>(capacity);
  firstPin = new StaticArray<i32>(capacity);
  isLive = new StaticArray<bool>(capacity);
  nextPin = new StaticArray<i32>(capacity << pinShift);
  previousPin = new StaticArray<i32>(capacity << pinShift);
}

export function referencesOf(node: i32): i32 {
  return readerCounts[node] + outputUses[node];
}

/** Whether the node would go if its readers did without it. */
export function isRemovable(node: i32): bool {
  return node >= inputCount && outputUses[node] === 0;
}

export function isGone(node: i32): bool {
  return node >= inputCount && !isLive[node];
}

export function link(node: i32): void {
  for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) {
    const driver = drivers[pin];
    if (readerCounts[driver]++ === 0) {
      firstPin[driver] = pin;
      previousPin[pin] = pin;
    }
    const first = firstPin[driver];
    const last = previousPin[first];
    nextPin[last] = pin;
    previousPin[pin] = last;
    nextPin[pin] = first;
    previousPin[first] = pin;
  }
}

export function unlink(node: i32): void {
  for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) {
    const driver = drivers[pin];
    readerCounts[driver]--;
    if (firstPin[driver] === pin) firstPin[driver] = nextPin[pin];
    nextPin[previousPin[pin]] = nextPin[pin];
    previousPin[nextPin[pin]] = previousPin[pin];
  }
}
