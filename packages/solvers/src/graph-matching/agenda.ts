import { NONE } from './graph.ts';

/** A binary min-heap of items, each of which is due at one time. */
export class Agenda {
  private readonly items: Int32Array;
  /** By heap position, like `items`. */
  private readonly times: Float64Array;
  private readonly position: Int32Array;
  private length = 0;

  constructor(itemCount: number) {
    this.items = new Int32Array(itemCount);
    this.times = new Float64Array(itemCount);
    this.position = new Int32Array(itemCount).fill(NONE);
  }

  get firstItem(): number {
    return this.items[0];
  }

  get firstTime(): number {
    return this.length > 0 ? this.times[0] : Infinity;
  }

  /** Replaces the item's time, if it has one. */
  schedule(item: number, time: number): void {
    this.settle(this.position[item] === NONE ? this.length++ : this.position[item], item, time);
  }

  cancel(item: number): void {
    const hole = this.position[item];
    if (hole === NONE) return;
    this.position[item] = NONE;
    const last = --this.length;
    if (hole < last) this.settle(hole, this.items[last], this.times[last]);
  }

  private settle(start: number, item: number, time: number): void {
    const { items, times, length } = this;
    let hole = start;
    while (hole > 0 && times[(hole - 1) >> 1] > time) {
      const parent = (hole - 1) >> 1;
      this.place(hole, items[parent], times[parent]);
      hole = parent;
    }
    for (let child = 2 * hole + 1; child < length; child = 2 * hole + 1) {
      if (child + 1 < length && times[child + 1] < times[child]) child++;
      if (times[child] >= time) break;
      this.place(hole, items[child], times[child]);
      hole = child;
    }
    this.place(hole, item, time);
  }

  private place(position: number, item: number, time: number): void {
    this.items[position] = item;
    this.times[position] = time;
    this.position[item] = position;
  }
}
