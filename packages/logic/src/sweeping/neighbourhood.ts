import { type Aig, nodeOf } from '@riffler/netlist';

const MOST_BELOW = 96;
const MOST_NODES = 512;
const MOST_FANOUTS = 400;

/** The nodes around a node of a growing graph: a little of its cone, and what else is built on that alone. */
export class Neighbourhood {
  /** The result of `collect`, nearest first. */
  readonly nodes: Int32Array = new Int32Array(MOST_NODES);
  private size: number = 0;
  private readonly aig: Aig;
  /** Fanouts as linked lists of pins, latest first. A pin is twice its node, plus 1 on the right; 0 ends a list. */
  private readonly firstPins: Int32Array;
  private readonly nextPins: Int32Array;
  private linked: number;
  private readonly stamps: Int32Array;
  private stamp: number = 0;

  /** The graph may grow to `capacity` nodes. */
  constructor(aig: Aig, capacity: number) {
    this.aig = aig;
    this.firstPins = new Int32Array(capacity);
    this.nextPins = new Int32Array(2 * capacity);
    this.stamps = new Int32Array(capacity);
    this.linked = aig.firstAnd;
  }

  /** Returns how many nodes it found. */
  collect(root: number): number {
    const { aig, nodes, firstPins, nextPins } = this;
    for (; this.linked < aig.nodeCount; this.linked++) {
      this.link(nodeOf(aig.left[this.linked]), 2 * this.linked);
      this.link(nodeOf(aig.right[this.linked]), 2 * this.linked + 1);
    }
    this.stamp++;
    this.size = 0;
    this.add(root);
    for (let at = 0; at < this.size && this.size < MOST_BELOW; at++) {
      if (!aig.isAnd(nodes[at])) continue;
      this.add(nodeOf(aig.left[nodes[at]]));
      this.add(nodeOf(aig.right[nodes[at]]));
    }
    for (let at = 0; at < this.size && this.size < MOST_NODES; at++) {
      let pin = firstPins[nodes[at]];
      for (let seen = 0; pin !== 0 && seen < MOST_FANOUTS; seen++, pin = nextPins[pin]) {
        const other = pin & 1 ? aig.left[pin >> 1] : aig.right[pin >> 1];
        if (this.stamps[nodeOf(other)] === this.stamp) this.add(pin >> 1);
      }
    }
    return this.size;
  }

  private link(node: number, pin: number): void {
    this.nextPins[pin] = this.firstPins[node];
    this.firstPins[node] = pin;
  }

  private add(node: number): void {
    if (this.stamps[node] === this.stamp || this.size === MOST_NODES) return;
    this.stamps[node] = this.stamp;
    this.nodes[this.size++] = node;
  }
}
