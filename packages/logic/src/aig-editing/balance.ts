import type { Context } from '@riffler/core';
import { type Aig, fanoutCounts, isComplemented, nodeOf, not, translate } from '@riffler/netlist';
import { finishAigCopy, startAigCopy } from './copying.ts';
import { LevelledGates } from './gates.ts';
import { AndOperands } from './operands.ts';

/** The kinds of node besides a plain AND, which is 0. */
const XOR = 1;
/** One of the two ANDs inside an XOR. */
const HALF = 2;

/** A wide gate is split at this many operands, which keeps the work linear. */
const WIDEST = 1024;
const PROGRESS_STEP = 1 << 14;

/** Rebuilds every wide AND, and every wide XOR if `xors` is set, as a tree of the least depth. */
export function balanceAig(
  aig: Aig,
  xors: boolean,
  inputLevels?: ArrayLike<number>,
  progress?: Context['progress'],
): Aig {
  const { kinds, absorbed } = findWideGates(aig, xors);
  const { copy, images } = startAigCopy(aig);
  const operands = new AndOperands(new LevelledGates(copy, inputLevels));
  const pending: number[] = [];
  const lastRoot = new Int32Array(4 * aig.nodeCount);

  const expand = (node: number): void => {
    const gate = kinds[node] === XOR ? nodeOf(aig.left[node]) : node;
    pending.push(aig.right[gate], aig.left[gate]);
  };
  for (let root = aig.firstAnd; root < aig.nodeCount; root++) {
    if (root % PROGRESS_STEP === 0) progress?.(root, aig.nodeCount);
    if (absorbed[root] || kinds[root] === HALF) continue;
    const isXor = kinds[root] === XOR;
    let flipped = 0;
    let contradicts = false;
    expand(root);
    for (let literal = pending.pop(); literal !== undefined; literal = pending.pop()) {
      if (absorbed[nodeOf(literal)]) {
        flipped ^= literal & 1;
        expand(nodeOf(literal));
        continue;
      }
      const image = translate(images, literal);
      if (isXor || lastRoot[image] !== root) operands.push(image);
      contradicts ||= !isXor && lastRoot[not(image)] === root;
      lastRoot[image] = root;
    }
    const joined = operands.join(0, isXor ? 'xor' : 'and') ^ flipped;
    images[root] = contradicts ? 0 : joined;
  }
  return finishAigCopy(aig, copy, images);
}

/** The kind of each node, and whether it is only a part of the wider gate of the same kind that reads it. */
function findWideGates(aig: Aig, xors: boolean): { kinds: Uint8Array; absorbed: Uint8Array } {
  const fanouts = fanoutCounts(aig);
  const kinds = new Uint8Array(aig.nodeCount);
  for (let node = aig.nodeCount - 1; xors && node >= aig.firstAnd; node--) {
    if (kinds[node] === HALF || !isPrivateXor(aig, fanouts, node)) continue;
    kinds[node] = XOR;
    kinds[nodeOf(aig.left[node])] = HALF;
    kinds[nodeOf(aig.right[node])] = HALF;
  }
  const absorbed = new Uint8Array(aig.nodeCount);
  const widths = new Int32Array(aig.nodeCount);
  const take = (reader: number, literal: number): void => {
    const node = nodeOf(literal);
    const isPrivate = kinds[reader] === XOR ? fanouts[node] === 2 : fanouts[node] === 1 && !isComplemented(literal);
    if (isPrivate && aig.isAnd(node) && kinds[node] === kinds[reader] && widths[node] < WIDEST) absorbed[node] = 1;
    widths[reader] += absorbed[node] ? widths[node] : 1;
  };
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    if (kinds[node] === HALF) continue;
    const gate = kinds[node] === XOR ? nodeOf(aig.left[node]) : node;
    take(node, aig.left[gate]);
    take(node, aig.right[gate]);
  }
  return { kinds, absorbed };
}

/** Whether a node is the XOR of the fanins of its left fanin, through two ANDs that nothing else reads. */
function isPrivateXor(aig: Aig, fanouts: Int32Array, node: number): boolean {
  const { left, right } = aig;
  const a = nodeOf(left[node]);
  const b = nodeOf(right[node]);
  if (!isComplemented(left[node] & right[node]) || !aig.isAnd(a) || fanouts[a] > 1 || fanouts[b] > 1) return false;
  return left[a] === not(left[b]) && right[a] === not(right[b]);
}
