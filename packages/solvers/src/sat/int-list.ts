import { withRoom } from '@riffler/netlist';

/** A list of integers that keeps its storage when `size` is lowered. */
export class IntList {
  items: Int32Array = new Int32Array(64);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = withRoom(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }
}
