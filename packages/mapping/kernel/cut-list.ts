/** The most cuts that a node may keep: with the trivial cut, one for each bit of a mask. */
export const MOST_CUTS: i32 = 63;

/** A cut over the current slots. */
@unmanaged
export class Cut {
  mask: u64 = 0;
  /** The latest arrival, and the total area flow, of the leaves. */
  depth: i32 = 0;
  flow: i32 = 0;
  /** The LUTs outside the cover that the leaves would bring into it, one bit each. */
  cone: u64 = 0;
  /** What it costs as the representative. */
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
}
