// Rewriting, in AssemblyScript. `src/rewrite.ts` drives it.
import { Draft } from '../../../../packages/logic/kernel/aig-editing/draft';
import { NONE, references, required, shiftCone } from '../../../../packages/logic/kernel/aig-editing/graph';
import { beginTurn, endTurn } from '../../../../packages/logic/kernel/aig-editing/turns';
import { circuits, matchOf } from './library';
import { ends, pool, prepareCuts, SIZE, STRIDE, setCutLimit, starts, TABLE } from './small-cuts';

export * from '../../../../packages/logic/kernel/aig-editing/editor';
export { allocateCircuits, circuits } from './library';

/** As in `src/format.ts`. */
const FIRST_GATE: i32 = 5;

const draft = new Draft();
/** What each node of the circuit being tried is in the draft. */
const images = new StaticArray<i32>(32);
let leastGain: i32 = 0;
/** The best replacement for the current root so far. */
let best: i32 = NONE;
let bestGain: i32 = 0;
let bestLevel: i32 = 0;

export function startRewriting(cuts: i32, zeroGain: bool): void {
  setCutLimit(cuts);
  leastGain = i32(!zeroGain);
}

/** Gives their turns to the nodes before `end`. */
export function rewrite(end: i32): void {
  for (let root = beginTurn(end); root !== NONE; root = beginTurn(end)) endTurn(root, improve(root));
}

function improve(root: i32): i32 {
  best = NONE;
  bestGain = leastGain;
  bestLevel = required[root] + 1;
  prepareCuts(root);
  // The first two cuts are the node and its fanins, which offer nothing new.
  for (let cut = starts[root] + 2 * STRIDE; cut < ends[root]; cut += STRIDE) {
    holdLeaves(cut, 1);
    const freed = shiftCone(root, -1);
    if (freed >= bestGain) tryCircuits(root, cut, freed);
    shiftCone(root, 1);
    holdLeaves(cut, -1);
  }
  return best;
}

function holdLeaves(cut: i32, change: i32): void {
  for (let at = cut; at < cut + pool[cut + SIZE]; at++) references[pool[at]] += change;
}

function tryCircuits(root: i32, cut: i32, freed: i32): void {
  const match = matchOf(pool[cut + TABLE]);
  for (let input = 0; input < 4; input++) {
    const wire = (match >> (1 + 3 * input)) & 7;
    images[1 + input] = wire >> 1 < pool[cut + SIZE] ? 2 * pool[cut + (wire >> 1)] + (wire & 1) : 0;
  }
  for (let start = match >> 13; circuits[start] > 0; start += 1 + circuits[start]) {
    const last = start + circuits[start];
    const budget = freed - bestGain;
    draft.begin(root);
    for (let at = start + 1, gate = FIRST_GATE; at < last && draft.cost <= budget; at += 2) {
      images[gate++] = inline.always(draft.and(imageAt(at), imageAt(at + 1)));
    }
    if (draft.cost > budget) continue;
    const literal = imageAt(last) ^ (match & 1);
    const level = draft.level(literal);
    if (level > required[root] || (draft.cost === budget && level >= bestLevel)) continue;
    bestGain = freed - draft.cost;
    bestLevel = level;
    best = draft.commit(literal);
  }
}

function imageAt(at: i32): i32 {
  const literal = i32(circuits[at]);
  return images[literal >> 1] ^ (literal & 1);
}
