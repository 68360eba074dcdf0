// Re-expresses each node over other nodes nearby, where that frees more nodes than it adds.
import { allocateSearch, divisors, search } from './divisor-search';
import { Draft } from './draft';
import { edgeReader, firstEdge, left, levels, NONE, nextEdge, references, relevel, required, right } from './graph';
import { beginTurn, endTurn } from './turns';
import { Window } from './window';

/** The most nodes beside the root's cone that join a window. */
const SIDE_NODES: i32 = 100;
/** The most readers of one node that are looked at, so that a net with a huge fanout costs no more than others. */
const READERS: i32 = 40;

const draft = new Draft();
let window: Window = changetype<Window>(0);
let mostGates: i32 = 0;
let leastGain: i32 = 0;

export function startResubstitution(leaves: i32, gates: i32, zeroGain: bool): void {
  window = new Window(leaves, SIDE_NODES);
  allocateSearch(window, draft, leaves);
  mostGates = gates;
  leastGain = i32(!zeroGain);
}

/** Gives their turns to the nodes before `end`. */
export function resubstitute(end: i32): void {
  for (let root = beginTurn(end); root !== NONE; root = beginTurn(end)) endTurn(root, improve(root));
}

function improve(root: i32): i32 {
  window.open(root, false);
  window.simulate();
  const place = window.size - 1;
  const freed = window.shiftCone(-1);
  const literal = search(place, collectDivisors(root), min(mostGates, freed - leastGain));
  const isGain = literal !== NONE && freed - draft.cost >= leastGain && draft.level(literal) <= required[root];
  window.shiftCone(1);
  return isGain ? draft.commit(literal) : NONE;
}

/** Lists and counts the nodes that are functions of the leaves and outlive the root, whose cone is dereferenced. */
function collectDivisors(root: i32): i32 {
  const latest = required[root];
  const full = window.size + SIDE_NODES;
  let count = 0;
  for (let place = 0; place < window.size; place++) {
    const node = window.nodes[place];
    if (node === root || (place >= window.leafCount && references[node] === 0)) continue;
    divisors[count++] = place;
    if (levels[node] >= latest) continue;
    for (let edge = firstEdge[node], seen = 0; edge !== 0 && seen < READERS; edge = nextEdge[edge], seen++) {
      const reader = edgeReader[edge];
      const other = (left[reader] ^ right[reader] ^ (2 * node)) >> 1;
      if (!window.contains(other) || other === root || window.contains(reader)) continue;
      if (references[reader] === 0 || levels[other] >= latest || window.size === full) continue;
      relevel(reader);
      window.extend(reader);
    }
  }
  return count;
}
