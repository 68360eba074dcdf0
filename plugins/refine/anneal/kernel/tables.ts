import { below, randomBits } from '../../../../packages/logic/kernel/chance';
import {
  clearColours,
  colouredOnes,
  colouredZeros,
  pickColours,
  separate,
} from '../../../../packages/logic/kernel/colouring';
import { Support } from '../../../../packages/logic/kernel/support';
import { conflictCount, conflictOffSet, conflictOnSet } from './conflicts';
import { rowsMet } from './support';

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

/** Set by `findResolver`. */
export let resolver: u64 = 0;

/** Looks for a function of `support` that resolves all conflicts. */
export function findResolver(support: Support): bool {
  clearColours();
  for (let conflict = 0; conflict < conflictCount; conflict++) {
    if (!separate(rowsMet(support, conflictOnSet(conflict)), rowsMet(support, conflictOffSet(conflict)))) return false;
  }
  pickColours();
  resolver = completeTable(colouredOnes, colouredZeros, support.size);
  return true;
}
