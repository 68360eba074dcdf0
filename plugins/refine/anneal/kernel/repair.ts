// Takes a LUT out of the window, which makes some outputs wrong, and refits the others until all are right again.
import { below, work } from '../../../../packages/logic/kernel/chance';
import { findPreferences, openDemands, reweigh } from './demands';
import { refit } from './fitting';
import { fanins, order, orderCount, outputKinds, ROW, references, sizes, sortAndTime } from './network';
import { charge } from './patterns';
import { choosePivot, closePivot, flipPivot, followerCount } from './pivot';

/** In sweeps over the window: how often the weights fade, and how long a search may go without getting closer. */
const FADING_PERIOD: i32 = 4;
const PATIENCE: i32 = 1000;

/** A LUT that is no output, the likelier the fewer readers it has; or -1 if there is none. */
export function anyInnerLut(): i32 {
  let chosen = -1;
  let least = i32.MAX_VALUE;
  for (let at = 0; at < orderCount; at++) {
    const key = references[order[at]] * (1 + below(1024));
    if (outputKinds[order[at]] || key >= least) continue;
    chosen = order[at];
    least = key;
  }
  return chosen;
}

/** Says whether it succeeded before the work reached `end`. If not, it leaves the window wrong. */
export function removeAndRepair(victim: i32, end: i64): bool {
  openDemands();
  while (references[victim] > 0) visit(firstReader(victim), victim);
  let fewest = i32.MAX_VALUE;
  for (let sweep = 0, idle = 0; idle < PATIENCE; sweep++, idle++) {
    const wrongCount = reweigh(sweep % FADING_PERIOD === 0);
    if (wrongCount === 0) return true;
    if (work >= end) break;
    if (wrongCount < fewest) idle = 0;
    fewest = min(fewest, wrongCount);
    for (let turn = 0; turn < orderCount; turn++) visit(below(orderCount), -1);
  }
  return false;
}

/** Its position in `order`. */
function firstReader(node: i32): i32 {
  for (let at = 0; at < orderCount; at++) {
    for (let index = 0; index < i32(sizes[order[at]]); index++) if (fanins[order[at] * ROW + index] === node) return at;
  }
  return unreachable();
}

function visit(position: i32, barred: i32): void {
  choosePivot(position);
  flipPivot();
  charge(8 * (followerCount + 1));
  findPreferences();
  refit(barred);
  closePivot();
  sortAndTime();
}
