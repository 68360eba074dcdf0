// The patterns under which a root of the window would notice a change of the pivot.
import { spend } from '../../../../packages/logic/kernel/chance';
import { setVector, simulate, vectorOf } from './signatures';
import { isRoot, observerCount, observers, pivot } from './window';

/** By vector. */
export let care = new StaticArray<v128>(0);
/** The vectors in use: the global ones, and the local ones that this window has filled. */
export let vectorCount: i32 = 0;
let saved = new StaticArray<v128>(0);

export function allocateCare(vectors: i32): void {
  care = new StaticArray<v128>(vectors);
  saved = new StaticArray<v128>(observers.length);
}

/** Computes one vector, which becomes the last in use, by simulating with the pivot flipped. */
export function computeCare(vector: i32): void {
  vectorCount = vector + 1;
  let noticed = i64x2.splat(observerCount === 0 ? -1 : 0);
  setVector(pivot, vector, v128.not(vectorOf(pivot, vector)));
  for (let at = 0; at < observerCount; at++) {
    const node = observers[at];
    saved[at] = vectorOf(node, vector);
    simulate(node, vector);
    if (isRoot(node)) noticed = v128.or(noticed, v128.xor(saved[at], vectorOf(node, vector)));
  }
  setVector(pivot, vector, v128.not(vectorOf(pivot, vector)));
  for (let at = 0; at < observerCount; at++) setVector(observers[at], vector, saved[at]);
  care[vector] = noticed;
  spend(observerCount);
}
