// A SAT solver that works on LUTs as they are, so that a question needs no clauses loaded. It learns from conflicts like
// any other, but decides only on the inputs of gates whose output is set and not yet explained by them, and it stops when
// there are none (Kuehlmann, Ganai and Paruthi, "Circuit-Based Boolean Reasoning", 2001).
import {
  activities,
  allocateGates,
  clearGates,
  gateSizes,
  KNOWN,
  pins,
  rowsAllowed,
  SLOT_SHIFT,
  states,
  VALUE_SHIFT,
} from './gates';
import { rowsWith } from './tables';
import {
  addClause,
  allocateTrail,
  assign,
  assignedTo,
  backtrack,
  CONFLICT_SLOT,
  clauses,
  clausesEnd,
  clearTrail,
  decide,
  inputsOf,
  LITERALS,
  level,
  levels,
  NO_REASON,
  OUTPUT_SLOT,
  places,
  propagate,
  reasons,
  trail,
  trailSize,
} from './trail';

export const IMPOSSIBLE: i32 = 0;
/** The trail then shows how, whatever values the free variables that are not on it take. */
export const POSSIBLE: i32 = 1;
export const UNDECIDED: i32 = 2;

const ACTIVITY_GROWTH: f32 = 1.05;
const MOST_ACTIVITY: f32 = 1e30;

/** The gates on the trail before this place are justified. For each level, what it was at that level's end. */
let justified: i32 = 0;
let justifiedAt = new StaticArray<i32>(0);
let increment: f32 = 1;
/** During an analysis: the variables met, how many of them are on the last level and open, and the clause so far. */
let seen = new StaticArray<i32>(0);
let analysis: i32 = 0;
let unresolved: i32 = 0;
let learnt = new StaticArray<i32>(0);
let learntSize: i32 = 0;

export function allocateSolver(nodeCount: i32, mostVariables: i32, clauseRoom: i32): void {
  allocateGates(nodeCount, mostVariables);
  allocateTrail(mostVariables, clauseRoom);
  justifiedAt = new StaticArray<i32>(mostVariables + 1);
  seen = new StaticArray<i32>(mostVariables);
  learnt = new StaticArray<i32>(mostVariables);
}

/** Forgets all gates, and closes all nodes. */
export function resetSolver(): void {
  clearGates();
  clearTrail();
  increment = 1;
}

/** Whether the gate `goal` can be 1. What is learnt on the way serves later questions too. */
export function solve(goal: i32, conflictLimit: i32): i32 {
  backtrack(0);
  for (let conflicts = 0; ;) {
    const conflict = propagate();
    if (conflict !== NO_REASON) {
      if (++conflicts > conflictLimit || level === 0 || clausesEnd + LITERALS + trailSize > clauses.length) break;
      learn(conflict);
    } else if (level === 0) {
      // What is set on level 0 holds under all values, and needs no justifying.
      if (states[goal] !== 0) return assignedTo(goal) ? POSSIBLE : IMPOSSIBLE;
      justified = trailSize;
      decide(goal, 1);
    } else if (!justifyNext()) return POSSIBLE;
  }
  return UNDECIDED;
}

/** Makes a decision for the oldest gate that needs one, which keeps the search near the goal. */
function justifyNext(): bool {
  for (; justified < trailSize; justified++) {
    const gate = trail[justified];
    if (gateSizes[gate] <= 0 || reasons[gate] === (gate << SLOT_SHIFT) + OUTPUT_SLOT) continue;
    const inputs = inline.always(inputsOf(gate));
    if (inline.always(rowsAllowed(gate, inputs, 1 - assignedTo(gate))) === 0) continue;
    justifiedAt[level] = justified;
    decidePin(gate, inputs);
    return true;
  }
  return false;
}

/** The most active pin, or of equally active ones that which leaves most rows, takes the value that does so. */
function decidePin(gate: i32, inputs: i32): void {
  const rows = inline.always(rowsAllowed(gate, inputs, assignedTo(gate)));
  const total = i32(popcnt(rows));
  let best = 0;
  let bestValue = 0;
  let bestScore: f32 = -1;
  for (let open = ~inputs & ((1 << gateSizes[gate]) - 1); open !== 0; open &= open - 1) {
    const index = ctz(open);
    const variable = pins[(gate << SLOT_SHIFT) + index];
    const high = index < 6 ? i32(popcnt(rows & rowsWith(index))) : total >> 1;
    const score = activities[variable] + f32(max(high, total - high)) / 128;
    if (score <= bestScore) continue;
    best = variable;
    bestValue = i32(2 * high > total);
    bestScore = score;
  }
  decide(best, bestValue);
}

/** Learns the clause of the first unique implication point, and jumps back to where that asserts it. */
function learn(conflict: i32): void {
  analysis++;
  unresolved = 0;
  learntSize = 1;
  let place = trailSize;
  explain(conflict, place);
  for (;;) {
    do place--;
    while (seen[trail[place]] !== analysis);
    if (--unresolved === 0) break;
    explain(reasons[trail[place]], place);
  }
  const variable = trail[place];
  const value = 1 - assignedTo(variable);
  learnt[0] = 2 * variable + value;
  let target = 0;
  for (let at = 1; at < learntSize; at++) {
    const literal = learnt[at];
    if (levels[literal >> 1] <= target) continue;
    target = levels[literal >> 1];
    learnt[at] = learnt[1];
    learnt[1] = literal;
  }
  backtrack(target);
  justified = justifiedAt[target];
  assign(variable, value, learntSize === 1 ? NO_REASON : addClause(learnt, learntSize));
  increment = min(increment * ACTIVITY_GROWTH, MOST_ACTIVITY);
}

/** Meets the variables before `place` on the trail that gave rise to an implication or a conflict. */
function explain(reason: i32, place: i32): void {
  if (reason < 0) {
    for (let at = ~reason + LITERALS, end = at + clauses[~reason]; at < end; at++) meet(clauses[at] >> 1);
    return;
  }
  const gate = reason >> SLOT_SHIFT;
  const first = gate << SLOT_SHIFT;
  const slot = reason - first;
  let inputs = 0;
  for (let index = 0; index < gateSizes[gate]; index++) {
    const variable = pins[first + index];
    if (places[variable] < place) inputs |= states[variable] << index;
  }
  const causes = inputs & 0xffff;
  // With the opposite of what was implied, no row is left. A pin is no cause if that stays so without it.
  const output = assignedTo(gate) ^ i32(slot === OUTPUT_SLOT);
  if (slot < CONFLICT_SLOT) inputs |= (states[pins[reason]] ^ (1 << VALUE_SHIFT)) << slot;
  if (slot !== OUTPUT_SLOT) meet(gate);
  for (let rest = causes; rest !== 0; rest &= rest - 1) {
    const variable = pins[first + ctz(rest)];
    if (seen[variable] === analysis || levels[variable] === 0) continue;
    const without = inputs & ~((KNOWN | (1 << VALUE_SHIFT)) << ctz(rest));
    if (inline.always(rowsAllowed(gate, without, output)) === 0) inputs = without;
    else meet(variable);
  }
}

function meet(variable: i32): void {
  if (seen[variable] === analysis || levels[variable] === 0) return;
  seen[variable] = analysis;
  activities[variable] += increment;
  if (levels[variable] === level) unresolved++;
  else learnt[learntSize++] = 2 * variable + 1 - assignedTo(variable);
}
