import { CutList } from 'riffler/mapping';

/**
 * Cuts of ugates, each with the decomposition that it covers: a branch, and a solution for either input of it. A
 * trivial solution, whose branch is -1, is a ugate as the leaf of another's cut. Solution `u` is that of ugate `u`.
 */
export class Solutions {
  readonly cuts: CutList;
  readonly branch: number[] = [];
  readonly left: number[] = [];
  readonly right: number[] = [];

  constructor(ugateCount: number, lutSize: number) {
    this.cuts = new CutList(lutSize, 4 * ugateCount);
    for (let ugate = 0; ugate < ugateCount; ugate++) {
      this.cuts.addTrivial(ugate);
      this.note(-1, -1, -1);
    }
  }

  /** The solution that joins two others through a branch, or -1 if its cut is too large. */
  join(branch: number, left: number, right: number): number {
    if (!this.cuts.addUnion(this.cuts, left, this.cuts, right)) return -1;
    this.note(branch, left, right);
    return this.cuts.count - 1;
  }

  /** Takes back the last `join`. */
  undo(): void {
    this.cuts.count--;
  }

  /** Drops the solutions from `first` on, except for `kept`, which are in rising order and become `first ..`. */
  compact(first: number, kept: readonly number[]): void {
    this.cuts.count = first;
    for (const solution of kept) this.join(this.branch[solution], this.left[solution], this.right[solution]);
  }

  private note(branch: number, left: number, right: number): void {
    const solution = this.cuts.count - 1;
    this.branch[solution] = branch;
    this.left[solution] = left;
    this.right[solution] = right;
  }
}
