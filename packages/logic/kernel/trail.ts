// The solver's assignment in the order that it was made, and all that follows from it through gates and learnt clauses.
import {
  FREE,
  firstUse,
  firstWatch,
  gateSizes,
  KNOWN,
  NONE,
  nextUse,
  pins,
  readGate,
  rowsAllowed,
  SLOT_SHIFT,
  states,
  UNREAD,
  VALUE_SHIFT,
} from './gates';
import { rowsWith } from './tables';

// A reason or a conflict is a gate's slot, or the complement of a clause's address. Two slots are not pins.
export const OUTPUT_SLOT: i32 = 15;
export const CONFLICT_SLOT: i32 = 14;
export const NO_REASON: i32 = i32.MAX_VALUE;

// A clause is its size, the next clause in each of its two watch lists, and its literals, the first two being watched.
const NEXT: i32 = 1;
export const LITERALS: i32 = 3;

export let clauses = new StaticArray<i32>(0);
export let clausesEnd: i32 = 0;
export let trail = new StaticArray<i32>(0);
export let trailSize: i32 = 0;
export let level: i32 = 0;
/** By variable. */
export let levels = new StaticArray<i32>(0);
export let places = new StaticArray<i32>(0);
export let reasons = new StaticArray<i32>(0);
/** The gates and clauses looked at so far. */
export let steps: i64 = 0;
let levelEnds = new StaticArray<i32>(0);
let propagated: i32 = 0;

export function allocateTrail(mostVariables: i32, clauseRoom: i32): void {
  clauses = new StaticArray<i32>(clauseRoom);
  trail = new StaticArray<i32>(mostVariables);
  levels = new StaticArray<i32>(mostVariables);
  places = new StaticArray<i32>(mostVariables);
  reasons = new StaticArray<i32>(mostVariables);
  levelEnds = new StaticArray<i32>(mostVariables + 1);
}

export function clearTrail(): void {
  clausesEnd = 0;
  trailSize = 0;
  propagated = 0;
  level = 0;
}

export function assignedTo(variable: i32): i32 {
  return states[variable] >> VALUE_SHIFT;
}

export function assign(variable: i32, value: i32, reason: i32): void {
  states[variable] = KNOWN | (value << VALUE_SHIFT);
  levels[variable] = level;
  places[variable] = trailSize;
  reasons[variable] = reason;
  trail[trailSize++] = variable;
}

export function decide(variable: i32, value: i32): void {
  levelEnds[level++] = trailSize;
  assign(variable, value, NO_REASON);
}

export function backtrack(to: i32): void {
  if (level <= to) return;
  while (trailSize > levelEnds[to]) states[trail[--trailSize]] = 0;
  propagated = trailSize;
  level = to;
}

/** Stores the first `size` of `literals`, at least two, and returns the clause as a reason. */
export function addClause(literals: StaticArray<i32>, size: i32): i32 {
  const clause = clausesEnd;
  clausesEnd += LITERALS + size;
  clauses[clause] = size;
  for (let at = 0; at < size; at++) clauses[clause + LITERALS + at] = literals[at];
  watch(clause, 0);
  watch(clause, 1);
  return ~clause;
}

/** The states of a gate's pins, each shifted to its place. */
export function inputsOf(gate: i32): i32 {
  let inputs = 0;
  for (let index = gateSizes[gate] - 1; index >= 0; index--) {
    inputs = (inputs << 1) | states[pins[(gate << SLOT_SHIFT) + index]];
  }
  return inputs;
}

/** Returns a conflict, or `NO_REASON`. */
export function propagate(): i32 {
  let conflict = NO_REASON;
  while (conflict === NO_REASON && propagated < trailSize) {
    const variable = trail[propagated++];
    if (gateSizes[variable] === UNREAD) readGate(variable);
    const reason = reasons[variable];
    // A gate has nothing more to say once its inputs have set its output.
    if (reason !== (variable << SLOT_SHIFT) + OUTPUT_SLOT) conflict = examine(variable);
    for (let slot = firstUse[variable]; slot !== NONE && conflict === NO_REASON; slot = nextUse[slot]) {
      conflict = examine(slot >> SLOT_SHIFT);
    }
    const falsified = 2 * variable + 1 - assignedTo(variable);
    if (conflict === NO_REASON && firstWatch[falsified] !== NONE) conflict = visitWatches(falsified);
  }
  return conflict;
}

/** Assigns whatever all the remaining rows of a gate's table agree on. */
function examine(gate: i32): i32 {
  const size = gateSizes[gate];
  if (size === FREE) return NO_REASON;
  steps++;
  const first = gate << SLOT_SHIFT;
  const inputs = inline.always(inputsOf(gate));
  if (states[gate] === 0) {
    if (inline.always(rowsAllowed(gate, inputs, 1)) === 0) assign(gate, 0, first + OUTPUT_SLOT);
    else if (inline.always(rowsAllowed(gate, inputs, 0)) === 0) assign(gate, 1, first + OUTPUT_SLOT);
    return NO_REASON;
  }
  const output = assignedTo(gate);
  const rows = inline.always(rowsAllowed(gate, inputs, output));
  if (rows === 0) return first + CONFLICT_SLOT;
  for (let open = ~inputs & ((1 << size) - 1); open !== 0; open &= open - 1) {
    const index = ctz(open);
    const low = inputs | (KNOWN << index);
    const mayBeHigh =
      index < 6 ? rows & rowsWith(index) : rowsAllowed(gate, low | (1 << (VALUE_SHIFT + index)), output);
    const mayBeLow = index < 6 ? rows & ~rowsWith(index) : rowsAllowed(gate, low, output);
    // Two pins may read one variable.
    if ((mayBeHigh === 0 || mayBeLow === 0) && states[pins[first + index]] === 0) {
      assign(pins[first + index], i32(mayBeLow === 0), first + index);
    }
  }
  return NO_REASON;
}

function isFalse(literal: i32): bool {
  return states[literal >> 1] === (KNOWN | ((~literal & 1) << VALUE_SHIFT));
}

function watch(clause: i32, side: i32): void {
  const literal = clauses[clause + LITERALS + side];
  clauses[clause + NEXT + side] = firstWatch[literal];
  firstWatch[literal] = clause;
}

/** Takes the whole list off, and puts each clause back on it or on that of another literal. */
function visitWatches(falsified: i32): i32 {
  let conflict = NO_REASON;
  let next = firstWatch[falsified];
  firstWatch[falsified] = NONE;
  while (next !== NONE) {
    const clause = next;
    const first = clause + LITERALS;
    const side = i32(clauses[first] !== falsified);
    const other = clauses[first + 1 - side];
    next = clauses[clause + NEXT + side];
    steps++;
    if (conflict === NO_REASON && !isFalse(other ^ 1)) {
      const end = first + clauses[clause];
      let at = first + 2;
      while (at < end && isFalse(clauses[at])) at++;
      if (at < end) {
        clauses[first + side] = clauses[at];
        clauses[at] = falsified;
      } else if (isFalse(other)) conflict = ~clause;
      else assign(other >> 1, other & 1, ~clause);
    }
    watch(clause, side);
  }
  return conflict;
}
