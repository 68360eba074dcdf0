import { subsetsOfSize } from '@riffler/solvers';
import type { ColumnClasses } from './columns.ts';
import type { Encoding } from './encoding.ts';

/** A support that gives more encoders than this is passed over, as in the paper. Three variables give at most 127. */
const MOST_PER_SUPPORT = 127;
/** The search for a set of encoders keeps its best after this many tests. */
const MOST_TESTS = 20_000;

/** A code bit's value at each assignment of the bound set. */
type Encoder = readonly number[];

/**
 * The second method of Cong and Hwang: lists every encoder that reads only a part of the bound set, and takes a largest
 * set that can be completed to a code of `bits` bits. Encoders of smaller support are tried first.
 */
export function assignableEncoders(classes: ColumnClasses, bits: number, maxSupport: number): Encoding {
  const all = classes.classOf.length - 1;
  const distinct = new Map<string, Encoder>();
  for (let size = 1; size <= maxSupport && bits > 0; size++) {
    for (const support of subsetsOfSize(all, size)) {
      for (const encoder of encodersOver(classes, support, 1 << (bits - 1))) distinct.set(encoder.join(''), encoder);
    }
  }
  const encoders = [...distinct.values()];
  let best: Encoding = { codes: classes.classOf.map(() => 0), bits: 0 };
  let tests = 0;
  const extend = (encoding: Encoding, from: number): void => {
    if (encoding.bits > best.bits) best = encoding;
    for (let at = from; at < encoders.length && best.bits < bits && tests++ < MOST_TESTS; at++) {
      const codes = encoding.codes.map((code, assignment) => code | (encoders[at][assignment] << encoding.bits));
      if (fullestCell(classes, codes) <= 1 << (bits - encoding.bits - 1)) {
        extend({ codes, bits: encoding.bits + 1 }, at + 1);
      }
    }
  };
  extend(best, 0);
  return best;
}

/** Every split of the distinct cofactors over `support` that leaves at most `capacity` classes on each side. */
function encodersOver({ classOf }: ColumnClasses, support: number, capacity: number): Encoder[] {
  const cofactors = new Map<number, number[]>();
  classOf.forEach((index, assignment) => {
    cofactors.set(assignment & support, [...(cofactors.get(assignment & support) ?? []), index]);
  });
  const groups = [...new Map([...cofactors.values()].map((reached) => [reached.join(), reached]))];
  const groupOf = classOf.map((_, assignment) => {
    const key = cofactors.get(assignment & support)?.join();
    return groups.findIndex(([other]) => other === key);
  });
  const found: Encoder[] = [];
  const split = (values: readonly number[], sides: readonly ReadonlySet<number>[]): void => {
    if (found.length > MOST_PER_SUPPORT || sides.some(({ size }) => size > capacity)) return;
    if (values.length === groups.length) {
      found.push(groupOf.map((group) => values[group]));
      return;
    }
    // Every code bit is 0 at assignment 0.
    for (const value of values.length === 0 ? [0] : [0, 1]) {
      split([...values, value], sides.with(value, new Set([...sides[value], ...groups[values.length][1]])));
    }
  };
  split([], [new Set(), new Set()]);
  return found.length > MOST_PER_SUPPORT ? [] : found;
}

/** The most classes that share one code. */
function fullestCell({ classOf }: ColumnClasses, codes: readonly number[]): number {
  const cells: Set<number>[] = [];
  let most = 0;
  codes.forEach((code, assignment) => {
    cells[code] ??= new Set();
    most = Math.max(most, cells[code].add(classOf[assignment]).size);
  });
  return most;
}
