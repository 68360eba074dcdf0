// Simulated annealing of one window of LUTs, in AssemblyScript. `src/annealer.ts` fills the columns and drives it.

import { below, fraction, seedRandom, work } from '../../../../packages/logic/kernel/chance';
import { cost, rewire, split } from './moves';
import {
  fanins,
  lutCount,
  MOST_NODES,
  nodeLimit,
  openNetwork,
  order,
  orderCount,
  ROW,
  reopenNetwork,
  sizes,
  sortAndTime,
  tables,
} from './network';
import { charge, openPatterns, simulate, sources } from './patterns';
import { closePivot, followerCount, openPivot } from './pivot';
import { anyInnerLut, removeAndRepair } from './repair';

export { arrivals, deadlines, fanins, outputKinds, sizes, tables, takenPins } from './network';

/** Moves at one pivot share the work of finding its care set. */
const MOVES_PER_VISIT: i32 = 4;
const SPLIT_SHARE = 0.4;
const COLD = 0.02;

/** The latest state with the fewest LUTs. */
export const bestSizes = new StaticArray<u8>(MOST_NODES);
export const bestFanins = new StaticArray<i32>(MOST_NODES * ROW);
export const bestTables = new StaticArray<u64>(MOST_NODES);
export let bestCount: i32 = 0;

export function open(leaves: i32, luts: i32, lutSize: i32, lutDelay: i32, seed: i32): void {
  seedRandom(seed);
  openNetwork(leaves, luts, lutSize, lutDelay);
  openPatterns();
  for (let at = 0; at < orderCount; at++) simulate(order[at], sources[order[at]]);
  keepAsBest();
}

function keepAsBest(): void {
  bestCount = lutCount;
  memory.copy(changetype<usize>(bestSizes), changetype<usize>(sizes), nodeLimit);
  memory.copy(changetype<usize>(bestFanins), changetype<usize>(fanins), nodeLimit * ROW * 4);
  memory.copy(changetype<usize>(bestTables), changetype<usize>(tables), nodeLimit * 8);
}

/** Cools from `temperature` while the work lasts. The last tenth is cold, which removes needless wires. */
export function anneal(budget: f64, temperature: f64): void {
  const start = work;
  for (let done = 0.0; done < 1 && orderCount > 0; done = f64(work - start) / budget) {
    visit(done < 0.9 ? temperature * (1 - done / 2) : COLD);
  }
  returnToBest();
}

function visit(temperature: f64): void {
  openPivot(below(orderCount));
  charge(8 * (followerCount + 1));
  let isChanged = false;
  for (let tries = 0; tries < MOVES_PER_VISIT; tries++) {
    const limit = cost() - temperature * Math.log(1 - fraction());
    if (fraction() < SPLIT_SHARE ? split(limit) : rewire(limit)) isChanged = true;
  }
  if (!isChanged) return;
  closePivot();
  sortAndTime();
  if (lutCount <= bestCount) keepAsBest();
}

function returnToBest(): void {
  memory.copy(changetype<usize>(sizes), changetype<usize>(bestSizes), nodeLimit);
  memory.copy(changetype<usize>(fanins), changetype<usize>(bestFanins), nodeLimit * ROW * 4);
  memory.copy(changetype<usize>(tables), changetype<usize>(bestTables), nodeLimit * 8);
  reopenNetwork();
  for (let at = 0; at < orderCount; at++) simulate(order[at], sources[order[at]]);
}

/** From the best state, tries to do with a LUT less. Says whether that worked. */
export function squeeze(budget: f64): bool {
  const victim = anyInnerLut();
  const isRepaired = victim >= 0 && removeAndRepair(victim, work + i64(budget)) && lutCount <= bestCount;
  if (isRepaired) keepAsBest();
  else returnToBest();
  return isRepaired;
}

export function workDone(): f64 {
  return f64(work);
}
