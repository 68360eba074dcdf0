import { conflictCount, conflictOffSet, conflictOnSet } from './conflicts';
import { below, randomBits } from './random';
import { Support } from './support';

/** The rows in which variable `index` is 0. */
function lowRows(index: i32): u64 {
  return u64.MAX_VALUE / ((u64(1) << (u64(1) << u64(index))) + 1);
}

/** A table of `size` variables that is 1 on the rows `ones` and 0 on `zeros`. It repeats to fill its 64 bits. */
export function completeTable(ones: u64, zeros: u64, size: i32): u64 {
  if (below(2) === 0) {
    // An open row copies a neighbour, which gives a simple function that others may share.
    for (let index = 0; index < size; index++) {
      const open = ~(ones | zeros);
      ones |= open & neighbours(ones, index);
      zeros |= open & neighbours(zeros, index);
    }
  } else ones |= ~zeros & randomBits();
  for (let index = size; index < 6; index++) ones = (ones & lowRows(index)) | neighbours(ones & lowRows(index), index);
  return ones;
}

function neighbours(rows: u64, index: i32): u64 {
  const distance = u64(1) << u64(index);
  return ((rows & lowRows(index)) << distance) | ((rows >> distance) & lowRows(index));
}

/** Groups of rows, each in two sides that must get opposite values. Which side gets 1 is free. */
const sides = new StaticArray<u64>(2 * 64);

/** Set by `findResolver`. */
export let resolver: u64 = 0;

/** Looks for a function of `support` that resolves all conflicts, by colouring its rows with two colours. */
export function findResolver(support: Support): bool {
  let groups = 0;
  for (let conflict = 0; conflict < conflictCount; conflict++) {
    let ones = support.rowsMet(conflictOnSet(conflict));
    let zeros = support.rowsMet(conflictOffSet(conflict));
    for (let group = groups - 1; group >= 0; group--) {
      const first = sides[2 * group];
      const second = sides[2 * group + 1];
      if (((first | second) & (ones | zeros)) === 0) continue;
      const isAligned = ((first & ones) | (second & zeros)) !== 0;
      ones |= isAligned ? first : second;
      zeros |= isAligned ? second : first;
      groups--;
      sides[2 * group] = sides[2 * groups];
      sides[2 * group + 1] = sides[2 * groups + 1];
    }
    if ((ones & zeros) !== 0) return false;
    sides[2 * groups] = ones;
    sides[2 * groups++ + 1] = zeros;
  }
  let ones: u64 = 0;
  let zeros: u64 = 0;
  const flips = randomBits();
  for (let group = 0; group < groups; group++) {
    const flip = i32(flips >> u64(group)) & 1;
    ones |= sides[2 * group + flip];
    zeros |= sides[2 * group + 1 - flip];
  }
  resolver = completeTable(ones, zeros, support.size);
  return true;
}
