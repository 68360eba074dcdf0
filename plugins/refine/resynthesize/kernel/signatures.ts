// The values of every node under many patterns, 128 to a vector. A node's row starts with `globalVectors` that come from
// patterns at the network's inputs, and goes on with `LOCAL_VECTORS` that hold counterexamples for one window only.

import { randomBits, spend } from '../../../../packages/logic/kernel/chance';
import { drivers, inputCount, pinShift, sizeOf, tableOf } from '../../../../packages/logic/kernel/luts';
import { variableWord, wordAt, wordCount } from '../../../../packages/logic/kernel/tables';
import { order, sortNodes } from './timing';

export const LOCAL_VECTORS: i32 = 16;
/** With so few inputs, the global patterns are all that there are, and what holds under them needs no proof. */
const FEW_INPUTS: i32 = 11;

export let globalVectors: i32 = 0;
export let isExhaustive: bool = false;
let rows: usize = 0;
let rowBytes: usize = 0;
/** By input: counterexamples that will replace the global word `oldest` once there are 64. */
let pending = new StaticArray<u64>(0);
let pendingCount: i32 = 0;
let oldest: i32 = 0;
/** The 16 functions of the first two inputs of the LUT being simulated, and the outcome of each word of a wide table. */
const pairs = memory.data(16 * 16, 16);
const halves = changetype<StaticArray<v128>>(memory.data(64 * 16, 16));

export function allocateSignatures(nodes: i32, vectors: i32): void {
  isExhaustive = inputCount <= FEW_INPUTS;
  globalVectors = isExhaustive ? 1 << max(0, inputCount - 7) : vectors;
  rowBytes = usize(globalVectors + LOCAL_VECTORS) << 4;
  rows = changetype<usize>(new StaticArray<v128>(nodes * (globalVectors + LOCAL_VECTORS)));
  pending = new StaticArray<u64>(inputCount);
  for (let input = 0; input < inputCount; input++) {
    pending[input] = randomBits();
    for (let word = 0; word < 2 * globalVectors; word++) {
      store<u64>(rowOf(input) + (usize(word) << 3), isExhaustive ? variableWord(input, word) : biased(word));
    }
  }
}

export function rowOf(node: i32): usize {
  return rows + usize(node) * rowBytes;
}

export function vectorOf(node: i32, vector: i32): v128 {
  return v128.load(rowOf(node) + (usize(vector) << 4));
}

export function setVector(node: i32, vector: i32, values: v128): void {
  v128.store(rowOf(node) + (usize(vector) << 4), values);
}

/** Computes one vector of a node or a draft from those of its fanins, as a tree of multiplexers. */
export function simulate(node: i32, vector: i32): void {
  const size = sizeOf(node);
  const table = tableOf(node);
  const pin = node << pinShift;
  // The table ignores the pins that the LUT lacks, and those still name some node.
  const a = vectorOf(drivers[pin], vector);
  const b = vectorOf(drivers[pin + 1], vector);
  const c = vectorOf(drivers[pin + 2], vector);
  const d = vectorOf(drivers[pin + 3], vector);
  inline.always(listPairs(a, b));
  if (size <= 4) {
    setVector(node, vector, inline.always(ofFour(u32(wordAt(table, 0)), c, d)));
    return;
  }
  const e = vectorOf(drivers[pin + 4], vector);
  const f = vectorOf(drivers[pin + 5], vector);
  let count = wordCount(size);
  for (let word = 0; word < count; word++) {
    const bits = wordAt(table, word);
    const low = v128.bitselect(inline.always(ofFour(u32(bits >> 16), c, d)), inline.always(ofFour(u32(bits), c, d)), e);
    const high = v128.bitselect(
      inline.always(ofFour(u32(bits >> 48), c, d)),
      inline.always(ofFour(u32(bits >> 32), c, d)),
      e,
    );
    halves[word] = v128.bitselect(high, low, f);
  }
  for (let index = 6; index < size; index++) {
    const select = vectorOf(drivers[pin + index], vector);
    count >>= 1;
    for (let at = 0; at < count; at++) halves[at] = v128.bitselect(halves[2 * at + 1], halves[2 * at], select);
  }
  setVector(node, vector, halves[0]);
}

export function simulateGlobally(node: i32): void {
  for (let vector = 0; vector < globalVectors; vector++) simulate(node, vector);
  spend(globalVectors);
}

/** Sets an input of the counterexample that is being remembered, if there is room for one. */
export function rememberInput(input: i32, value: i32): void {
  if (pendingCount === 64) return;
  pending[input] = (pending[input] & ~(u64(1) << u64(pendingCount))) | (u64(value) << u64(pendingCount));
}

export function finishRemembering(): void {
  pendingCount = min(64, pendingCount + 1);
}

/** Takes in the remembered patterns, if they fill a word. No window may be open. */
export function learnPatterns(): void {
  if (pendingCount < 64) return;
  for (let input = 0; input < inputCount; input++) store<u64>(rowOf(input) + (usize(oldest) << 3), pending[input]);
  const count = sortNodes();
  for (let at = 0; at < count; at++) simulate(order[at], oldest >> 1);
  spend(count);
  pendingCount = 0;
  // The last quarter stays random.
  oldest = (oldest + 1) % ((3 * globalVectors + 1) >> 1);
}

function listPairs(a: v128, b: v128): void {
  const both = v128.and(a, b);
  const onlyA = v128.andnot(a, b);
  const onlyB = v128.andnot(b, a);
  listWithComplement(0, i64x2.splat(0));
  listWithComplement(2, onlyA);
  listWithComplement(4, onlyB);
  listWithComplement(6, v128.xor(a, b));
  listWithComplement(8, both);
  listWithComplement(10, a);
  listWithComplement(12, b);
  listWithComplement(14, v128.or(a, b));
}

function listWithComplement(table: usize, values: v128): void {
  v128.store(pairs + (table << 4), values);
  v128.store(pairs + ((15 - table) << 4), v128.not(values));
}

/** The function of four variables in the low 16 bits. */
function ofFour(bits: u32, c: v128, d: v128): v128 {
  const low = v128.bitselect(v128.load(pairs + (bits & 0xf0)), v128.load(pairs + ((bits << 4) & 0xf0)), c);
  const high = v128.bitselect(v128.load(pairs + ((bits >> 8) & 0xf0)), v128.load(pairs + ((bits >> 4) & 0xf0)), c);
  return v128.bitselect(high, low, d);
}

/** Two words in three lean towards one value, as wide ANDs and long carries need that to change at all. */
function biased(word: i32): u64 {
  if (word % 3 === 0) return randomBits();
  return (randomBits() & randomBits() & randomBits()) ^ (word % 3 === 1 ? 0 : u64.MAX_VALUE);
}
