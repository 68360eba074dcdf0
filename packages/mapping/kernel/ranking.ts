// The best cuts so far of the node that is being mapped. A cut stays in the cell where it was put, so that two masks can
// be compared at once, and only its rank moves.
import { MOST_CUTS } from './cut-list';

@unmanaged
class Rank {
  /** Less is better. */
  key: i64 = 0;
  cell: i32 = 0;
}

const RANK_BYTES: usize = 16;

export let keptCount: i32 = 0;
/** What a cut's key must be under to enter the list. */
export let threshold: i64 = 0;
let cutLimit: i32 = 0;
/** By cell. After an odd number of masks, the last stands twice. */
const masks = changetype<StaticArray<u64>>(memory.data(8 * (MOST_CUTS + 1), 16));
/** The depth in the low half, and the area flow in the high one. */
const figures = changetype<StaticArray<u64>>(memory.data(8 * MOST_CUTS, 8));
/** The best first, after one that nothing beats. */
const ranks = memory.data(16 * (MOST_CUTS + 1), 16);
store<i64>(ranks, i64.MIN_VALUE);

export function setCutLimit(limit: i32): void {
  cutLimit = limit;
}

export function clearRanking(): void {
  keptCount = 0;
  threshold = i64.MAX_VALUE;
}

function rankAt(place: i32): Rank {
  return changetype<Rank>(ranks + RANK_BYTES + usize(place) * RANK_BYTES);
}

export function maskAt(place: i32): u64 {
  return masks[rankAt(place).cell];
}

export function figuresAt(place: i32): u64 {
  return figures[rankAt(place).cell];
}

/** Takes in a cut whose key is under the threshold. One that holds all the leaves of another is of no use beside it. */
export function keep(mask: u64, depth: i32, flow: i32, key: i64): void {
  const own = i64x2.splat(mask);
  let subsets = i64x2.splat(0);
  let supersets = subsets;
  for (let at: usize = 0, end = usize(keptCount) << 3; at < end; at += 16) {
    const others = v128.load(changetype<usize>(masks) + at);
    const common = v128.and(others, own);
    subsets = v128.or(subsets, i64x2.eq(common, others));
    supersets = v128.or(supersets, i64x2.eq(common, own));
  }
  if (v128.any_true(subsets)) return;
  if (v128.any_true(supersets)) removeSupersets(mask);

  const cell = keptCount < cutLimit ? keptCount++ : rankAt(keptCount - 1).cell;
  masks[cell] = mask;
  masks[keptCount] = masks[keptCount - 1];
  figures[cell] = (u64(flow) << 32) | u64(u32(depth));
  let place = changetype<usize>(rankAt(keptCount - 1));
  for (; load<i64>(place - RANK_BYTES) > key; place -= RANK_BYTES) v128.store(place, v128.load(place - RANK_BYTES));
  v128.store(place, i64x2.replace_lane(i64x2.splat(key), 1, cell));
  threshold = keptCount < cutLimit ? i64.MAX_VALUE : rankAt(cutLimit - 1).key;
}

function removeSupersets(mask: u64): void {
  for (let cell = keptCount - 1; cell >= 0; cell--) {
    if ((mask & ~masks[cell]) !== 0) continue;
    const last = --keptCount;
    masks[cell] = masks[last];
    figures[cell] = figures[last];
    for (let from = 0, to = 0; from <= last; from++) {
      const rank = rankAt(from);
      if (rank.cell === cell) continue;
      rankAt(to).key = rank.key;
      rankAt(to++).cell = rank.cell === last ? cell : rank.cell;
    }
  }
}
