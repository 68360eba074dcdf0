// Explains conflicts: as a minimised first-UIP clause, or as a set of assumptions.
import { withRoom } from '../../netlist/kernel/columns';
import { arena, GLUE, GRACE, LITERALS, SIZE } from './clauses';
import { bump } from './order';
import { CORE_GLUE, graceFor } from './reduction';
import { level, levelEnds, levels, NO_REASON, reasonOf, reasons, trail, trailSize } from './trail';

// Marks on variables; all are `UNSEEN` between analyses.
const UNSEEN: u8 = 0;
/** In the learnt clause, or implied by it. */
const SEEN: u8 = 1;
const NOT_IMPLIED: u8 = 2;

/** The asserting literal comes first, then one of the level to jump back to. */
export let learnt = new StaticArray<i32>(0);
export let learntSize: i32 = 0;
export let glue: i32 = 0;
export let backjumpLevel: i32 = 0;
/** The result of `collectFailed`. */
export let failed = new StaticArray<i32>(0);
let marks = new StaticArray<u8>(0);
let marked = new StaticArray<i32>(0);
let markedCount: i32 = 0;
let stack = new StaticArray<i32>(0);
/** A level belongs to the clause last measured if its entry equals `stamp`. */
let levelStamps = new StaticArray<i64>(0);
let stamp: i64 = 0;

export function reserveAnalysis(variables: i32): void {
  learnt = withRoom(learnt, variables + 1);
  failed = withRoom(failed, variables + 1);
  marks = withRoom(marks, variables);
  marked = withRoom(marked, variables);
  stack = withRoom(stack, 2 * variables);
  levelStamps = withRoom(levelStamps, variables + 1);
}

/** Sets `learnt`, `glue` and `backjumpLevel` from a conflict above the root level. */
export function analyze(conflict: i32): void {
  resolveToFirstUip(conflict);
  minimize();
  clearMarks();
  glue = stampLevels(learnt, 0, learntSize);
  backjumpLevel = 0;
  for (let at = 1; at < learntSize; at++) {
    const literal = learnt[at];
    if (levels[literal >> 1] <= backjumpLevel) continue;
    backjumpLevel = levels[literal >> 1];
    learnt[at] = learnt[1];
    learnt[1] = literal;
  }
}

/** Lists an assumption found false and those that made it so, and counts them. All decisions must be assumptions. */
export function collectFailed(assumption: i32): i32 {
  let count = 0;
  failed[count++] = assumption;
  if (levels[assumption >> 1] > 0) mark(assumption >> 1, SEEN);
  for (let next = 0; next < markedCount; next++) {
    const variable = marked[next];
    if (reasons[variable] === NO_REASON) {
      failed[count++] = trail[levelEnds[levels[variable] - 1]];
      continue;
    }
    const clause = reasonOf(variable);
    for (let index = 1; index < arena[clause + SIZE]; index++) {
      const cause = arena[clause + LITERALS + index] >> 1;
      if (marks[cause] === UNSEEN && levels[cause] > 0) mark(cause, SEEN);
    }
  }
  clearMarks();
  return count;
}

function resolveToFirstUip(conflict: i32): void {
  learntSize = 1;
  let clause = conflict;
  let position = trailSize;
  let unresolved = 0;
  // A reason begins with the literal resolved on, which is skipped.
  for (let skip = 0; ; skip = 1) {
    if (arena[clause + GLUE] > CORE_GLUE) noteUse(clause);
    for (let at = clause + LITERALS + skip, end = clause + LITERALS + arena[clause + SIZE]; at < end; at++) {
      const variable = arena[at] >> 1;
      if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
      mark(variable, SEEN);
      bump(variable);
      if (levels[variable] === level) unresolved++;
      else learnt[learntSize++] = arena[at];
    }
    do position--;
    while (marks[trail[position] >> 1] === UNSEEN);
    if (--unresolved === 0) break;
    clause = reasonOf(trail[position] >> 1);
  }
  learnt[0] = trail[position] ^ 1;
}

function noteUse(clause: i32): void {
  const least = min(arena[clause + GLUE], stampLevels(arena, clause + LITERALS, arena[clause + SIZE]));
  arena[clause + GLUE] = least;
  arena[clause + GRACE] = graceFor(least);
}

/** Stamps the levels of some literals, and returns how many there are. */
function stampLevels(literals: StaticArray<i32>, start: i32, size: i32): i32 {
  stamp++;
  let count = 0;
  for (let at = start; at < start + size; at++) {
    const own = levels[literals[at] >> 1];
    count += i32(levelStamps[own] !== stamp);
    levelStamps[own] = stamp;
  }
  return count;
}

/** Drops the literals that the others imply (Sörensson and Biere, "Minimizing Learned Clauses", 2009). */
function minimize(): void {
  stampLevels(learnt, 1, learntSize - 1);
  let kept = 1;
  for (let at = 1; at < learntSize; at++) {
    const variable = learnt[at] >> 1;
    if (reasons[variable] === NO_REASON || !isImplied(variable)) learnt[kept++] = learnt[at];
  }
  learntSize = kept;
}

/** A depth-first walk over reasons. The stack holds pairs of a variable and the place to resume in its reason. */
function isImplied(root: i32): bool {
  let top = 0;
  let variable = root;
  let clause = reasonOf(root);
  for (let index = 1; index < arena[clause + SIZE] || top > 0;) {
    if (index === arena[clause + SIZE]) {
      marks[variable] = SEEN;
      index = stack[--top];
      variable = stack[--top];
    } else {
      const cause = arena[clause + LITERALS + index++] >> 1;
      if (marks[cause] === SEEN || levels[cause] === 0) continue;
      if (marks[cause] === NOT_IMPLIED || reasons[cause] === NO_REASON) return false;
      if (levelStamps[levels[cause]] !== stamp) return false;
      // Marked as failed until shown otherwise, so that giving up needs no unwinding.
      mark(cause, NOT_IMPLIED);
      stack[top++] = variable;
      stack[top++] = index;
      variable = cause;
      index = 1;
    }
    clause = reasonOf(variable);
  }
  return true;
}

function mark(variable: i32, kind: u8): void {
  marks[variable] = kind;
  marked[markedCount++] = variable;
}

function clearMarks(): void {
  while (markedCount > 0) marks[marked[--markedCount]] = UNSEEN;
}
