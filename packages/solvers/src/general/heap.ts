/** A binary heap that gives the item of least priority first. */
export class Heap<Item> {
  private readonly items: Item[] = [];
  private readonly priorities: number[] = [];

  get size(): number {
    return this.items.length;
  }

  /** The priority of the next item, or `Infinity` if there is none. */
  get least(): number {
    return this.size > 0 ? this.priorities[0] : Infinity;
  }

  push(item: Item, priority: number): void {
    let at = this.size;
    while (at > 0 && this.priorities[(at - 1) >> 1] > priority) at = this.move((at - 1) >> 1, at);
    this.items[at] = item;
    this.priorities[at] = priority;
  }

  /** The heap must not be empty. */
  pop(): Item {
    const { items, priorities } = this;
    const first = items[0];
    const last = this.size - 1;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priorities[last]) break;
      at = this.move(child, at);
    }
    this.move(last, at);
    items.pop();
    priorities.pop();
    return first;
  }

  private move(from: number, to: number): number {
    this.items[to] = this.items[from];
    this.priorities[to] = this.priorities[from];
    return from;
  }
}
