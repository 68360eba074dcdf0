import { fanins, ROW, sizes } from './network';
import { allocateSets, setAt, setBytes, sources } from './patterns';
import { below } from './random';

/** A set for each depth of the descent in `rowsMet`. */
const halves: usize = allocateSets(2 * ROW);

/** The vectors that have been worked on, which is the measure of effort. */
export let work: f64 = 0;

export function charge(sets: i32): void {
  work += f64(sets) * f64((setBytes >> 4) + 4);
}

/** The signals that a LUT might read. */
export class Support {
  readonly nodes: StaticArray<i32> = new StaticArray<i32>(2 * ROW);
  size: i32 = 0;

  takeFanins(node: i32): void {
    this.size = sizes[node];
    for (let index = 0; index < this.size; index++) this.nodes[index] = fanins[node * ROW + index];
  }

  giveTo(node: i32): void {
    sizes[node] = u8(this.size);
    for (let index = 0; index < this.size; index++) fanins[node * ROW + index] = this.nodes[index];
  }

  has(node: i32): bool {
    for (let index = 0; index < this.size; index++) if (this.nodes[index] === node) return true;
    return false;
  }

  add(node: i32): void {
    if (!this.has(node)) this.nodes[this.size++] = node;
  }

  any(): i32 {
    return this.nodes[below(this.size)];
  }

  removeAny(): i32 {
    const index = below(this.size);
    const node = this.nodes[index];
    this.nodes[index] = this.nodes[--this.size];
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

  /** A bit for each row of a LUT over this support that some pattern of `set` selects. */
  rowsMet(set: usize): u64 {
    if (this.size > 0) return this.rowsBelow(set, this.size - 1);
    let some = i64x2.splat(0);
    for (let at: usize = 0; at < setBytes; at += 16) some = v128.or(some, v128.load(set + at));
    return u64(v128.any_true(some));
  }

  private rowsBelow(set: usize, index: i32): u64 {
    const select = sources[this.nodes[index]];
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
    const lowRows = hasLow ? this.rowsBelow(low, index - 1) : 0;
    return hasHigh ? lowRows | (this.rowsBelow(high, index - 1) << (u64(1) << u64(index))) : lowRows;
  }
}
