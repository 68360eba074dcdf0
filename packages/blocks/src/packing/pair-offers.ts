import { appendTo } from '@riffler/solvers';

/** Takes two positions in the list of blocks. */
export type PairOffer = (first: number, second: number) => void;

/** Offers each member with the next `reach` members. */
export function offerWithin(members: readonly number[], reach: number, offer: PairOffer): void {
  for (let first = 0; first < members.length; first++) {
    const end = Math.min(members.length, first + 1 + reach);
    for (let second = first + 1; second < end; second++) offer(members[first], members[second]);
  }
}

/** Offers each member of the longer list with the `reach` members of the other that stand most nearly opposite. */
export function offerBetween(left: readonly number[], right: readonly number[], reach: number, offer: PairOffer): void {
  const [longer, shorter] = left.length >= right.length ? [left, right] : [right, left];
  const width = Math.min(reach, shorter.length);
  for (let at = 0; at < longer.length; at++) {
    const opposite = Math.floor((at * shorter.length) / longer.length);
    const start = Math.max(0, Math.min(opposite - (width >> 1), shorter.length - width));
    for (let other = start; other < start + width; other++) {
      if (longer === left) offer(left[at], right[other]);
      else offer(left[other], right[at]);
    }
  }
}

/** When two LUTs fit together. */
export interface PairLimits {
  /** The inputs of each. */
  readonly lutInputs: number;
  /** The distinct inputs of both. */
  readonly pins: number;
  readonly minShared: number;
  /** How many neighbours each is tried with, among those that share enough. */
  readonly reach: number;
}

/**
 * Offers the pairs that may fit, given the nets that each LUT reads. LUTs of `a` and `b` inputs fit only if they share
 * `a + b - pins`, so they are sought among those with such a subset.
 */
export function offerSharingPairs(
  inputs: ReadonlyMap<number, readonly number[]>,
  { lutInputs, pins, minShared, reach }: PairLimits,
  offer: PairOffer,
): void {
  const bySubset = (pinCount: number, size: number): Map<number, number[]> => {
    const buckets = new Map<number, number[]>();
    for (const [at, own] of inputs) {
      if (own.length === pinCount) for (const key of subsetKeys(own, size)) appendTo(buckets, key, at);
    }
    return buckets;
  };
  for (let wide = 0; wide <= lutInputs; wide++) {
    for (let narrow = minShared; narrow <= wide; narrow++) {
      const needed = Math.max(minShared, wide + narrow - pins);
      const others = narrow < wide ? bySubset(wide, needed) : undefined;
      for (const [key, members] of bySubset(narrow, needed)) {
        if (others) offerBetween(members, others.get(key) ?? [], reach, offer);
        else offerWithin(members, reach, offer);
      }
    }
  }
}

/** A hash of each subset of `size` nets. A collision only offers a pair in vain. */
function subsetKeys(nets: readonly number[], size: number): number[] {
  const keys: number[] = [];
  for (let subset = 0; subset < 1 << nets.length; subset++) {
    let key = 0;
    let members = 0;
    for (let index = 0; index < nets.length; index++) {
      if (((subset >> index) & 1) === 0) continue;
      const mixed = Math.imul(nets[index] + 1, 0x9e3779b1);
      key += Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
      members++;
    }
    if (members === size) keys.push(key & 0x3fffffff);
  }
  return keys;
}
