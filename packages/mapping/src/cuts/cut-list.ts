import { countBits, withRoom } from '@riffler/netlist';
import type { Cover } from '../cover/cover.ts';

/** Cuts of at most `width` leaves, numbered from 0. Leaves are in rising order. */
export class CutList {
  readonly width: number;
  count: number = 0;
  /** Cut `c` is `leaves[c * width ..]`, of `sizes[c]` nodes. Its signature has bit `leaf % 32` set for each leaf. */
  sizes: Uint8Array;
  private leaves: Int32Array;
  private signatures: Int32Array;

  constructor(width: number, expectedCuts: number = 16) {
    this.width = width;
    this.sizes = new Uint8Array(expectedCuts);
    this.leaves = new Int32Array(expectedCuts * width);
    this.signatures = new Int32Array(expectedCuts);
  }

  /** The node at place `index` of a cut. */
  leaf(cut: number, index: number): number {
    return this.leaves[cut * this.width + index];
  }

  /** A fresh array; hot paths use `leaf`. */
  cut(cut: number): number[] {
    return Array.from(this.leaves.subarray(cut * this.width, cut * this.width + this.sizes[cut]));
  }

  /** The largest level of a leaf. */
  height(cut: number, levels: ArrayLike<number>): number {
    let height = 0;
    for (let index = 0; index < this.sizes[cut]; index++) height = Math.max(height, levels[this.leaf(cut, index)]);
    return height;
  }

  /** The least height of any cut. */
  leastHeight(levels: ArrayLike<number>): number {
    let least = Infinity;
    for (let cut = 0; cut < this.count; cut++) least = Math.min(least, this.height(cut, levels));
    return least;
  }

  /** Whether `node` is a leaf of the cut. */
  has(cut: number, node: number): boolean {
    for (let index = 0; index < this.sizes[cut]; index++) if (this.leaf(cut, index) === node) return true;
    return false;
  }

  /** The sum of the leaves' values. */
  sum(cut: number, values: ArrayLike<number>): number {
    let sum = 0;
    for (let index = 0; index < this.sizes[cut]; index++) sum += values[this.leaf(cut, index)];
    return sum;
  }

  /** Makes `cut` the cut of `root` in `cover`. */
  select(cut: number, cover: Cover, root: number): void {
    cover.sizes[root] = this.sizes[cut];
    for (let index = 0; index < this.sizes[cut]; index++) {
      cover.leaves[root * cover.width + index] = this.leaf(cut, index);
    }
  }

  /** Appends the cut `leaves[start .. start + size)`. */
  add(leaves: ArrayLike<number>, start: number = 0, size: number = leaves.length): void {
    this.reserve();
    let signature = 0;
    for (let index = 0; index < size; index++) {
      this.leaves[this.count * this.width + index] = leaves[start + index];
      signature |= 1 << leaves[start + index];
    }
    this.sizes[this.count] = size;
    this.signatures[this.count++] = signature;
  }

  /** Appends the cut that is `node` alone. */
  addTrivial(node: number): void {
    this.reserve();
    this.leaves[this.count * this.width] = node;
    this.sizes[this.count] = 1;
    this.signatures[this.count++] = 1 << node;
  }

  /** Appends a cut of another list. */
  addFrom(other: CutList, cut: number): void {
    this.add(other.leaves, cut * other.width, other.sizes[cut]);
  }

  /** Appends the union of two cuts, if it has at most `width` leaves. */
  addUnion(a: CutList, cutA: number, b: CutList, cutB: number): boolean {
    const { width } = this;
    const signature = a.signatures[cutA] | b.signatures[cutB];
    if (countBits(signature) > width) return false;
    this.reserve();
    const start = this.count * width;
    let atA = cutA * a.width;
    let atB = cutB * b.width;
    const endA = atA + a.sizes[cutA];
    const endB = atB + b.sizes[cutB];
    let size = 0;
    while (atA < endA || atB < endB) {
      if (size === width) return false;
      const leaf = atB === endB || (atA < endA && a.leaves[atA] < b.leaves[atB]) ? a.leaves[atA] : b.leaves[atB];
      if (atA < endA && a.leaves[atA] === leaf) atA++;
      if (atB < endB && b.leaves[atB] === leaf) atB++;
      this.leaves[start + size++] = leaf;
    }
    this.sizes[this.count] = size;
    this.signatures[this.count++] = signature;
    return true;
  }

  /** Takes back the last cut if another has a subset of its leaves, and else drops those that have a superset. */
  dropDominated(): void {
    const { signatures } = this;
    const last = --this.count;
    const signature = signatures[last];
    for (let cut = this.count - 1; cut >= 0; cut--) {
      const common = signatures[cut] & signature;
      if (common === signatures[cut] && this.isSubset(cut, last)) return;
      if (common === signature && this.isSubset(last, cut)) this.remove(cut);
    }
    this.move(last, this.count++);
  }

  /** Takes back the last cut if it was there already. */
  dropRepeated(): void {
    const { signatures, sizes } = this;
    const last = this.count - 1;
    for (let cut = 0; cut < last; cut++) {
      if (signatures[cut] !== signatures[last] || sizes[cut] !== sizes[last] || !this.isSubset(cut, last)) continue;
      this.count--;
      return;
    }
  }

  /** Whether every leaf of `part` is one of `whole`. */
  isSubset(part: number, whole: number): boolean {
    const { leaves, width, sizes } = this;
    if (sizes[part] > sizes[whole]) return false;
    let at = part * width;
    const end = at + sizes[part];
    for (let index = 0; index < sizes[whole] && at < end; index++) {
      if (leaves[whole * width + index] === leaves[at]) at++;
    }
    return at === end;
  }

  /** The last cut takes the number of the one removed. */
  remove(cut: number): void {
    this.move(--this.count, cut);
  }

  /** Drops the cuts that fail `isKept`, which is asked in order. The others are numbered anew. */
  filter(isKept: (cut: number) => boolean): void {
    let kept = 0;
    for (let cut = 0; cut < this.count; cut++) if (isKept(cut)) this.move(cut, kept++);
    this.count = kept;
  }

  /** Keeps `most` cuts, those with the fewest leaves. With `levels`, up to half of them are cuts of least height. */
  keepSmallest(most: number, levels?: ArrayLike<number>): void {
    const least = levels ? this.leastHeight(levels) : 0;
    const isKept = new Uint8Array(this.count);
    let kept = 0;
    const keepUpTo = (total: number, isWanted: (cut: number) => boolean): void => {
      for (let size = 0; size <= this.width; size++) {
        for (let cut = 0; cut < this.count && kept < total; cut++) {
          if (this.sizes[cut] !== size || isKept[cut] || !isWanted(cut)) continue;
          isKept[cut] = 1;
          kept++;
        }
      }
    };
    if (levels) keepUpTo(most / 2, (cut) => this.height(cut, levels) === least);
    keepUpTo(most, () => true);
    this.filter((cut) => isKept[cut] === 1);
  }

  /** A list of its own, to keep the cuts that an enumerator is about to overwrite. */
  copy(): CutList {
    const copy = new CutList(this.width, this.count);
    copy.count = this.count;
    copy.sizes.set(this.sizes.subarray(0, this.count));
    copy.leaves.set(this.leaves.subarray(0, this.count * this.width));
    copy.signatures.set(this.signatures.subarray(0, this.count));
    return copy;
  }

  private move(from: number, to: number): void {
    const { leaves, width } = this;
    if (from === to) return;
    for (let index = 0; index < this.sizes[from]; index++) leaves[to * width + index] = leaves[from * width + index];
    this.sizes[to] = this.sizes[from];
    this.signatures[to] = this.signatures[from];
  }

  private reserve(): void {
    if (this.count < this.sizes.length) return;
    this.sizes = withRoom(this.sizes, this.count + 1);
    this.signatures = withRoom(this.signatures, this.sizes.length);
    this.leaves = withRoom(this.leaves, this.sizes.length * this.width);
  }
}
