// Collapses a LUT with some of those before it, and decomposes their function afresh.

import { below, fraction, spend } from '../../../../packages/logic/kernel/chance';
import { faninOf, inputCount, setFanin, sizeOf } from '../../../../packages/logic/kernel/luts';
import { variableVector, wordAt, wordCount } from '../../../../packages/logic/kernel/tables';
import { MOST_VARIABLES, setVariables, table } from './columns';
import { decompose, sources, variablesInTime } from './decomposition';
import { addNode, areaOf, areas, define, PAIR_SAVING, removeIfUnread, room, SLIGHT } from './editing';
import { globalVectors, setVector, simulate, simulateGlobally, vectorOf } from './signatures';
import { fit, pairInputs, partnerFor, reads } from './sites';
import { arrival, required } from './timing';
import { firstDraft, outputUses, referencesOf } from './wiring';

export const MOST_MEMBERS: i32 = 8;
/** A random group may take in LUTs that so many others still read, and after each goes on with this chance. */
const OUTSIDERS: i32 = 4;
const GROWTH_CHANCE: f32 = 0.6;
const FAILURE_SLOTS: i32 = 1 << 13;

/** The LUTs of the group, latest first, and the nodes that they read besides. */
const members = new StaticArray<i32>(MOST_MEMBERS);
let memberCount: i32 = 0;
const leaves = new StaticArray<i32>(2 * MOST_VARIABLES);
let leafCount: i32 = 0;
/** The node that each draft became; before that, the partner that it would take. */
const made = new StaticArray<i32>(MOST_MEMBERS);
/** Hashes of functions, with their limits, that did not decompose. Real designs have the same group again and again. */
const failures = new StaticArray<u64>(FAILURE_SLOTS);
/** By node: for those in the group, `stamp`; and how many members read each. */
let stamps = new StaticArray<i32>(0);
let innerReaders = new StaticArray<i32>(0);
let stamp: i32 = 0;
let plainSize: i32 = 0;

export function allocateRegrouping(nodes: i32, width: i32): void {
  stamps = new StaticArray<i32>(nodes);
  innerReaders = new StaticArray<i32>(nodes);
  plainSize = width;
}

/** Grows a group into the fanout-free cone of `root`, until less area can replace it. Says whether it did. */
export function merge(root: i32): bool {
  start(root);
  while (grow(0)) if (replace(freedArea() - SLIGHT)) return true;
  return false;
}

/** Replaces a random group at `root` by no more area than that frees. */
export function reshape(root: i32): bool {
  start(root);
  while (grow(below(OUTSIDERS + 1)) && fraction() < GROWTH_CHANCE);
  return memberCount > 1 && replace(freedArea() + SLIGHT);
}

function start(root: i32): void {
  stamp++;
  memberCount = 0;
  leafCount = 0;
  stamps[root] = stamp;
  join(root);
}

function join(node: i32): void {
  let at = memberCount++;
  for (; at > 0 && arrival[members[at - 1]] < arrival[node]; at--) members[at] = members[at - 1];
  members[at] = node;
  for (let index = 0; index < sizeOf(node); index++) {
    const fanin = faninOf(node, index);
    if (stamps[fanin] !== stamp) {
      stamps[fanin] = stamp;
      innerReaders[fanin] = 0;
      leaves[leafCount++] = fanin;
    }
    innerReaders[fanin]++;
  }
}

/** Absorbs a leaf that at most `outsiders` other LUTs read, preferring one that adds few leaves. */
function grow(outsiders: i32): bool {
  if (memberCount === MOST_MEMBERS) return false;
  let best = -1;
  let bestScore = f32.POSITIVE_INFINITY;
  for (let at = 0; at < leafCount; at++) {
    const leaf = leaves[at];
    if (leaf < inputCount || (outsiders === 0 && outputUses[leaf] > 0)) continue;
    if (referencesOf(leaf) > innerReaders[leaf] + outsiders) continue;
    let width = leafCount - 1;
    for (let index = 0; index < sizeOf(leaf); index++) width += i32(stamps[faninOf(leaf, index)] !== stamp);
    const score = f32(width) + 4 * fraction();
    if (width > MOST_VARIABLES || score >= bestScore) continue;
    best = at;
    bestScore = score;
  }
  spend(2);
  if (best < 0) return false;
  const node = leaves[best];
  leaves[best] = leaves[--leafCount];
  join(node);
  return true;
}

/** Of the root, and of the members that nothing would read if the root read only the leaves. */
function freedArea(): f32 {
  let freed = 1;
  let sum = areaOf(members[0]);
  for (let at = 1; at < memberCount; at++) {
    let readers = 0;
    for (let rest = freed; rest !== 0; rest &= rest - 1) readers += i32(reads(members[ctz(rest)], members[at]));
    if (readers < referencesOf(members[at])) continue;
    freed |= 1 << at;
    sum += areaOf(members[at]);
  }
  return sum;
}

function replace(budget: f32): bool {
  const root = members[0];
  // A LUT that finds a partner takes little of the budget.
  const most = min(MOST_MEMBERS, max(1, pairInputs > 0 ? min(memberCount, i32(budget + 1.3)) : i32(budget)));
  if (leafCount > most * (plainSize - 1) + 1 || room < most) return false;
  // To split two LUTs as they were split would change nothing.
  let barred = 0;
  for (let at = 0; at < leafCount; at++) {
    sources[at] = leaves[at];
    if (memberCount === 2 && reads(members[1], leaves[at])) barred |= 1 << at;
  }
  setVariables(leafCount);
  collapse();
  const key = hashOf(barred | (variablesInTime(required[root], 2) << 12) | (most << 24) | (leafCount << 28));
  const slot = i32(key >> 40) & (FAILURE_SLOTS - 1);
  if (failures[slot] === key) return false;
  const count = decompose(required[root], most, barred);
  if (count === 0) failures[slot] = key;
  if (count === 0 || areaOfDrafts(count, root) > budget) return false;
  for (let at = 0; at < count - 1; at++) if (sizeOf(firstDraft + at) < 2) return false;
  implement(root, count);
  return true;
}

/** The last of the drafts takes the place of `root`. Each may pair with another, or with a lone LUT outside the group. */
function areaOfDrafts(count: i32, root: i32): f32 {
  let area: f32 = 0;
  let paired = 0;
  for (let at = count - 1; at >= 0; at--) {
    const draft = firstDraft + at;
    area += areas[sizeOf(draft)];
    if (pairInputs === 0 || (paired >> at) & 1) continue;
    let partner = partnerFor(draft, at === count - 1 ? root : draft);
    for (let member = 0; member < memberCount; member++) if (members[member] === partner) partner = -1;
    for (let later = at + 1; later < count; later++) if (made[later] === partner) partner = -1;
    for (let other = 0; other < at && partner < 0; other++) {
      if ((paired >> other) & 1 || !fit(draft, firstDraft + other)) continue;
      partner = firstDraft + other;
      paired |= 1 << other;
    }
    made[at] = partner;
    if (partner >= 0) area -= PAIR_SAVING;
  }
  return area;
}

/** Puts the root's function of the leaves into `table`. It borrows the first local vector of the signatures. */
function collapse(): void {
  const vector = globalVectors;
  for (let word = 0; word < wordCount(leafCount); word += 2) {
    for (let at = 0; at < leafCount; at++) {
      if (word > 0 && at < 7) continue;
      setVector(leaves[at], vector, variableVector(at, word >> 1));
    }
    for (let at = memberCount - 1; at >= 0; at--) simulate(members[at], vector);
    v128.store(table + (usize(word) << 3), vectorOf(members[0], vector));
    spend(memberCount);
  }
}

function hashOf(limits: i32): u64 {
  let hash = u64(limits);
  for (let word = 0; word < wordCount(leafCount); word++) {
    hash = (hash ^ (hash >> 29) ^ wordAt(table, word)) * ((u64(0x9e3779b9) << 32) | 0x7f4a7c15);
  }
  return hash;
}

function implement(root: i32, count: i32): void {
  for (let at = 0; at < count; at++) {
    const draft = firstDraft + at;
    for (let index = 0; index < sizeOf(draft); index++) {
      if (faninOf(draft, index) >= firstDraft) setFanin(draft, index, made[faninOf(draft, index) - firstDraft]);
    }
    if (at === count - 1) define(root, draft, members, 0);
    else {
      made[at] = addNode(draft);
      simulateGlobally(made[at]);
    }
  }
  for (let at = count - 2; at >= 0; at--) removeIfUnread(made[at]);
}
