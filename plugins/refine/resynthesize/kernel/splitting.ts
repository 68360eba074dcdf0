// Resubstitution by two LUTs in series: the pivot, and a new LUT in the place of one of its fanins.
import { below, fraction } from '../../../../packages/logic/kernel/chance';
import { clearColours, groupCount } from '../../../../packages/logic/kernel/colouring';
import { openNode } from '../../../../packages/logic/kernel/gates';
import { drivers, faninOf, inputCount, pinShift, setFanin, sizeOf } from '../../../../packages/logic/kernel/luts';
import { IMPOSSIBLE, POSSIBLE } from '../../../../packages/logic/kernel/solver';
import { fitInSeries, perturb } from '../../../../packages/logic/kernel/support';
import { care, computeCare, vectorCount } from './care';
import { addNode, areaAt, areaOf, reduce, removeIfUnread, room, SLIGHT } from './editing';
import { recordCounterexample } from './prover';
import { commit, openPivot, refute } from './replacement';
import { draftLower, isSupportOf, lower, seriesWidth, turnTo, Upper } from './series';
import { simulateGlobally } from './signatures';
import { refreshArrival, required } from './timing';
import { divisorCount, members, pivot } from './window';
import { firstDraft, referencesOf } from './wiring';

/** Proposals at one pivot share the work of opening its window. */
const PROPOSALS: i32 = 16;
const FURTHER_CHANGE: f32 = 0.5;

const upper = new Upper();

/** Moves signals between a LUT and one that only it reads. With `mayGrow` the other may be any fanin, and stay. */
export function split(node: i32, mayGrow: bool): bool {
  const victim = room > 0 && sizeOf(node) > 1 && sizeOf(node) <= seriesWidth ? anyVictim(node, mayGrow) : -1;
  if (victim < 0) return false;
  openPivot(node);
  const upperDraft = firstDraft;
  const lowerDraft = firstDraft + 1;
  for (let left = PROPOSALS; left > 0 && vectorCount < care.length; left--) {
    if (!propose(victim) || !holdsInSimulation() || !prove(upperDraft, lowerDraft)) continue;
    reduce(lowerDraft);
    reduce(upperDraft);
    // Where either LUT turns out to be a mere wire, plain resubstitution will do.
    if (sizeOf(lowerDraft) < 2 || sizeOf(upperDraft) < 2) return false;
    const growth = areaAt(upperDraft, node) + areaAt(lowerDraft, victim) - areaOf(node) - areaOf(victim);
    if (!mayGrow && growth > SLIGHT) return false;
    implement(upperDraft, lowerDraft);
    return true;
  }
  return false;
}

function isPrivate(node: i32): bool {
  return node >= inputCount && referencesOf(node) === 1;
}

function anyVictim(node: i32, mayGrow: bool): i32 {
  let victim = -1;
  for (let index = 0, found = 0; index < sizeOf(node); index++) {
    const fanin = faninOf(node, index);
    if (sizeOf(fanin) <= seriesWidth && (mayGrow || isPrivate(fanin)) && below(++found) === 0) victim = fanin;
  }
  return victim;
}

/** Fills `upper` and `lower` with the present supports, changed at random. */
function propose(victim: i32): bool {
  upper.open(pivot);
  upper.others.remove(victim);
  const isOpened = isPrivate(victim) || (victim >= inputCount && below(4) > 0);
  lower.take(drivers, victim << pinShift, isOpened ? sizeOf(victim) : 0);
  if (!isOpened) lower.add(victim);
  do {
    const stranger = members[below(divisorCount)];
    if (!perturb(upper.others, lower, stranger === victim ? -1 : stranger, seriesWidth)) return false;
  } while (lower.size < 2 || fraction() < FURTHER_CHANGE);
  return fitInSeries(upper.others, lower, seriesWidth) && !isAsBefore(victim);
}

function isAsBefore(victim: i32): bool {
  return upper.others.size >= sizeOf(pivot) - 1 && isSupportOf(victim);
}

/** The newest vectors go first, as they hold the counterexamples of this window. */
function holdsInSimulation(): bool {
  clearColours();
  upper.forget();
  for (let vector = vectorCount - 1; vector >= 0; vector--) if (!holdsWith(vector)) return false;
  return true;
}

function holdsWith(vector: i32): bool {
  turnTo(vector);
  return upper.takeIn(vector, care[vector]);
}

/** Drafts the two LUTs again after each counterexample, until there is none. */
function prove(upperDraft: i32, lowerDraft: i32): bool {
  // Without a group to colour, the lower LUT would be needless.
  while (groupCount > 0 && vectorCount < care.length) {
    upper.draft(upperDraft, lowerDraft, draftLower(lowerDraft));
    refreshArrival(lowerDraft);
    if (refreshArrival(upperDraft) > required[pivot]) return false;
    const answer = refute(upperDraft);
    if (answer !== POSSIBLE) return answer === IMPOSSIBLE;
    recordCounterexample(vectorCount);
    computeCare(vectorCount);
    if (!holdsWith(vectorCount - 1)) return false;
  }
  return false;
}

function implement(upperDraft: i32, lowerDraft: i32): void {
  const added = addNode(lowerDraft);
  // To keep the pivot's name, the solver must see through the new LUT.
  openNode(added);
  simulateGlobally(added);
  for (let index = 0; index < sizeOf(upperDraft); index++) {
    if (faninOf(upperDraft, index) === lowerDraft) setFanin(upperDraft, index, added);
  }
  commit(upperDraft);
  removeIfUnread(added);
}
