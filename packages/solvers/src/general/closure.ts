const ENDLESS = 2 ** 30;

/**
 * Picks the set of items with the most gain, where picking one may imply picking others. This is a minimum cut (Picard,
 * "Maximal Closure of a Graph and Applications to Combinatorial Problems", 1976), found by Dinitz's blocking flows.
 */
export class Closure {
  private readonly source: number;
  private readonly sink: number;
  /** Arcs come in pairs, so that `arc ^ 1` is the way back. Those of a vertex form a list that ends with -1. */
  private readonly firstArcs: Int32Array;
  private readonly nextArcs: number[] = [];
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  /** The arcs from the source to each vertex along arcs with room, or -1. */
  private readonly distances: Int32Array;

  /** Gains are whole numbers, and negative for a loss. `-Infinity` forbids an item. */
  constructor(gains: ArrayLike<number>) {
    this.source = gains.length;
    this.sink = gains.length + 1;
    this.firstArcs = new Int32Array(gains.length + 2).fill(-1);
    this.distances = new Int32Array(gains.length + 2);
    for (let item = 0; item < gains.length; item++) {
      if (gains[item] > 0) this.connect(this.source, item, gains[item]);
      if (gains[item] < 0) this.connect(item, this.sink, -gains[item]);
    }
  }

  /** If `item` is picked, so is `other`. */
  imply(item: number, other: number): void {
    this.connect(item, other, ENDLESS);
  }

  /** Keeps an item out of the set. */
  forbid(item: number): void {
    this.connect(item, this.sink, ENDLESS);
  }

  /** A flag for each item of the smallest best set. After further implications, it goes on from the flow that it has. */
  solve(): Uint8Array {
    while (this.measureDistances()) this.block();
    return Uint8Array.from(this.distances.subarray(0, this.source), (distance) => Number(distance >= 0));
  }

  private connect(tail: number, head: number, room: number): void {
    const arc = this.heads.length;
    this.heads.push(head, tail);
    this.room.push(room, 0);
    this.nextArcs.push(this.firstArcs[tail], this.firstArcs[head]);
    this.firstArcs[tail] = arc;
    this.firstArcs[head] = arc + 1;
  }

  /** Says whether the sink can be reached. */
  private measureDistances(): boolean {
    const { distances, heads } = this;
    const queue = [this.source];
    distances.fill(-1)[this.source] = 0;
    for (const vertex of queue) {
      for (let arc = this.firstArcs[vertex]; arc >= 0; arc = this.nextArcs[arc]) {
        if (this.room[arc] === 0 || distances[heads[arc]] >= 0) continue;
        distances[heads[arc]] = distances[vertex] + 1;
        queue.push(heads[arc]);
      }
    }
    return distances[this.sink] >= 0;
  }

  /** Fills all the shortest paths. */
  private block(): void {
    const { distances, heads, room } = this;
    const cursors = this.firstArcs.slice();
    const path: number[] = [];
    for (;;) {
      const vertex = path.length > 0 ? heads[path[path.length - 1]] : this.source;
      const arc = cursors[vertex];
      if (vertex === this.sink) this.fill(path.splice(0));
      else if (arc < 0) {
        if (path.pop() === undefined) return;
        distances[vertex] = -1;
      } else if (room[arc] > 0 && distances[heads[arc]] === distances[vertex] + 1) path.push(arc);
      else cursors[vertex] = this.nextArcs[arc];
    }
  }

  private fill(path: readonly number[]): void {
    const { room } = this;
    const flow = path.reduce((least, arc) => Math.min(least, room[arc]), ENDLESS);
    for (const arc of path) {
      room[arc] -= flow;
      room[arc ^ 1] += flow;
    }
  }
}
