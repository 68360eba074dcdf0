// The signals that a LUT might read, and random changes to those of two LUTs in series.
import { below, fraction } from './chance';

/** The widest LUT whose table is one word. */
export const WORD_LUT: i32 = 6;
// The chances of the kinds of change.
const MOVING: f32 = 0.65;
const COPYING: f32 = 0.27;

export class Support {
  readonly nodes: StaticArray<i32> = new StaticArray<i32>(3 * WORD_LUT);
  size: i32 = 0;

  /** Becomes the `size` nodes that a column has from `first` on. */
  take(column: StaticArray<i32>, first: i32, size: i32): void {
    this.size = size;
    for (let index = 0; index < size; index++) this.nodes[index] = column[first + index];
  }

  copyTo(column: StaticArray<i32>, first: i32): void {
    for (let index = 0; index < this.size; index++) column[first + index] = this.nodes[index];
  }

  has(node: i32): bool {
    for (let index = 0; index < this.size; index++) if (this.nodes[index] === node) return true;
    return false;
  }

  add(node: i32): void {
    if (!this.has(node)) this.nodes[this.size++] = node;
  }

  remove(node: i32): void {
    for (let index = 0; index < this.size; index++) {
      if (this.nodes[index] === node) this.nodes[index] = this.nodes[--this.size];
    }
  }

  any(): i32 {
    return this.nodes[below(this.size)];
  }

  removeAny(): i32 {
    const node = this.any();
    this.remove(node);
    return node;
  }

  shuffle(): void {
    for (let size = this.size; size > 1; size--) {
      const index = below(size);
      const node = this.nodes[index];
      this.nodes[index] = this.nodes[size - 1];
      this.nodes[size - 1] = node;
    }
  }
}

/**
 * Moves or copies a signal from one support to the other, or brings in `stranger` for one, unless that is -1. Says
 * whether there was room.
 */
export function perturb(upper: Support, lower: Support, stranger: i32, lutSize: i32): bool {
  const isUpward = below(2) === 0 && lower.size > 2;
  const from = isUpward ? lower : upper;
  const to = isUpward ? upper : lower;
  const kind = fraction();
  if (from.size === 0 || to.size > lutSize) return false;
  if (kind < MOVING) to.add(from.removeAny());
  else if (kind < MOVING + COPYING) to.add(from.any());
  else {
    from.removeAny();
    if (stranger >= 0) to.add(stranger);
  }
  return true;
}

/** Moves signals until both LUTs fit, with a pin of the upper to spare for the lower. Says whether they do. */
export function fitInSeries(upper: Support, lower: Support, lutSize: i32): bool {
  while (upper.size >= lutSize) lower.add(upper.removeAny());
  while (lower.size > lutSize) upper.add(lower.removeAny());
  return upper.size < lutSize;
}
