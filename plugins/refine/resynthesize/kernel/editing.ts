// Changes to the network. Every LUT depends on each of its fanins; constants, wires and inverters are absorbed by their
// readers; and a node that nothing reads is removed.

import { spend } from '../../../../packages/logic/kernel/chance';
import {
  faninOf,
  inputCount,
  pinShift,
  setFanin,
  sizeOf,
  sizes,
  tableOf,
  WIDEST_LUT,
} from '../../../../packages/logic/kernel/luts';
import {
  clearTable,
  copyTable,
  dependsOn,
  repeatTable,
  setRow,
  valueAt,
} from '../../../../packages/logic/kernel/tables';
import { append, HANDOVER, logDefinition, REMOVAL } from './log';
import { pairInputs, partnerFor, partners } from './sites';
import { forgetRequired, heirs, refreshArrival, spreadTimes } from './timing';
import { firstDraft, firstPin, isLive, link, outputUses, readerCounts, referencesOf, unlink } from './wiring';

/** By size, in plain LUTs. The caller fills it. */
export const areas = new StaticArray<f32>(WIDEST_LUT + 1);
/** What two LUTs save by sharing a site. It is less than a site, since one that loses its partner may find another. */
export const PAIR_SAVING: f32 = 0.8;
/** Less than any difference of two areas. */
export const SLIGHT: f32 = 0.001;
export let area: f64 = 0;
export let edgeCount: i32 = 0;
/** Whoever changes what a node computes clears this. */
export let isNamed = new StaticArray<bool>(0);
/** How many more nodes `addNode` can make. */
export let room: i32 = 0;

let unused = new StaticArray<i32>(0);
let doomed = new StaticArray<i32>(0);
/** The nodes that have come to have one fanin or none, and are still to be absorbed. */
let trivial = new StaticArray<i32>(0);
let trivialCount: i32 = 0;
/** For each pin of a draft, what takes its place: a node as a literal, or -2 for false and -1 for true. */
const signals = new StaticArray<i32>(WIDEST_LUT);
const formerFanins = new StaticArray<i32>(WIDEST_LUT);
const formerTable = memory.data(8 << (WIDEST_LUT - 6), 8);

export function allocateEditing(capacity: i32): void {
  isNamed = new StaticArray<bool>(capacity);
  unused = new StaticArray<i32>(capacity);
  doomed = new StaticArray<i32>(capacity);
  trivial = new StaticArray<i32>(2 * capacity);
}

/** Wires in the nodes that the caller has loaded, as far as outputs need them. They are in topological order. */
export function adoptNodes(nodeCount: i32): void {
  for (let node = firstDraft - 1; node >= inputCount; node--) {
    if (node < nodeCount && referencesOf(node) > 0) enter(node);
    else {
      sizes[node] = 0;
      isNamed[node] = false;
      unused[room++] = node;
    }
  }
  for (let node = inputCount; node < nodeCount; node++) if (isLive[node]) refreshArrival(node);
  // The widest have the fewest partners to choose from.
  for (let size = pairInputs; size > 0; size--) {
    for (let node = inputCount; node < nodeCount; node++) if (sizeOf(node) === size) seat(node);
  }
  for (let node = inputCount; node < nodeCount; node++) {
    if (!isLive[node]) continue;
    copyLut(firstDraft, node);
    if (reduce(firstDraft) || sizeOf(node) <= 1) define(node, firstDraft, formerFanins, 0);
  }
}

/** What the node's removal would save. */
export function areaOf(node: i32): f32 {
  return areas[sizeOf(node)] - (partners[node] < 0 ? 0 : PAIR_SAVING);
}

/** What a draft would take in the place of `node`. */
export function areaAt(draft: i32, node: i32): f32 {
  return areas[sizeOf(draft)] - (pairInputs > 0 && partnerFor(draft, node) >= 0 ? PAIR_SAVING : 0);
}

/** Finds a partner for a LUT that has none, if it can. */
export function seat(node: i32): void {
  const partner = pairInputs > 0 && isLive[node] && partners[node] < 0 ? partnerFor(node, node) : -1;
  if (partner < 0) return;
  partners[node] = partner;
  partners[partner] = node;
  area -= PAIR_SAVING;
}

/** Makes a node of a draft. It must get a reader, or go to `removeIfUnread`. */
export function addNode(draft: i32): i32 {
  const node = unused[--room];
  copyLut(node, draft);
  enter(node);
  seat(node);
  forgetRequired(node);
  refreshArrival(node);
  logDefinition(node);
  append(0);
  return node;
}

/** Gives a node the LUT of a draft, which does not depend on it. That may alter what the `observers` compute. */
export function define(node: i32, draft: i32, observers: StaticArray<i32>, observerCount: i32): void {
  reduce(draft);
  rewire(node, draft, observers, observerCount);
  while (trivialCount > 0) {
    const next = trivial[--trivialCount];
    while (isLive[next] && readerCounts[next] > 0) absorb(firstPin[next] >> pinShift, next, draft);
    if (isLive[next] && sizeOf(next) === 1 && valueAt(tableOf(next), 0) === 0) handOverOutputs(next);
  }
}

export function removeIfUnread(start: i32): void {
  if (!isLive[start] || referencesOf(start) > 0) return;
  let top = 0;
  for (doomed[top++] = start; top > 0;) {
    const node = doomed[--top];
    append(node);
    append(REMOVAL);
    const partner = partners[node];
    leave(node);
    if (partner >= 0) seat(partner);
    for (let index = 0; index < sizeOf(node); index++) {
      const fanin = faninOf(node, index);
      if (isLive[fanin] && referencesOf(fanin) === 0 && !readsBefore(node, index)) doomed[top++] = fanin;
    }
    sizes[node] = 0;
    isNamed[node] = false;
    if (heirs[node] === 0) unused[room++] = node;
  }
}

/** Merges the pins of a draft that read one node, and drops those that do not matter. Says whether there were any. */
export function reduce(draft: i32): bool {
  let isChanged = false;
  for (let isReduced = false; !isReduced;) {
    isReduced = true;
    for (let index = 0; index < sizeOf(draft); index++) {
      const matters = dependsOn(tableOf(draft), sizeOf(draft), index);
      signals[index] = matters ? 2 * faninOf(draft, index) : -2;
      if (!matters || readsBefore(draft, index)) isReduced = false;
    }
    if (!isReduced) substitute(draft);
    isChanged = isChanged || !isReduced;
  }
  return isChanged;
}

function readsBefore(node: i32, index: i32): bool {
  for (let other = 0; other < index; other++) if (faninOf(node, other) === faninOf(node, index)) return true;
  return false;
}

/** Puts `signals` in place of the pins of a draft. */
function substitute(draft: i32): void {
  const size = sizeOf(draft);
  const table = tableOf(draft);
  let count = 0;
  for (let index = 0; index < size; index++) {
    if (signals[index] < 0) continue;
    let pin = 0;
    while (pin < count && faninOf(draft, pin) !== signals[index] >> 1) pin++;
    if (pin === count) setFanin(draft, count++, signals[index] >> 1);
    signals[index] = 2 * pin + (signals[index] & 1);
  }
  copyTable(formerTable, table, size);
  clearTable(table, count);
  for (let row = 0; row < 1 << count; row++) {
    let former = 0;
    for (let index = 0; index < size; index++) {
      const signal = signals[index];
      former |= (((signal < 0 ? 0 : row >> (signal >> 1)) ^ signal) & 1) << index;
    }
    setRow(table, row, valueAt(formerTable, former));
  }
  repeatTable(table, count);
  sizes[draft] = u8(count);
  spend(1 << max(0, count - 2));
}

function rewire(node: i32, draft: i32, observers: StaticArray<i32>, observerCount: i32): void {
  const size = sizeOf(node);
  const partner = partners[node];
  for (let index = 0; index < size; index++) formerFanins[index] = faninOf(node, index);
  leave(node);
  copyLut(node, draft);
  enter(node);
  logDefinition(node);
  append(observerCount);
  for (let at = 0; at < observerCount; at++) append(observers[at]);
  for (let index = 0; index < size; index++) removeIfUnread(formerFanins[index]);
  if (partner >= 0) seat(partner);
  seat(node);
  spreadTimes(node);
  if (sizeOf(node) <= 1) trivial[trivialCount++] = node;
  spend(8);
}

/** Has `reader` compute for itself what the constant, wire or inverter `node` gave it. */
function absorb(reader: i32, node: i32, draft: i32): void {
  const signal = (sizeOf(node) === 0 ? -2 : 2 * faninOf(node, 0)) + valueAt(tableOf(node), 0);
  copyLut(draft, reader);
  for (let index = 0; index < sizeOf(draft); index++) {
    signals[index] = faninOf(draft, index) === node ? signal : 2 * faninOf(draft, index);
  }
  substitute(draft);
  reduce(draft);
  rewire(reader, draft, formerFanins, 0);
}

function handOverOutputs(wire: i32): void {
  const heir = faninOf(wire, 0);
  heirs[wire] = heir + 1;
  append(wire);
  append(HANDOVER);
  outputUses[heir] += outputUses[wire];
  outputUses[wire] = 0;
  removeIfUnread(wire);
}

function copyLut(to: i32, from: i32): void {
  sizes[to] = sizes[from];
  for (let index = 0; index < sizeOf(from); index++) setFanin(to, index, faninOf(from, index));
  copyTable(tableOf(to), tableOf(from), sizeOf(from));
}

function enter(node: i32): void {
  link(node);
  isLive[node] = true;
  area += areaOf(node);
  edgeCount += sizeOf(node);
}

function leave(node: i32): void {
  unlink(node);
  isLive[node] = false;
  area -= areaOf(node);
  edgeCount -= sizeOf(node);
  if (partners[node] >= 0) partners[partners[node]] = -1;
  partners[node] = -1;
}
