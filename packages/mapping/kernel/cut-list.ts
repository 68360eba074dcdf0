/** The most cuts that a node may keep: with the trivial cut, one for each bit of a mask. */
const MOST_CUTS: i32 = 63;

/** A cut over the current slots. */
@unmanaged
export class Cut {
  mask: u64 = 0;
  /** The latest arrival, and the total area flow, of the leaves. */
  depth: i32 = 0;
  flow: i32 = 0;
  /** The LUTs outside the cover that the leaves would bring into it, one bit each. */
  cone: u64 = 0;
  /** Its rank in a list; less is better. */
  key: i64 = 0;

  @inline
  set(mask: u64, depth: i32, flow: i32, cone: u64): void {
    this.mask = mask;
    this.depth = depth;
    this.flow = flow;
    this.cone = cone;
  }
}

const HEADER_BYTES: i32 = 8;
const CUT_BYTES: i32 = offsetof<Cut>();
/** Room for a full list, the trivial cut and one more. */
export const CUT_LIST_BYTES: i32 = HEADER_BYTES + (MOST_CUTS + 2) * CUT_BYTES;

/** A count, followed in memory by that many cuts. */
@unmanaged
export class CutList {
  count: i32 = 0;

  @inline
  at(index: i32): Cut {
    return changetype<Cut>(changetype<usize>(this) + usize(HEADER_BYTES + index * CUT_BYTES));
  }

  @inline
  push(mask: u64, depth: i32, flow: i32): void {
    this.at(this.count++).set(mask, depth, flow, 0);
  }

  /** Ranks a cut among the best `limit`. A cut that holds all the leaves of another is of no use beside it. */
  insert(mask: u64, depth: i32, flow: i32, key: i64, limit: i32): void {
    let dominates = false;
    for (let index = 0; index < this.count; index++) {
      const other = this.at(index).mask;
      if ((other & ~mask) === 0) return;
      dominates = (i32(dominates) | i32((mask & ~other) === 0)) !== 0;
    }
    if (dominates) this.removeSupersets(mask);
    let place = this.count;
    this.count = min(place + 1, limit);
    for (; place > 0 && this.at(place - 1).key > key; place--) this.move(place - 1, place);
    this.at(place).set(mask, depth, flow, 0);
    this.at(place).key = key;
  }

  private removeSupersets(mask: u64): void {
    let kept = 0;
    for (let index = 0; index < this.count; index++) if ((mask & ~this.at(index).mask) !== 0) this.move(index, kept++);
    this.count = kept;
  }

  @inline
  private move(from: i32, to: i32): void {
    const source = changetype<usize>(this.at(from));
    const target = changetype<usize>(this.at(to));
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
  }
}
