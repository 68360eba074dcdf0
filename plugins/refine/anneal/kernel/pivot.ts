// The LUT that is being changed: what it must compute, and what it may read.
import {
  arrivals,
  fanins,
  leafCount,
  lutDelay,
  MOST_NODES,
  order,
  orderCount,
  outputKinds,
  ROW,
  required,
  sizes,
  takenPins,
} from './network';
import { allocateSets, setAt, setBytes, simulate, sources, values } from './patterns';

export let pivot: i32 = 0;
/** The patterns on which an output needs the pivot to be 1, and those on which one needs it to be 0. */
export const onSet: usize = allocateSets(1);
export const offSet: usize = allocateSets(1);
/** The nodes that it could read without a cycle or a late output. */
export const divisors = new StaticArray<i32>(MOST_NODES);
export let divisorCount: i32 = 0;

/** The LUTs that depend on the pivot, and by node their values if it is flipped. */
export const followers = new StaticArray<i32>(MOST_NODES);
export let followerCount: i32 = 0;
export const flipped: usize = allocateSets(MOST_NODES);
const follows = new StaticArray<u8>(MOST_NODES);
const fresh: usize = allocateSets(1);

/** Finds the divisors and the care set of the LUT at a position of `order`. */
export function openPivot(position: i32): void {
  choosePivot(position);
  // An output may not change at all, so what follows it need not be simulated.
  if (outputKinds[pivot]) followerCount = 0;
  flipPivot();
  const own = setAt(values, pivot);
  for (let at: usize = 0; at < setBytes; at += 16) v128.store(onSet + at, i64x2.splat(outputKinds[pivot] ? -1 : 0));
  for (let index = 0; index < followerCount; index++) {
    const node = followers[index];
    if (outputKinds[node]) careWhereDifferent(setAt(flipped, node), setAt(values, node));
  }
  for (let at: usize = 0; at < setBytes; at += 16) {
    v128.store(offSet + at, v128.andnot(v128.load(onSet + at), v128.load(own + at)));
    v128.store(onSet + at, v128.and(v128.load(onSet + at), v128.load(own + at)));
  }
}

/** Fills `flipped` for the pivot and its followers. */
export function flipPivot(): void {
  const own = setAt(values, pivot);
  const opposite = setAt(flipped, pivot);
  for (let at: usize = 0; at < setBytes; at += 16) v128.store(opposite + at, v128.not(v128.load(own + at)));
  sources[pivot] = opposite;
  for (let index = 0; index < followerCount; index++) {
    const node = followers[index];
    sources[node] = setAt(flipped, node);
    simulate(node, sources[node]);
  }
  sources[pivot] = own;
  for (let index = 0; index < followerCount; index++) sources[followers[index]] = setAt(values, followers[index]);
}

function careWhereDifferent(a: usize, b: usize): void {
  for (let at: usize = 0; at < setBytes; at += 16) {
    v128.store(onSet + at, v128.or(v128.load(onSet + at), v128.xor(v128.load(a + at), v128.load(b + at))));
  }
}

/** Takes the LUT at a position of `order`, and finds its followers and divisors. */
export function choosePivot(position: i32): void {
  pivot = order[position];
  const latest = required[pivot] - lutDelay;
  divisorCount = followerCount = 0;
  for (let leaf = 0; leaf < leafCount; leaf++) {
    follows[leaf] = 0;
    if (arrivals[leaf] <= latest) divisors[divisorCount++] = leaf;
  }
  for (let at = 0; at < orderCount; at++) {
    const node = order[at];
    let isFollower = u8(at === position);
    for (let index = 0; at > position && index < i32(sizes[node]); index++) {
      isFollower |= follows[fanins[node * ROW + index]];
    }
    follows[node] = isFollower;
    if (isFollower && at > position) followers[followerCount++] = node;
    else if (!isFollower && arrivals[node] <= latest && takenPins[node] === 0) divisors[divisorCount++] = node;
  }
}

/** After the pivot has changed: on each pattern, its followers have either their old values or the flipped ones. */
export function closePivot(): void {
  const own = setAt(values, pivot);
  simulate(pivot, fresh);
  for (let index = 0; index < followerCount; index++) {
    const kept = setAt(values, followers[index]);
    const other = setAt(flipped, followers[index]);
    for (let at: usize = 0; at < setBytes; at += 16) {
      const changed = v128.xor(v128.load(own + at), v128.load(fresh + at));
      v128.store(kept + at, v128.bitselect(v128.load(other + at), v128.load(kept + at), changed));
    }
  }
  memory.copy(own, fresh, setBytes);
}
