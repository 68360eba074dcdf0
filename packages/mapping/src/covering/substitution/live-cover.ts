import type { WorkLimit } from '@riffler/core';
import type { Schedule } from '@riffler/logic';
import { outputNodes } from '@riffler/netlist';
import { Heap } from '@riffler/solvers';
import type { Cover } from '../../cover/cover.ts';
import type { CutList } from '../../cuts/cut-list.ts';
import { firstGateOf } from '../../cuts/enumerator.ts';

/** Nodes that wait for an update, each once, in rising or falling order. */
class NodeQueue {
  private readonly heap: Heap<number> = new Heap();
  private readonly isWaiting: Uint8Array;
  private readonly direction: 1 | -1;

  constructor(nodeCount: number, direction: 1 | -1) {
    this.isWaiting = new Uint8Array(nodeCount);
    this.direction = direction;
  }

  add(node: number): void {
    if (this.isWaiting[node]) return;
    this.isWaiting[node] = 1;
    this.heap.push(node, this.direction * node);
  }

  /** The next node, or -1 if there is none that comes before `end`. */
  next(end: number = Infinity): number {
    if (this.heap.least >= end) return -1;
    const node = this.heap.pop();
    this.isWaiting[node] = 0;
    return node;
  }
}

/** A cover that keeps its readers, levels and required levels up to date while its cuts change. */
export class LiveCover {
  readonly cover: Cover;
  readonly firstGate: number;
  /** The LUTs that read each LUT. */
  readonly readers: number[][];
  readonly levels: Float64Array;
  readonly required: Float64Array;
  readonly isOutput: Uint8Array;
  private readonly deadlines: Float64Array;
  private readonly limit: WorkLimit;
  private readonly rising: NodeQueue;
  private readonly falling: NodeQueue;
  /** Pairs of a node and the level that it had before the trial. */
  private readonly trail: number[] = [];

  constructor(cover: Cover, schedule: Schedule, limit: WorkLimit) {
    const { subject } = cover;
    const { nodeCount } = subject;
    this.cover = cover;
    this.limit = limit;
    this.firstGate = firstGateOf(subject);
    this.readers = Array.from({ length: nodeCount }, () => []);
    this.levels = new Float64Array(nodeCount);
    this.levels.set(schedule.arrivals, this.firstGate - subject.inputCount);
    this.required = new Float64Array(nodeCount).fill(Infinity);
    this.deadlines = this.required.slice();
    this.isOutput = new Uint8Array(nodeCount);
    this.rising = new NodeQueue(nodeCount, 1);
    this.falling = new NodeQueue(nodeCount, -1);
    const references = cover.references();
    for (let node = this.firstGate; node < nodeCount; node++) {
      if (references[node] === 0) continue;
      this.levels[node] = this.levelOf(node);
      for (const leaf of this.gateLeaves(node)) this.readers[leaf].push(node);
    }
    outputNodes(subject).forEach((node, output) => {
      this.isOutput[node] = 1;
      // A cover is deeper than its network where a LUT ignores a leaf.
      this.deadlines[node] = Math.min(this.deadlines[node], Math.max(schedule.deadlines[output], this.levels[node]));
    });
    for (let node = nodeCount - 1; node >= this.firstGate; node--) this.required[node] = this.requiredOf(node);
  }

  /** Whether a LUT could read the node as things are. */
  isAvailable(node: number): boolean {
    return node < this.firstGate || this.isOutput[node] === 1 || this.readers[node].length > 0;
  }

  /** The leaves of a LUT that are LUTs. */
  gateLeaves(node: number): number[] {
    return this.cover.cut(node).filter((leaf) => leaf >= this.firstGate);
  }

  /** Supposes that a node had another level, until `endTrial`. */
  tryLevel(node: number, level: number): void {
    if (level === this.levels[node]) return;
    this.trail.push(node, this.levels[node]);
    this.levels[node] = level;
    for (const reader of this.readers[node]) this.rising.add(reader);
    this.limit.spend(4 * this.readers[node].length);
  }

  /** Works out what the trial does to the nodes before `end`. The level of `end` is left to the caller. */
  propagate(end: number): void {
    for (let node = this.rising.next(end + 1); node >= 0 && node < end; node = this.rising.next(end + 1)) {
      this.tryLevel(node, this.levelOf(node));
    }
  }

  endTrial(): void {
    const { trail } = this;
    while (this.rising.next() >= 0);
    for (let at = trail.length - 2; at >= 0; at -= 2) this.levels[trail[at]] = trail[at + 1];
    trail.length = 0;
  }

  /** Gives each of `roots` the cut at the same place in `picks`, and drops the LUTs that nothing reads then. */
  substitute(roots: readonly number[], picks: readonly number[], cuts: readonly CutList[]): void {
    const old = roots.map((root) => (this.isAvailable(root) ? this.gateLeaves(root) : []));
    roots.forEach((root, index) => {
      cuts[root].select(picks[index], this.cover, root);
      this.rising.add(root);
      for (const leaf of this.gateLeaves(root)) {
        this.readers[leaf].push(root);
        this.falling.add(leaf);
      }
    });
    const released = roots.flatMap((root, index) => old[index].map((leaf) => [leaf, root]));
    for (const [leaf, reader] of released) {
      this.readers[leaf].splice(this.readers[leaf].indexOf(reader), 1);
      this.falling.add(leaf);
      if (!this.isAvailable(leaf)) for (const below of this.gateLeaves(leaf)) released.push([below, leaf]);
    }
    this.propagate(Infinity);
    this.trail.length = 0;
    for (let node = this.falling.next(); node >= 0; node = this.falling.next()) {
      const required = this.requiredOf(node);
      if (required === this.required[node]) continue;
      this.required[node] = required;
      for (const leaf of this.gateLeaves(node)) this.falling.add(leaf);
    }
  }

  private levelOf(node: number): number {
    const { cover, levels } = this;
    let height = 0;
    for (let index = 0; index < cover.sizes[node]; index++) height = Math.max(height, levels[cover.leaf(node, index)]);
    return height + 1;
  }

  private requiredOf(node: number): number {
    let required = this.deadlines[node];
    for (const reader of this.readers[node]) required = Math.min(required, this.required[reader] - 1);
    this.limit.spend(8 + this.readers[node].length);
    return required;
  }
}
