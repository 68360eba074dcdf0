// Random supports for a recoding: a lower LUT in the place of one or two victims, and an upper LUT for each reader.
import { below, fraction, spend } from '../../../../packages/logic/kernel/chance';
import { drivers, faninOf, pinShift, sizeOf } from '../../../../packages/logic/kernel/luts';
import { Support } from '../../../../packages/logic/kernel/support';
import { isSupportOf, lower, seriesWidth, Upper } from './series';
import { arrival } from './timing';
import { MOST_TOGETHER } from './window';
import { firstPin, isRemovable, nextPin, readerCounts } from './wiring';

const NONE: i32 = -1;
const MOST_READERS: i32 = 16;
const NEIGHBOURS_TRIED: i32 = 4;
const MOST_CHANGES: i32 = 4;
// The chances that there is a partner, that it gives up just one reader, and that the same support is tried again.
const PAIRING: f32 = 0.7;
const INVITING: f32 = 0.3;
const STAYING: f32 = 0.1;
// The chances of a further change, of its kinds, and that a signal which sinks leaves the upper LUTs.
const FURTHER_CHANGE: f32 = 0.5;
const SINKING: f32 = 0.4;
const STRANGER: f32 = 0.15;
const LEAVING: f32 = 0.6;
/** Spare pins are what later savings need, so each pin that a sideways move adds leaves it this share of its chance. */
const PIN_CHANCE: f32 = 0.25;

/** The LUTs that are to be read no more. */
export const victims = new Support();
export const uppers = new StaticArray<Upper>(MOST_TOGETHER);
for (let at = 0; at < MOST_TOGETHER; at++) uppers[at] = new Upper();
export let upperCount: i32 = 0;
/** The signals that have left the lower LUT for the upper ones. */
export const lifted = new Support();

/** By node: `stamp` for one that has an upper LUT, and one more for one that the search for a loop has met. */
let stamps = new StaticArray<i32>(0);
let stack = new StaticArray<i32>(0);
let stamp: i32 = 0;

export function allocateProposals(nodes: i32): void {
  stamps = new StaticArray<i32>(nodes);
  stack = new StaticArray<i32>(nodes);
}

export function mayGo(node: i32): bool {
  return isRemovable(node) && sizeOf(node) <= seriesWidth && readerCounts[node] <= MOST_READERS;
}

/** Fills `lower` and `uppers` with the present supports, changed at random. Says whether they are worth a try. */
export function propose(node: i32): bool {
  // To split a LUT from its only reader is another move's work.
  const isPair = readerCounts[node] === 1 || fraction() < PAIRING;
  const partner = isPair ? partnerOf(node) : NONE;
  spend(2);
  if ((isPair && partner === NONE) || !gather(node, partner)) return false;
  for (
    let changes = 0;
    changes < MOST_CHANGES && ((!isPair && changes === 0) || fraction() < FURTHER_CHANGE);
    changes++
  ) {
    const kind = fraction();
    if (kind < SINKING) sink();
    else if (kind < SINKING + STRANGER) admit(anyNeighbour(node));
    else if (lower.size > 2) lift();
  }
  while (lower.size > seriesWidth) lift();
  if (lower.size < 2 || (!isPair && isSupportOf(node) && fraction() >= STAYING)) return false;
  if (victims.size > 1) return true;
  for (let pins = addedPins(node); pins > 0; pins--) if (fraction() >= PIN_CHANCE) return false;
  return true;
}

/** Whether a signal that has moved follows a node with an upper LUT. One that arrives before all of those cannot. */
export function closesLoop(): bool {
  let earliest = i32.MAX_VALUE;
  for (let at = 0; at < upperCount; at++) earliest = min(earliest, arrival[uppers[at].node]);
  let top = 0;
  for (let index = 0; index < lower.size; index++) top = meet(top, lower.nodes[index]);
  for (let index = 0; index < lifted.size; index++) top = meet(top, lifted.nodes[index]);
  while (top > 0) {
    const node = stack[--top];
    for (let index = 0; arrival[node] > earliest && index < sizeOf(node); index++) {
      if (stamps[faninOf(node, index)] === stamp) return true;
      top = meet(top, faninOf(node, index));
    }
    spend(1);
  }
  return false;
}

/** Returns the new top of the stack. */
function meet(top: i32, node: i32): i32 {
  if (stamps[node] >= stamp) return top;
  stamps[node] = stamp + 1;
  stack[top] = node;
  return top + 1;
}

function anyFanin(node: i32): i32 {
  return faninOf(node, below(sizeOf(node)));
}

/** Each call goes further round the ring. */
function anyReader(node: i32): i32 {
  for (let steps = below(3); steps >= 0; steps--) firstPin[node] = nextPin[firstPin[node]];
  return firstPin[node] >> pinShift;
}

/** A node that shares a signal with this one or with its readers, or a fanin of such a node. */
function anyNeighbour(node: i32): i32 {
  const sibling = anyReader(anyFanin(below(2) === 0 ? node : anyReader(node)));
  return below(2) === 0 ? sibling : anyFanin(sibling);
}

/** Of a few neighbours, the one that brings fewest new signals, if at most one of them has to be lifted. */
function partnerOf(node: i32): i32 {
  let best = NONE;
  let fewest = seriesWidth + 2 - sizeOf(node);
  lower.take(drivers, node << pinShift, sizeOf(node));
  lower.add(node);
  for (let left = NEIGHBOURS_TRIED; left > 0; left--) {
    const other = anyNeighbour(node);
    if (other === node || !mayGo(other)) continue;
    let count = -i32(lower.has(other));
    for (let index = 0; index < sizeOf(other); index++) count += i32(!lower.has(faninOf(other, index)));
    if (count >= fewest) continue;
    best = other;
    fewest = count;
  }
  return best;
}

/** Takes the supports as they are, less the victims. Says whether all the readers can be had. */
function gather(node: i32, partner: i32): bool {
  victims.size = lower.size = lifted.size = upperCount = 0;
  stamp += 2;
  const guest = partner !== NONE && readerCounts[partner] > 1 && fraction() < INVITING ? anyReader(partner) : NONE;
  victims.add(node);
  if (partner !== NONE && guest === NONE) victims.add(partner);
  if (guest === node || (guest !== NONE && !enlist(guest))) return false;
  if (guest !== NONE) uppers[0].others.remove(partner);
  for (let index = 0; index < victims.size; index++) {
    const victim = victims.nodes[index];
    for (let pin = firstPin[victim], left = readerCounts[victim]; left > 0; left--, pin = nextPin[pin]) {
      if (!enlist(pin >> pinShift)) return false;
    }
  }
  for (let index = 0; index < sizeOf(node); index++) admit(faninOf(node, index));
  for (let index = 0; partner !== NONE && index < sizeOf(partner); index++) admit(faninOf(partner, index));
  spend(upperCount >> 1);
  return true;
}

function enlist(reader: i32): bool {
  if (stamps[reader] === stamp || victims.has(reader)) return true;
  if (upperCount === MOST_TOGETHER || sizeOf(reader) > seriesWidth) return false;
  stamps[reader] = stamp;
  const upper = uppers[upperCount++];
  upper.open(reader);
  for (let index = 0; index < victims.size; index++) upper.others.remove(victims.nodes[index]);
  return true;
}

function admit(signal: i32): void {
  if (stamps[signal] !== stamp && !victims.has(signal)) lower.add(signal);
}

/** Gives the lower LUT a signal of an upper one, and perhaps takes it from all of those. */
function sink(): void {
  const others = uppers[below(upperCount)].others;
  if (others.size === 0) return;
  const signal = others.any();
  admit(signal);
  if (fraction() < LEAVING) for (let at = 0; at < upperCount; at++) uppers[at].others.remove(signal);
}

/** Takes a signal from the lower LUT, and gives it to the upper ones that have a pin to spare. */
function lift(): void {
  const signal = lower.removeAny();
  lifted.add(signal);
  for (let at = 0; at < upperCount; at++) if (uppers[at].others.size < seriesWidth - 1) uppers[at].others.add(signal);
}

function addedPins(victim: i32): i32 {
  let pins = lower.size - sizeOf(victim);
  for (let at = 0; at < upperCount; at++) pins += uppers[at].others.size + 1 - sizeOf(uppers[at].node);
  return pins;
}
