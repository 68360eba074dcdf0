import type { EditableNetwork } from '@riffler/logic';

export interface WindowLimits {
  /** LUTs after the pivot that may hide a change of it. */
  readonly observers: number;
  readonly divisors: number;
  /** Further nodes that a proof may use. */
  readonly cone: number;
}

/** How many readers of one divisor are considered as further divisors. Later windows go on where this one stopped. */
const READERS_SCANNED = 24;

/** In nodes, inputs included. */
const SMALL_CONE = 150;

/** The neighbourhood of one LUT, the pivot. */
export class Window {
  pivot: number = 0;
  /** The pivot and then the LUTs that may change with it, in topological order. */
  readonly observers: Int32Array;
  observerCount: number = 0;
  /** The observers whose values must stay as they are. Every path from the pivot to an output passes through one. */
  readonly roots: Int32Array;
  rootCount: number = 0;
  /** Nodes that the pivot could read without a cycle or a late output. Its own fanins come first, in their order. */
  readonly divisors: Int32Array;
  divisorCount: number = 0;
  /** After `close`: the LUTs that a proof knows, in topological order, and the nodes that it takes to be free. */
  readonly inner: Int32Array;
  innerCount: number = 0;
  readonly leaves: Int32Array;
  leafCount: number = 0;

  private readonly network: EditableNetwork;
  private readonly limits: WindowLimits;
  /** Every node met so far. Those before `expanded` have all their fanins in the list. */
  private readonly members: Int32Array;
  private memberCount: number = 0;
  private expanded: number = 0;
  // A node is in one of these sets while its entry equals `stamp`.
  private readonly memberStamps: Int32Array;
  private readonly observerStamps: Int32Array;
  private readonly innerStamps: Int32Array;
  private stamp: number = 0;
  private readonly keys: Float64Array;

  constructor(network: EditableNetwork, limits: WindowLimits) {
    const most = SMALL_CONE + limits.divisors + limits.cone + (limits.observers + 3) * (network.lutSize + 1);
    this.network = network;
    this.limits = limits;
    this.observers = new Int32Array(limits.observers + 1);
    this.roots = new Int32Array(limits.observers + 1);
    this.divisors = new Int32Array(limits.divisors + network.lutSize);
    this.members = new Int32Array(most);
    this.inner = new Int32Array(most);
    this.leaves = new Int32Array(most);
    this.keys = new Float64Array(most);
    this.memberStamps = new Int32Array(network.capacity);
    this.observerStamps = new Int32Array(network.capacity);
    this.innerStamps = new Int32Array(network.capacity);
  }

  /** Finds the observers, the roots and the divisors. */
  open(pivot: number): void {
    this.pivot = pivot;
    const mayChange = this.limits.observers > 0 && this.hasSmallCone();
    this.stamp++;
    this.findObservers(mayChange ? this.observers.length : 1);
    this.findDivisors();
  }

  /** Finds the inner nodes and the leaves, which most windows never need. */
  close(): void {
    const { members, innerStamps, stamp } = this;
    for (let at = 0; at < this.observerCount; at++) this.meet(this.observers[at]);
    for (let at = 0; at < this.observerCount; at++) this.expand(this.observers[at]);
    this.expandUntil(this.memberCount + this.limits.cone);
    this.innerCount = 0;
    this.leafCount = 0;
    for (let at = 0; at < this.memberCount; at++) {
      const node = members[at];
      if (node >= this.network.inputCount && this.readsOnlyMembers(node)) {
        innerStamps[node] = stamp;
        this.inner[this.innerCount++] = node;
      } else this.leaves[this.leafCount++] = node;
    }
    this.sort(this.inner, this.innerCount);
  }

  isObserver(node: number): boolean {
    return this.observerStamps[node] === this.stamp;
  }

  isInner(node: number): boolean {
    return this.innerStamps[node] === this.stamp;
  }

  /**
   * A proof of the whole result leans on nodes that still compute what they did. It can do without them near the inputs,
   * so only there may a LUT change its function.
   */
  private hasSmallCone(): boolean {
    this.stamp++;
    this.startCone(SMALL_CONE);
    return this.expanded === this.memberCount;
  }

  private startCone(memberCount: number): void {
    this.memberCount = 0;
    this.expanded = 0;
    this.expand(this.pivot);
    this.expandUntil(memberCount);
  }

  private findObservers(most: number): void {
    const { observers, observerStamps, stamp } = this;
    const { readerCounts, outputUses, firstPin, nextPin, shift } = this.network;
    observers[0] = this.pivot;
    observerStamps[this.pivot] = stamp;
    let count = 1;
    this.rootCount = 0;
    for (let at = 0; at < count; at++) {
      const node = observers[at];
      if (outputUses[node] > 0 || count + readerCounts[node] > most) {
        this.roots[this.rootCount++] = node;
        continue;
      }
      for (let pin = firstPin[node], left = readerCounts[node]; left > 0; left--, pin = nextPin[pin]) {
        if (observerStamps[pin >> shift] === stamp) continue;
        observerStamps[pin >> shift] = stamp;
        observers[count++] = pin >> shift;
      }
    }
    this.observerCount = count;
    this.sort(observers, count);
  }

  /** The nearest nodes of the pivot's cone, and then LUTs that read nothing but divisors. */
  private findDivisors(): void {
    const { members, memberStamps, stamp, pivot, limits } = this;
    const { readerCounts, firstPin, nextPin, shift, arrival, required } = this.network;
    this.startCone(limits.divisors >> 1);
    const latest = required[pivot] - 1;
    for (let at = 0; at < this.memberCount && this.memberCount < limits.divisors; at++) {
      const node = members[at];
      let pin = firstPin[node];
      for (let left = Math.min(readerCounts[node], READERS_SCANNED); left > 0; left--, pin = nextPin[pin]) {
        const reader = pin >> shift;
        if (memberStamps[reader] === stamp || reader === pivot || arrival[reader] > latest) continue;
        if (this.memberCount < limits.divisors && this.readsOnlyMembers(reader)) this.meet(reader);
      }
      firstPin[node] = pin;
    }
    this.divisorCount = this.memberCount;
    for (let at = 0; at < this.memberCount; at++) this.divisors[at] = members[at];
  }

  private expandUntil(memberCount: number): void {
    while (this.expanded < this.memberCount && this.memberCount < memberCount)
      this.expand(this.members[this.expanded++]);
  }

  private expand(node: number): void {
    const { drivers, shift, sizes } = this.network;
    for (let pin = node << shift, end = pin + sizes[node]; pin < end; pin++) this.meet(drivers[pin]);
  }

  private meet(node: number): void {
    if (this.memberStamps[node] === this.stamp) return;
    this.memberStamps[node] = this.stamp;
    this.members[this.memberCount++] = node;
  }

  private readsOnlyMembers(node: number): boolean {
    const { drivers, shift, sizes } = this.network;
    for (let pin = node << shift, end = pin + sizes[node]; pin < end; pin++) {
      if (this.memberStamps[drivers[pin]] !== this.stamp) return false;
    }
    return true;
  }

  /** Into topological order. A key holds the whole levels and the node, so that the built-in numeric sort serves. */
  private sort(nodes: Int32Array, count: number): void {
    const { arrival, capacity } = this.network;
    if (count < 2) return;
    const keys = this.keys.subarray(0, count);
    for (let at = 0; at < count; at++) keys[at] = Math.floor(arrival[nodes[at]]) * capacity + nodes[at];
    keys.sort();
    for (let at = 0; at < count; at++) nodes[at] = keys[at] - Math.floor(keys[at] / capacity) * capacity;
  }
}
