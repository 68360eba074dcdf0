// The loop of conflict-driven clause learning.
import { withRoom } from '../../netlist/kernel/columns';
import { analyze, backjumpLevel, collectFailed, glue, learnt, learntSize } from './analysis';
import { BINARY, storeClause } from './clauses';
import { backtrack, decideNext } from './decisions';
import { decay } from './order';
import { countConflict, isReductionDue, reduce } from './reduction';
import { isRestartDue, noteGlue, noteRestart } from './restarts';
import { assign, decide, FALSE, level, NO_CONFLICT, NO_REASON, propagate, TRUE, values } from './trail';

export const SATISFIABLE: i32 = 0;
export const UNSATISFIABLE: i32 = 1;
export const UNDECIDED: i32 = 2;
/** Unsatisfiable whatever is assumed. */
export const REFUTED: i32 = 3;

export let conflictCount: i64 = 0;
/** How many entries of `failed` the last search has left. */
export let failedCount: i32 = 0;
let assumptions = new StaticArray<i32>(16);
let assumptionCount: i32 = 0;
/** How many assumptions are known to hold, and the level at which the last of them came to. */
let assumed: i32 = 0;
let assumedLevel: i32 = 0;

export function assume(literal: i32): void {
  assumptions = withRoom(assumptions, assumptionCount + 1);
  assumptions[assumptionCount++] = literal;
}

export function forgetAssumptions(): void {
  assumptionCount = 0;
}

export function forgetFailed(): void {
  failedCount = 0;
}

/** Leaves the final assignment on the trail, for the caller to read before it backtracks to the root level. */
export function search(variableCount: i32, conflictLimit: f64): i32 {
  assumed = 0;
  assumedLevel = 0;
  noteRestart();
  for (let conflicts: f64 = 0; ;) {
    const conflict = propagate();
    if (conflict !== NO_CONFLICT) {
      if (level === 0) return REFUTED;
      if (++conflicts > conflictLimit) break;
      learn(conflict);
      decay(variableCount);
    } else if (isReductionDue(variableCount)) {
      jumpBack(0);
      reduce(variableCount);
    } else if (assumed < assumptionCount) {
      if (!assumeNext()) return UNSATISFIABLE;
    } else if (isRestartDue()) {
      noteRestart();
      jumpBack(assumedLevel);
    } else if (!decideNext(variableCount)) return SATISFIABLE;
  }
  return UNDECIDED;
}

function assumeNext(): bool {
  const literal = assumptions[assumed++];
  if (values[literal] === FALSE) {
    failedCount = collectFailed(literal);
    return false;
  }
  if (values[literal] !== TRUE) decide(literal);
  assumedLevel = level;
  return true;
}

function jumpBack(kept: i32): void {
  backtrack(kept);
  if (kept >= assumedLevel) return;
  // Those that still hold are passed over quickly.
  assumed = 0;
  assumedLevel = 0;
}

function learn(conflict: i32): void {
  conflictCount++;
  analyze(conflict);
  jumpBack(backjumpLevel);
  if (learntSize === 1) assign(learnt[0], NO_REASON);
  else {
    const clause = storeClause(learnt, learntSize, glue);
    assign(learnt[0], clause === BINARY ? ~learnt[1] : clause);
  }
  noteGlue(f64(glue));
  countConflict();
}
