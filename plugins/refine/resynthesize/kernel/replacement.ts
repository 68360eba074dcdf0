// The steps that every move with don't-cares takes: open a window, prove a draft in it, and put that in the pivot's place.
import { IMPOSSIBLE } from '../../../../packages/logic/kernel/solver';
import { computeCare } from './care';
import { define, isNamed } from './editing';
import { beginProofs, canDiffer } from './prover';
import { globalVectors, isExhaustive, learnPatterns, simulate, simulateGlobally, vectorOf } from './signatures';
import { closeWindow, isRoot, observerCount, observers, openWindow, pivot } from './window';
import { isLive } from './wiring';

let isProving: bool = false;

export function openPivot(node: i32): void {
  learnPatterns();
  openWindow(node);
  for (let vector = 0; vector < globalVectors; vector++) computeCare(vector);
  isProving = false;
}

/** Whether a draft that simulation allows can differ from the pivot where that matters. */
export function refute(draft: i32): i32 {
  if (isExhaustive) return IMPOSSIBLE;
  if (!isProving) {
    isProving = true;
    closeWindow();
    beginProofs();
  }
  return canDiffer(pivot, draft, false);
}

export function commit(draft: i32): void {
  const node = pivot;
  let hasName = observerCount > 0 && isNamed[node];
  for (let at = 0; at < observerCount; at++) if (isNamed[observers[at]] && !isRoot(observers[at])) hasName = true;
  if (hasName && !keepsFunction(draft)) {
    isNamed[node] = false;
    for (let at = 0; at < observerCount; at++) if (!isRoot(observers[at])) isNamed[observers[at]] = false;
  }
  define(node, draft, observers, observerCount);
  if (observerCount > 0 && isLive[node]) simulateGlobally(node);
  for (let at = 0; at < observerCount; at++) if (isLive[observers[at]]) simulateGlobally(observers[at]);
}

/** Whether the pivot is known to stay the same even where no root would notice. */
function keepsFunction(draft: i32): bool {
  for (let vector = 0; vector < globalVectors; vector++) {
    simulate(draft, vector);
    if (v128.any_true(v128.xor(vectorOf(draft, vector), vectorOf(pivot, vector)))) return false;
  }
  return isExhaustive || canDiffer(pivot, draft, true) === IMPOSSIBLE;
}
