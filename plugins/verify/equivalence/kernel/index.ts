// Proves that giving one LUT other fanins and another function keeps the outputs. `src/edits/prover.ts` drives it.
import { addGate, connect, isOpen, NONE, openNode, variableOf } from '../../../../packages/logic/kernel/gates';
import { allocateLuts, faninOf, inputCount, sizeOf, tableOf, WIDEST_LUT } from '../../../../packages/logic/kernel/luts';
import { allocateSolver, IMPOSSIBLE, resetSolver, solve } from '../../../../packages/logic/kernel/solver';
import { rowsWith, setWord } from '../../../../packages/logic/kernel/tables';
import { agreeOverCut, allocateCut } from './cut';

export { drivers, pinShift, sizes, tables, tableWords } from '../../../../packages/logic/kernel/luts';
export { ranks } from './cut';

/** How many LUTs before the change a window holds at first, how much it grows each time, and its largest size. */
const FIRST_WINDOW: i32 = 32;
const GROWTH: i32 = 4;
const LAST_WINDOW: i32 = 2048;
const CLAUSE_ROOM: i32 = 1 << 18;

/** The first two inputs differ, or the third is 1; and the first two differ, and the third is 1. */
const DIFFER_OR = memory.data(8, 8);
const DIFFER_AND = memory.data(8, 8);
const DIFFER = memory.data(8, 8);
setWord(DIFFER, 0, rowsWith(0) ^ rowsWith(1));
setWord(DIFFER_OR, 0, (rowsWith(0) ^ rowsWith(1)) | rowsWith(2));
setWord(DIFFER_AND, 0, (rowsWith(0) ^ rowsWith(1)) & rowsWith(2));

/** The nodes that may change, the pivot first; and for each, whether it must not. The caller fills both. */
export let changed = new StaticArray<i32>(0);
export let isRoot = new StaticArray<i32>(0);
/** By node: its variable after the change, or `NONE`. */
let after = new StaticArray<i32>(0);
let queue = new StaticArray<i32>(0);
/** The node that holds the pivot's new LUT. */
let draft: i32 = 0;

export function allocate(capacity: i32, inputs: i32, width: i32, mostChanged: i32): void {
  const window = LAST_WINDOW + mostChanged + WIDEST_LUT;
  draft = capacity;
  allocateLuts(capacity + 1, inputs, width);
  allocateCut(capacity + 1);
  allocateSolver(capacity, min(capacity, window * (width + 1)) + 2 * mostChanged + 1, CLAUSE_ROOM);
  changed = new StaticArray<i32>(mostChanged);
  isRoot = new StaticArray<i32>(mostChanged);
  after = new StaticArray<i32>(capacity);
  after.fill(NONE);
  queue = new StaticArray<i32>(window + WIDEST_LUT);
}

export function proves(count: i32, conflictLimit: i32): bool {
  if (count === 1 && agreeOverCut(changed[0], draft)) return true;
  for (let size = FIRST_WINDOW; size <= LAST_WINDOW; size *= GROWTH) {
    resetSolver();
    const isWhole = openWindow(count, size + count);
    if (solve(buildMiter(count), conflictLimit) === IMPOSSIBLE) return true;
    if (isWhole) break;
  }
  return false;
}

/** Opens the LUTs nearest to the change, and says whether those are all that it depends on. */
function openWindow(count: i32, size: i32): bool {
  let end = 0;
  for (let at = 0; at < count; at++) end = enqueue(changed[at], end);
  for (let index = 0; index < sizeOf(draft); index++) end = enqueue(faninOf(draft, index), end);
  let next = 0;
  for (; next < end && end < size; next++) {
    for (let index = 0; index < sizeOf(queue[next]); index++) end = enqueue(faninOf(queue[next], index), end);
  }
  return next === end;
}

function enqueue(node: i32, end: i32): i32 {
  if (node < inputCount || isOpen(node)) return end;
  openNode(node);
  queue[end] = node;
  return end + 1;
}

/** A gate that is 1 where the pivot changes and a root does too. Nothing can differ unless the pivot does. */
function buildMiter(count: i32): i32 {
  for (let at = 0; at < count; at++) {
    const lut = at === 0 ? draft : changed[at];
    after[changed[at]] = addGate(tableOf(lut), sizeOf(lut));
  }
  let noticed = NONE;
  for (let at = 0; at < count; at++) {
    const lut = at === 0 ? draft : changed[at];
    for (let index = 0; index < sizeOf(lut); index++) {
      const fanin = faninOf(lut, index);
      connect(after[changed[at]], index, after[fanin] === NONE ? variableOf(fanin) : after[fanin]);
    }
    if (isRoot[at] && !isRoot[0]) noticed = difference(changed[at], DIFFER_OR, noticed);
  }
  const goal = difference(changed[0], DIFFER_AND, noticed);
  for (let at = 0; at < count; at++) after[changed[at]] = NONE;
  return goal;
}

function difference(node: i32, withThird: usize, third: i32): i32 {
  const gate = third === NONE ? addGate(DIFFER, 2) : addGate(withThird, 3);
  connect(gate, 0, variableOf(node));
  connect(gate, 1, after[node]);
  if (third !== NONE) connect(gate, 2, third);
  return gate;
}
