// Supports over the window's nodes, and the rows of their tables that a set of patterns selects.
import { Support } from '../../../../packages/logic/kernel/support';
import { fanins, ROW, sizes } from './network';
import { allocateSets, charge, setAt, setBytes, sources } from './patterns';

/** A set for each depth of the descent in `rowsMet`. */
const halves: usize = allocateSets(2 * ROW);

export function takeFanins(support: Support, node: i32): void {
  support.take(fanins, node * ROW, sizes[node]);
}

export function giveFanins(support: Support, node: i32): void {
  sizes[node] = u8(support.size);
  support.copyTo(fanins, node * ROW);
}

/** A bit for each row of a LUT over the support that some pattern of `set` selects. */
export function rowsMet(support: Support, set: usize): u64 {
  if (support.size > 0) return rowsBelow(support, set, support.size - 1);
  let some = i64x2.splat(0);
  for (let at: usize = 0; at < setBytes; at += 16) some = v128.or(some, v128.load(set + at));
  return u64(v128.any_true(some));
}

function rowsBelow(support: Support, set: usize, index: i32): u64 {
  const select = sources[support.nodes[index]];
  const low = setAt(halves, 2 * index);
  const high = low + setBytes;
  let someLow = i64x2.splat(0);
  let someHigh = someLow;
  for (let at: usize = 0; at < setBytes; at += 16) {
    const whole = v128.load(set + at);
    const upper = v128.and(whole, v128.load(select + at));
    const lower = v128.xor(whole, upper);
    v128.store(low + at, lower);
    v128.store(high + at, upper);
    someLow = v128.or(someLow, lower);
    someHigh = v128.or(someHigh, upper);
  }
  charge(1);
  const hasLow = v128.any_true(someLow);
  const hasHigh = v128.any_true(someHigh);
  if (index === 0) return u64(hasLow) | (u64(hasHigh) << 1);
  const lowRows = hasLow ? rowsBelow(support, low, index - 1) : 0;
  return hasHigh ? lowRows | (rowsBelow(support, high, index - 1) << (u64(1) << u64(index))) : lowRows;
}
