import { fanoutCounts, type Logic, levelsOf, Random } from '@riffler/netlist';
import type { Wires } from './wires.ts';

/** The gates in a topological order, of which part `i` has `order[starts[i] .. starts[i + 1])`. So no parts form a loop. */
export interface Layout {
  readonly order: Int32Array;
  readonly starts: readonly number[];
}

/** How far a border may move from its even place to where fewer nets cross it, as a share of a part. */
const PLAY = 0.1;
const GOLDEN_RATIO = 0.618034;

/** Parts of at most about `size` gates. Another `seed` gives other borders. */
export function layOut(logic: Logic, wires: Wires, size: number, seed: number): Layout {
  const order = new Neighbours(logic, wires).inOrder(seed);
  const crossings = crossingsOf(order, wires, logic.nodeCount);
  // An even number keeps two threads busy to the end.
  const count = order.length <= size ? 1 : 2 * Math.ceil(order.length / size / 2);
  const length = order.length / count;
  const shift = count === 1 || seed === 0 ? 1 : 0.25 + 0.5 * Math.abs((seed * GOLDEN_RATIO) % 1);
  const starts = [0];
  for (let border = shift; border < count; border++) {
    const last = Math.min(order.length - 1, (border + PLAY) * length);
    let best = Math.max(starts[starts.length - 1] + 1, Math.floor((border - PLAY) * length));
    for (let place = best; place <= last; place++) if (crossings[place] < crossings[best]) best = place;
    if (best < order.length) starts.push(best);
  }
  return { order, starts: [...starts, order.length] };
}

/** For each place in the order, how many gates before it are read from it onwards. */
function crossingsOf(order: Int32Array, { starts, fanins }: Wires, nodeCount: number): Int32Array {
  const lastRead = new Int32Array(nodeCount);
  for (let place = 0; place < order.length; place++) {
    for (let at = starts[order[place]]; at < starts[order[place] + 1]; at++) lastRead[fanins[at]] = place;
  }
  const crossings = new Int32Array(order.length + 1);
  for (let place = 0; place < order.length; place++) {
    crossings[place + 1]++;
    crossings[Math.max(place, lastRead[order[place]]) + 1]--;
  }
  for (let place = 1; place < crossings.length; place++) crossings[place] += crossings[place - 1];
  return crossings;
}

/**
 * Lists the cones of the outputs one after another. The next is always one that shares a net with those so far, and of
 * such nets one with few readers: an enable that a thousand gates read says little about which belong together.
 */
class Neighbours {
  private readonly wires: Wires;
  private readonly levels: Int32Array;
  private readonly uses: Int32Array;
  /** The readers of `node` that have not been looked at are `readers[cursors[node] .. ends[node])`. */
  private readonly readers: Int32Array;
  private readonly cursors: Int32Array;
  private readonly ends: Int32Array;
  private readonly met: Uint8Array;
  /** The nets met so far that may have further readers, by the logarithm of their fanout. */
  private readonly waiting: number[][] = Array.from({ length: 33 }, () => []);
  private readonly order: Int32Array;
  private readonly path: Int32Array;
  private count: number = 0;

  constructor(logic: Logic, wires: Wires) {
    const { nodeCount } = logic;
    const { starts, fanins } = wires;
    this.wires = wires;
    this.levels = levelsOf(logic);
    this.uses = fanoutCounts(logic);
    this.cursors = new Int32Array(nodeCount);
    for (let node = 1; node < nodeCount; node++) this.cursors[node] = this.cursors[node - 1] + this.uses[node - 1];
    this.ends = this.cursors.slice();
    this.readers = new Int32Array(starts[nodeCount] + logic.outputs.length);
    for (let node = wires.firstGate; node < nodeCount; node++) {
      if (this.uses[node] === 0) continue;
      for (let at = starts[node]; at < starts[node + 1]; at++) this.readers[this.ends[fanins[at]]++] = node;
    }
    this.met = new Uint8Array(nodeCount);
    this.path = new Int32Array(nodeCount);
    this.order = new Int32Array(nodeCount - wires.firstGate);
  }

  inOrder(seed: number): Int32Array {
    const { firstGate } = this.wires;
    const gates = this.order.length;
    const first = seed === 0 || gates === 0 ? 0 : new Random(seed).below(gates);
    for (let turn = 0; turn < gates; turn++) {
      let gate = firstGate + ((first + turn) % gates);
      if (this.met[gate] || this.uses[gate] === 0) continue;
      for (; gate >= 0; gate = this.nextNeighbour()) this.listCone(this.outputBehind(gate));
    }
    return this.order.subarray(0, this.count);
  }

  /** A gate that is still to be listed and reads a net that has been met, or -1. */
  private nextNeighbour(): number {
    const { readers, cursors, ends, met } = this;
    for (let magnitude = 0; magnitude < this.waiting.length; magnitude++) {
      for (const nets = this.waiting[magnitude]; nets.length > 0; nets.pop()) {
        const net = nets[nets.length - 1];
        while (cursors[net] < ends[net] && met[readers[cursors[net]]]) cursors[net]++;
        if (cursors[net] < ends[net]) return readers[cursors[net]];
      }
    }
    return -1;
  }

  private outputBehind(gate: number): number {
    let node = gate;
    while (this.cursors[node] < this.ends[node]) node = this.readers[this.cursors[node]];
    return node;
  }

  /** Depth first, with the deepest fanin first, so that the logic beside a long path stands next to where it joins. */
  private listCone(root: number): void {
    const { met, levels } = this;
    const { starts, fanins, firstGate } = this.wires;
    const { path } = this;
    path[0] = root;
    for (let top = 0; top >= 0;) {
      const node = path[top];
      let deepest = -1;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        if (!met[fanins[at]] && (deepest < 0 || levels[fanins[at]] > levels[deepest])) deepest = fanins[at];
      }
      if (deepest >= 0) {
        path[++top] = deepest;
        continue;
      }
      top--;
      met[node] = 1;
      if (node >= firstGate) this.order[this.count++] = node;
      const fanout = this.ends[node] - this.cursors[node];
      if (fanout > 1) this.waiting[32 - Math.clz32(fanout)].push(node);
    }
  }
}
