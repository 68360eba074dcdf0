// The area and the pin delays of each size of LUT. Without a library, every LUT costs `LUT_FLOW` and `lutDelay`.
import { arrival, leafOf, sizeOf } from './graph';
import { lowestSlot, slotNode } from './slots';

/** The area of one plain LUT, in the fixed point of area flow. */
export const LUT_FLOW: i32 = 1 << 10;
/** The length of a row of `pinDelays`, which is more than any LUT has inputs. */
const ROW: i32 = 16;

export let hasLibrary: bool = false;
export const areas = changetype<StaticArray<i32>>(memory.data(ROW * 4, 8));
const pinDelays = changetype<StaticArray<i32>>(memory.data(ROW * ROW * 4, 8));
/** The arrival times of one cut's leaves, latest first. */
const times = changetype<StaticArray<i32>>(memory.data(ROW * 4, 8));

export function setLutArea(size: i32, area: f64): void {
  hasLibrary = true;
  areas[size] = max(1, i32(Math.round(area * f64(LUT_FLOW))));
}

export function setPinDelay(size: i32, rank: i32, ticks: i32): void {
  pinDelays[size * ROW + rank] = ticks;
}

/** The delay from the `rank`th latest input of a LUT. */
export function pinDelay(size: i32, rank: i32): i32 {
  return pinDelays[size * ROW + rank];
}

/** The area of the node's representative. */
export function areaOf(node: i32): i32 {
  return hasLibrary ? areas[sizeOf(node)] : LUT_FLOW;
}

/** Puts the time of a cut's next leaf among those of the `count` before it. */
export function addLeafTime(count: i32, time: i32): void {
  let place = count;
  for (; place > 0 && times[place - 1] < time; place--) times[place] = times[place - 1];
  times[place] = time;
}

/** When a LUT over the `size` leaves just added would give its value. */
export function arrivalOfLeaves(size: i32): i32 {
  let latest = times[0] + pinDelay(size, 0);
  for (let rank = 1; rank < size; rank++) latest = max(latest, times[rank] + pinDelay(size, rank));
  return latest;
}

export function arrivalOfMask(mask: u64): i32 {
  let size = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) addLeafTime(size++, arrival[slotNode[lowestSlot(rest)]]);
  return arrivalOfLeaves(size);
}

/** The delay of the pin that leaf `index` of the node's representative gets. */
export function delayOfLeaf(node: i32, index: i32): i32 {
  const time = arrival[leafOf(node, index)];
  let rank = 0;
  for (let other = 0; other < sizeOf(node); other++) {
    const otherTime = arrival[leafOf(node, other)];
    rank += i32(otherTime > time || (otherTime === time && other < index));
  }
  return pinDelay(sizeOf(node), rank);
}
