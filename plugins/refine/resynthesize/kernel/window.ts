// The neighbourhood of one LUT, the pivot.

import { spend } from '../../../../packages/logic/kernel/chance';
import { drivers, faninOf, inputCount, pinShift, sizeOf, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { arrival, fastestPin, required } from './timing';
import { firstPin, nextPin, outputUses, readerCounts } from './wiring';

/** How many readers of one divisor are considered as further divisors. Later windows go on where this one stopped. */
const READERS_SCANNED: i32 = 24;
/** In nodes, inputs included. */
const SMALL_CONE: i32 = 150;

/** The most LUTs that one window may be opened for. */
export const MOST_TOGETHER: i32 = 32;

export let pivot: i32 = 0;
/** The LUTs after the pivot that may change with it, in topological order. */
export let observers = new StaticArray<i32>(0);
export let observerCount: i32 = 0;
/**
 * Every node met so far. The first `divisorCount` are the divisors: nodes that the pivot could read without a cycle or a
 * late output, with its own fanins first and in their order. Those before `expanded` have all their fanins in the list.
 */
export let members = new StaticArray<i32>(0);
export let memberCount: i32 = 0;
export let divisorCount: i32 = 0;
let expanded: i32 = 0;
/** After `closeWindow`: the LUTs that a proof knows, in topological order, and the nodes that it takes to be free. */
export let inner = new StaticArray<i32>(0);
export let innerCount: i32 = 0;
export let leaves = new StaticArray<i32>(0);
export let leafCount: i32 = 0;

let mostDivisors: i32 = 0;
let mostCone: i32 = 0;
// A node is in one of these sets while its entry equals `stamp`.
let memberStamps = new StaticArray<i32>(0);
let observerStamps = new StaticArray<i32>(0);
let rootStamps = new StaticArray<i32>(0);
let sortedStamps = new StaticArray<i32>(0);
let stamp: i32 = 0;

/** A proof may use `cone` nodes besides the divisors and the observers. */
export function allocateWindow(nodes: i32, divisors: i32, cone: i32, mostObservers: i32): void {
  const most = SMALL_CONE + divisors + cone + (mostObservers + MOST_TOGETHER + 8) * (WIDEST_LUT + 1);
  mostDivisors = divisors;
  mostCone = cone;
  observers = new StaticArray<i32>(mostObservers);
  members = new StaticArray<i32>(most);
  inner = new StaticArray<i32>(most);
  leaves = new StaticArray<i32>(most);
  memberStamps = new StaticArray<i32>(nodes);
  observerStamps = new StaticArray<i32>(nodes);
  rootStamps = new StaticArray<i32>(nodes);
  sortedStamps = new StaticArray<i32>(nodes);
}

/** Finds the observers and the divisors. */
export function openWindow(node: i32): void {
  pivot = node;
  const mayChange = outputUses[node] === 0 && readerCounts[node] <= observers.length && hasSmallCone();
  stamp++;
  observerCount = 0;
  if (mayChange) findObservers();
  findDivisors();
}

/** A window with neither observers nor divisors, for the LUTs that `include` then names. */
export function openBareWindow(node: i32): void {
  pivot = node;
  stamp++;
  observerCount = memberCount = divisorCount = expanded = 0;
}

export function include(node: i32): void {
  meet(node);
  expand(node);
}

/** Finds the inner nodes and the leaves, which many windows never need. */
export function closeWindow(): void {
  meet(pivot);
  for (let at = 0; at < observerCount; at++) meet(observers[at]);
  for (let at = 0; at < observerCount; at++) expand(observers[at]);
  expandUntil(memberCount + mostCone);
  innerCount = 0;
  leafCount = 0;
  for (let at = 0; at < memberCount; at++) if (sortedStamps[members[at]] !== stamp) sort(members[at]);
  spend(memberCount);
}

export function isObserver(node: i32): bool {
  return observerStamps[node] === stamp;
}

/** Whether an observer must keep its value. Every path from the pivot to an output passes through such a root. */
export function isRoot(node: i32): bool {
  return rootStamps[node] === stamp;
}

/**
 * Another tool's proof of the result leans on nodes that still compute what they did. It can do without them near the
 * inputs, so only there may a LUT change its function.
 */
function hasSmallCone(): bool {
  stamp++;
  startCone(SMALL_CONE);
  return expanded === memberCount;
}

function startCone(count: i32): void {
  memberCount = 0;
  expanded = 0;
  expand(pivot);
  expandUntil(count);
  spend(expanded);
}

function findObservers(): void {
  addReaders(pivot);
  for (let at = 0; at < observerCount; at++) {
    const node = observers[at];
    if (outputUses[node] > 0 || observerCount + readerCounts[node] > observers.length) rootStamps[node] = stamp;
    else addReaders(node);
  }
  for (let end = 1; end < observerCount; end++) {
    const node = observers[end];
    let at = end;
    for (; at > 0 && arrival[observers[at - 1]] > arrival[node]; at--) observers[at] = observers[at - 1];
    observers[at] = node;
  }
}

function addReaders(node: i32): void {
  for (let pin = firstPin[node], left = readerCounts[node]; left > 0; left--, pin = nextPin[pin]) {
    if (isObserver(pin >> pinShift)) continue;
    observerStamps[pin >> pinShift] = stamp;
    observers[observerCount++] = pin >> pinShift;
  }
}

/** The nearest nodes of the pivot's cone, and then LUTs that read nothing but divisors. */
function findDivisors(): void {
  startCone(mostDivisors >> 1);
  const latest = required[pivot] - fastestPin(2);
  let scanned = 0;
  for (let at = 0; at < memberCount && memberCount < mostDivisors; at++) {
    const node = members[at];
    let pin = firstPin[node];
    for (let left = min(readerCounts[node], READERS_SCANNED); left > 0; left--, pin = nextPin[pin]) {
      const reader = pin >> pinShift;
      scanned++;
      if (memberStamps[reader] === stamp || reader === pivot || arrival[reader] > latest) continue;
      if (memberCount < mostDivisors && inline.always(readsOnlyMembers(reader))) meet(reader);
    }
    firstPin[node] = pin;
  }
  divisorCount = memberCount;
  spend(scanned >> 2);
}

function expandUntil(count: i32): void {
  while (expanded < memberCount && memberCount < count) expand(members[expanded++]);
}

function expand(node: i32): void {
  for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) inline.always(meet(drivers[pin]));
}

function meet(node: i32): void {
  members[memberCount] = node;
  memberCount += i32(memberStamps[node] !== stamp);
  memberStamps[node] = stamp;
}

function readsOnlyMembers(node: i32): bool {
  for (let pin = node << pinShift, end = pin + sizeOf(node); pin < end; pin++) {
    if (memberStamps[drivers[pin]] !== stamp) return false;
  }
  return true;
}

/** The recursion is no deeper than the window is large. */
function sort(node: i32): void {
  sortedStamps[node] = stamp;
  if (node < inputCount || !inline.always(readsOnlyMembers(node))) {
    leaves[leafCount++] = node;
    return;
  }
  for (let index = 0; index < sizeOf(node); index++) {
    if (sortedStamps[faninOf(node, index)] !== stamp) sort(faninOf(node, index));
  }
  inner[innerCount++] = node;
}
