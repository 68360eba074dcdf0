// Times, in ticks. Between calls of `retime` they are cautious: an arrival may be too late, and a required time too early.
// Both rise along every wire by at least the delay of its pin, so arrivals also sort the nodes topologically.

import { spend } from '../../../../packages/logic/kernel/chance';
import { drivers, faninOf, inputCount, pinShift, sizeOf, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { firstDraft, firstPin, isLive, nextPin, readerCounts } from './wiring';

const NEVER: i32 = 0x3fffffff;

/** `delays[size * WIDEST_LUT + rank]` is the delay from the `rank`th latest input of a LUT. The caller fills it. */
export const delays = new StaticArray<i32>((WIDEST_LUT + 1) * WIDEST_LUT);
export let arrival = new StaticArray<i32>(0);
export let required = new StaticArray<i32>(0);
/** The node behind each output, and by when it is due. */
export let outputs = new StaticArray<i32>(0);
export let deadlines = new StaticArray<i32>(0);
/** For a node that became a wire: the node that took over its outputs, plus 1. */
export let heirs = new StaticArray<i32>(0);
/** The result of `sortNodes`. */
export let order = new StaticArray<i32>(0);
let pinDelays = new StaticArray<i32>(0);
let stack = new StaticArray<i32>(0);
let marks = new StaticArray<u8>(0);

export function allocateTiming(nodes: i32, outputCount: i32): void {
  arrival = new StaticArray<i32>(nodes);
  required = new StaticArray<i32>(nodes);
  required.fill(NEVER);
  heirs = new StaticArray<i32>(nodes);
  order = new StaticArray<i32>(nodes);
  stack = new StaticArray<i32>(nodes);
  marks = new StaticArray<u8>(nodes);
  pinDelays = new StaticArray<i32>(nodes << pinShift);
  outputs = new StaticArray<i32>(outputCount);
  deadlines = new StaticArray<i32>(outputCount);
}

/** The delay of the fastest pin of a LUT of this size. */
export function fastestPin(size: i32): i32 {
  return delays[size * WIDEST_LUT];
}

/** Deals out the pins of a node or a draft, the fastest to the latest input, and takes its arrival time from them. */
export function refreshArrival(node: i32): i32 {
  const size = sizeOf(node);
  const first = size * WIDEST_LUT;
  const areAlike = size === 0 || delays[first] === delays[first + size - 1];
  let time = 0;
  for (let index = 0; index < size; index++) {
    const own = arrival[faninOf(node, index)];
    let rank = 0;
    for (let other = 0; !areAlike && other < size; other++) {
      rank += i32(arrival[faninOf(node, other)] + i32(other < index) > own);
    }
    pinDelays[(node << pinShift) + index] = delays[first + rank];
    time = max(time, own + delays[first + rank]);
  }
  arrival[node] = time;
  return time;
}

export function forgetRequired(node: i32): void {
  required[node] = NEVER;
}

/** Brings the times up to date after a node has got other fanins. */
export function spreadTimes(start: i32): void {
  const before = arrival[start];
  let top = 0;
  if (refreshArrival(start) > before) top = push(top, start);
  while (top > 0) {
    const node = pop(--top);
    for (let pin = firstPin[node], left = readerCounts[node]; left > 0; left--, pin = nextPin[pin]) {
      if (arrival[pin >> pinShift] >= arrival[node] + pinDelays[pin]) continue;
      arrival[pin >> pinShift] = arrival[node] + pinDelays[pin];
      top = push(top, pin >> pinShift);
    }
  }
  for (top = push(top, start); top > 0;) {
    const node = pop(--top);
    for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) {
      if (required[drivers[pin]] <= required[node] - pinDelays[pin]) continue;
      required[drivers[pin]] = required[node] - pinDelays[pin];
      top = push(top, drivers[pin]);
    }
  }
}

/** Lists the LUTs and constants in `order`, each after its fanins, and returns how many there are. */
export function sortNodes(): i32 {
  let count = 0;
  // A mark is one more than the number of fanins that have been entered, and 0 before the node itself is.
  marks.fill(1, 0, inputCount);
  for (let start = inputCount; start < firstDraft; start++) {
    if (marks[start] > 0 || !isLive[start]) continue;
    stack[0] = start;
    for (let top = 0; top >= 0;) {
      const node = stack[top];
      const index = i32(marks[node]++);
      if (index === sizeOf(node)) order[count++] = stack[top--];
      else if (marks[faninOf(node, index)] === 0) stack[++top] = faninOf(node, index);
    }
  }
  marks.fill(0);
  spend(count);
  return count;
}

/** Makes all times exact, and returns `sortNodes()`. */
export function retime(): i32 {
  const count = sortNodes();
  for (let at = 0; at < count; at++) refreshArrival(order[at]);
  required.fill(NEVER);
  for (let output = 0; output < outputs.length; output++) {
    while (heirs[outputs[output]] > 0) outputs[output] = heirs[outputs[output]] - 1;
    required[outputs[output]] = min(required[outputs[output]], deadlines[output]);
  }
  for (let at = count - 1; at >= 0; at--) {
    const node = order[at];
    for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) {
      required[drivers[pin]] = min(required[drivers[pin]], required[node] - pinDelays[pin]);
    }
  }
  spend(count);
  return count;
}

/** A node is on the stack at most once. Returns the new top. */
function push(top: i32, node: i32): i32 {
  if (marks[node]) return top;
  marks[node] = 1;
  stack[top] = node;
  return top + 1;
}

function pop(top: i32): i32 {
  spend(1);
  marks[stack[top]] = 0;
  return stack[top];
}
