// Decides within the window whether a draft can stand in for the pivot.

import { below, randomBits, spend } from '../../../../packages/logic/kernel/chance';
import {
  addGate,
  connect,
  dropGate,
  FREE,
  gateSizes,
  NONE,
  nodes,
  openNode,
  variableOf,
} from '../../../../packages/logic/kernel/gates';
import { faninOf, inputCount, sizeOf, tableOf } from '../../../../packages/logic/kernel/luts';
import { allocateSolver, resetSolver, solve } from '../../../../packages/logic/kernel/solver';
import { rowsWith, setWord } from '../../../../packages/logic/kernel/tables';
import { assignedTo, trail, trailSize } from '../../../../packages/logic/kernel/trail';
import { finishRemembering, rememberInput, setVector, simulate } from './signatures';
import {
  inner,
  innerCount,
  isObserver,
  isRoot,
  leafCount,
  leaves,
  members,
  observerCount,
  observers,
  pivot,
} from './window';
import { firstDraft } from './wiring';

const CONFLICT_LIMIT: i32 = 100;
const CLAUSE_ROOM: i32 = 1 << 15;
/** Each question adds up to three variables, so after this many the solver starts afresh. */
const MOST_QUESTIONS: i32 = 64;
const NOISE_BYTES: i32 = 4096;

/** The first two inputs differ; they do, or the third is 1; they do, and the third is 1. */
const DIFFER = memory.data(8, 8);
const DIFFER_OR = memory.data(8, 8);
const DIFFER_AND = memory.data(8, 8);
setWord(DIFFER, 0, rowsWith(0) ^ rowsWith(1));
setWord(DIFFER_OR, 0, (rowsWith(0) ^ rowsWith(1)) | rowsWith(2));
setWord(DIFFER_AND, 0, (rowsWith(0) ^ rowsWith(1)) & rowsWith(2));
const INVERTER = memory.data(8, 8);
setWord(INVERTER, 0, ~rowsWith(0));

/** Random bits to cut vectors from: even ones, and ones of which one in 16 is set. */
const evenNoise = memory.data(NOISE_BYTES + 16, 8);
const rareNoise = memory.data(NOISE_BYTES + 16, 8);

/** By observer: its variable when the pivot is flipped. */
let flipped = new StaticArray<i32>(0);
/** The gate that says whether some root notices the flip, or `NONE` without observers. */
let noticed: i32 = NONE;
let questions: i32 = 0;
let lastDraft: i32 = NONE;
let lastLower: i32 = NONE;
let lastGoal: i32 = NONE;

export function allocateProver(nodeCount: i32): void {
  allocateSolver(nodeCount, members.length + 2 * observers.length + 3 * MOST_QUESTIONS + 1, CLAUSE_ROOM);
  flipped = new StaticArray<i32>(nodeCount);
  for (let word = 0; word < (NOISE_BYTES >> 3) + 2; word++) {
    setWord(evenNoise, word, randomBits());
    setWord(rareNoise, word, randomBits() & randomBits() & randomBits() & randomBits());
  }
}

/** Starts on a window that has been closed. */
export function beginProofs(): void {
  resetSolver();
  for (let at = 0; at < innerCount; at++) openNode(inner[at]);
  noticed = NONE;
  lastDraft = NONE;
  questions = 0;
  if (observerCount === 0) return;
  flipped[pivot] = addGate(INVERTER, 1);
  connect(flipped[pivot], 0, variableOf(pivot));
  for (let at = 0; at < observerCount; at++) {
    const node = observers[at];
    flipped[node] = addGate(tableOf(node), sizeOf(node));
    for (let index = 0; index < sizeOf(node); index++) {
      const fanin = faninOf(node, index);
      connect(flipped[node], index, fanin === pivot || isObserver(fanin) ? flipped[fanin] : variableOf(fanin));
    }
    if (isRoot(node)) noticed = difference(variableOf(node), flipped[node], DIFFER_OR, noticed);
  }
}

/** Whether the draft can differ from the node: under a pattern where a root notices the pivot, or with `anywhere` under any. */
export function canDiffer(node: i32, draft: i32, anywhere: bool): i32 {
  if (questions === MOST_QUESTIONS) beginProofs();
  questions++;
  if (lastDraft !== NONE) {
    dropGate(lastDraft);
    dropGate(lastGoal);
    if (lastLower !== NONE) dropGate(lastLower);
  }
  lastLower = NONE;
  lastDraft = gateOfDraft(draft);
  lastGoal = difference(variableOf(node), lastDraft, DIFFER_AND, anywhere ? NONE : noticed);
  return solve(lastGoal, CONFLICT_LIMIT);
}

/** Fills a local vector of the window with patterns that show the last difference, and with others close to them. */
export function recordCounterexample(vector: i32): void {
  for (let at = 0; at < leafCount; at++) setVector(leaves[at], vector, v128.load(evenNoise + below(NOISE_BYTES)));
  const varied = i16x8(0, -1, -1, -1, -1, -1, -1, -1);
  let isReal = true;
  for (let at = 0; at < trailSize; at++) {
    const node = nodes[trail[at]];
    if (node === NONE || gateSizes[trail[at]] !== FREE) continue;
    const flips = v128.and(varied, v128.load(rareNoise + below(NOISE_BYTES)));
    setVector(node, vector, v128.xor(flips, i32x4.splat(-assignedTo(trail[at]))));
    if (node < inputCount) rememberInput(node, assignedTo(trail[at]));
    else isReal = false;
  }
  if (isReal) finishRemembering();
  for (let at = 0; at < innerCount; at++) simulate(inner[at], vector);
  spend(innerCount + (leafCount >> 2));
}

/** A draft may read one other draft. */
function gateOfDraft(draft: i32): i32 {
  const gate = addGate(tableOf(draft), sizeOf(draft));
  for (let index = 0; index < sizeOf(draft); index++) {
    const fanin = faninOf(draft, index);
    if (fanin >= firstDraft) lastLower = gateOfDraft(fanin);
    connect(gate, index, fanin >= firstDraft ? lastLower : variableOf(fanin));
  }
  return gate;
}

function difference(first: i32, second: i32, withThird: usize, third: i32): i32 {
  const gate = third === NONE ? addGate(DIFFER, 2) : addGate(withThird, 3);
  connect(gate, 0, first);
  connect(gate, 1, second);
  if (third !== NONE) connect(gate, 2, third);
  return gate;
}
