// Sets of the window's input patterns, one bit for each, in vectors of 128. A set is known by its address.
import { spend } from '../../../../packages/logic/kernel/chance';
import { fanins, leafCount, MOST_NODES, ROW, sizes, tables } from './network';

export const MOST_LEAVES: i32 = 16;
const MOST_BYTES: usize = 1 << (MOST_LEAVES - 3);

/** The length of every set. */
export let setBytes: usize = 16;

/** Counts the work on so many sets, in vectors. */
export function charge(sets: i32): void {
  spend(sets * (i32(setBytes >> 4) + 4));
}

export function allocateSets(count: i32): usize {
  return heap.alloc(usize(count) * MOST_BYTES);
}

export function setAt(sets: usize, index: i32): usize {
  return sets + usize(index) * setBytes;
}

/** By node, the patterns on which it is 1. */
export const values: usize = allocateSets(MOST_NODES);
/** Where the values of each node are taken from, so that some can be swapped for others. */
export const sources = new StaticArray<usize>(MOST_NODES);

export function bitAt(set: usize, pattern: i32): i32 {
  return (i32(load<u8>(set + usize(pattern >> 3))) >> (pattern & 7)) & 1;
}

export function openPatterns(): void {
  setBytes = usize(1) << usize(max(leafCount - 3, 4));
  for (let node = 0; node < MOST_NODES; node++) sources[node] = setAt(values, node);
  for (let leaf = 0; leaf < leafCount; leaf++) {
    const low = leaf === 0 ? 0xaa : leaf === 1 ? 0xcc : 0xf0;
    for (let at: usize = 0; at < setBytes; at++) {
      store<u8>(sources[leaf] + at, leaf < 3 ? low : -((i32(at) >> (leaf - 3)) & 1));
    }
  }
}

/** The 16 functions of a LUT's first two fanins, by their tables. */
const pairFunctions = memory.data(16 * 16, 16);

function pairFunction(table: u64, shift: u64): v128 {
  return v128.load(pairFunctions + usize(((table >> shift) & 15) << 4));
}

function ofFour(table: u64, c: v128, d: v128): v128 {
  const high = v128.bitselect(pairFunction(table, 12), pairFunction(table, 8), c);
  return v128.bitselect(high, v128.bitselect(pairFunction(table, 4), pairFunction(table, 0), c), d);
}

function faninSource(node: i32, index: i32): usize {
  // Any set will do for a missing fanin, since the table repeats.
  return index < i32(sizes[node]) ? sources[fanins[node * ROW + index]] : values;
}

/** Evaluates a LUT as a tree of multiplexers over the functions of its first two fanins. */
export function simulate(node: i32, result: usize): void {
  const table = tables[node];
  const first = faninSource(node, 0);
  const second = faninSource(node, 1);
  const third = faninSource(node, 2);
  const fourth = faninSource(node, 3);
  const fifth = faninSource(node, 4);
  const sixth = faninSource(node, 5);
  const isSmall = sizes[node] <= 4;
  v128.store(pairFunctions, i64x2.splat(-1), 15 * 16);
  for (let at: usize = 0; at < setBytes; at += 16) {
    tabulatePair(v128.load(first + at), v128.load(second + at));
    const c = v128.load(third + at);
    const d = v128.load(fourth + at);
    let value = ofFour(table, c, d);
    if (!isSmall) {
      const e = v128.load(fifth + at);
      const high = v128.bitselect(ofFour(table >> 48, c, d), ofFour(table >> 32, c, d), e);
      value = v128.bitselect(high, v128.bitselect(ofFour(table >> 16, c, d), value, e), v128.load(sixth + at));
    }
    v128.store(result + at, value);
  }
}

function tabulatePair(a: v128, b: v128): void {
  tabulate(2, v128.andnot(a, b));
  tabulate(4, v128.andnot(b, a));
  tabulate(6, v128.xor(a, b));
  tabulate(8, v128.and(a, b));
  tabulate(10, a);
  tabulate(12, b);
  tabulate(14, v128.or(a, b));
}

function tabulate(table: usize, value: v128): void {
  v128.store(pairFunctions + table * 16, value);
  v128.store(pairFunctions + (15 - table) * 16, v128.not(value));
}
