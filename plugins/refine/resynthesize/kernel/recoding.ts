// Gives a shared LUT another function, and all of its readers the tables to match. It may take over the readers of a
// second LUT, which then goes.
import { clearColours, groupCount } from '../../../../packages/logic/kernel/colouring';
import { faninOf, sizeOf } from '../../../../packages/logic/kernel/luts';
import { IMPOSSIBLE, POSSIBLE } from '../../../../packages/logic/kernel/solver';
import { addNode, areas, define, reduce, removeIfUnread, room, SLIGHT } from './editing';
import { closesLoop, lifted, mayGo, propose, upperCount, uppers, victims } from './proposal';
import { beginProofs, canDiffer, recordCounterexample } from './prover';
import { draftLower, lower, turnTo } from './series';
import { globalVectors, isExhaustive, LOCAL_VECTORS, learnPatterns, simulateGlobally } from './signatures';
import { refreshArrival, required } from './timing';
import { closeWindow, include, observers, openBareWindow } from './window';
import { firstDraft, isGone, isLive } from './wiring';

/** Most fail on the first vector, which costs little. */
const PROPOSALS: i32 = 64;

/** Says whether it changed anything. */
export function recode(node: i32): bool {
  if (room === 0 || !mayGo(node)) return false;
  learnPatterns();
  for (let left = PROPOSALS; left > 0; left--) {
    if (propose(node) && isAffordable() && holdsInSimulation() && !closesLoop() && prove()) return true;
  }
  return false;
}

function holdsInSimulation(): bool {
  clearColours();
  for (let at = 0; at < upperCount; at++) uppers[at].forget();
  for (let vector = 0; vector < globalVectors; vector++) if (!holdsWith(vector)) return false;
  return true;
}

function holdsWith(vector: i32): bool {
  turnTo(vector);
  for (let at = 0; at < upperCount; at++) if (!uppers[at].takeIn(vector, i64x2.splat(-1))) return false;
  return true;
}

function isAffordable(): bool {
  let growth = areas[lower.size];
  for (let index = 0; index < victims.size; index++) growth -= areas[sizeOf(victims.nodes[index])];
  for (let at = 0; at < upperCount; at++) growth += areas[uppers[at].others.size + 1] - areas[sizeOf(uppers[at].node)];
  return growth < SLIGHT;
}

/** Drafts the LUTs again after each counterexample, and puts them in once there is none. */
function prove(): bool {
  openBareWindow(uppers[0].node);
  for (let at = 0; at < upperCount; at++) include(uppers[at].node);
  for (let index = 0; index < victims.size; index++) include(victims.nodes[index]);
  for (let index = 0; index < lower.size; index++) include(lower.nodes[index]);
  for (let index = 0; index < lifted.size; index++) include(lifted.nodes[index]);
  closeWindow();
  beginProofs();
  const upperDraft = firstDraft;
  const lowerDraft = firstDraft + 1;
  // Without a group to colour, the lower LUT would be needless.
  for (let vector = globalVectors; groupCount > 0 && vector < globalVectors + LOCAL_VECTORS; vector++) {
    const table = draftLower(lowerDraft);
    reduce(lowerDraft);
    refreshArrival(lowerDraft);
    let answer = IMPOSSIBLE;
    for (let at = 0; at < upperCount && answer === IMPOSSIBLE; at++) {
      uppers[at].draft(upperDraft, lowerDraft, table);
      if (sizeOf(lowerDraft) < 2 || refreshArrival(upperDraft) > required[uppers[at].node]) return false;
      if (!isExhaustive) answer = canDiffer(uppers[at].node, upperDraft, true);
    }
    if (answer === IMPOSSIBLE) implement(upperDraft, lowerDraft, table);
    if (answer !== POSSIBLE) return answer === IMPOSSIBLE;
    recordCounterexample(vector);
    if (!holdsWith(vector)) return false;
  }
  return false;
}

/** Each reader keeps its function, so one that the earlier changes have put out of reach can stay as it is. */
function implement(upperDraft: i32, lowerDraft: i32, table: u64): void {
  const added = addNode(lowerDraft);
  simulateGlobally(added);
  for (let at = 0; at < upperCount; at++) {
    const node = uppers[at].node;
    uppers[at].draft(upperDraft, added, table);
    if (isIntact(node, upperDraft) && refreshArrival(upperDraft) <= required[node])
      define(node, upperDraft, observers, 0);
  }
  removeIfUnread(added);
}

function isIntact(node: i32, draft: i32): bool {
  for (let index = 0; index < sizeOf(draft); index++) if (isGone(faninOf(draft, index))) return false;
  return isLive[node];
}
