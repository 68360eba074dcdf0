import { literalOf } from '@riffler/netlist';

/** Signals that have so far been seen to be equal or complementary. Classes only ever split. */
export class SignalClasses {
  /** For each node, the literal that it is taken to equal: that of the first node of its class. */
  readonly leaders: Int32Array;
  /** How often a node has got a new leader. */
  changes: number = 0;
  /** The first `size` entries are the nodes that follow another, in order. */
  private readonly followers: Int32Array;
  private size: number;
  private readonly newLeaders: Map<number, number> = new Map();

  /** Takes each candidate for the constant that it is in the lowest bit of `values`. */
  constructor(nodeCount: number, candidates: readonly number[], values: Int32Array) {
    this.leaders = new Int32Array(nodeCount).map((_, node) => literalOf(node));
    this.followers = Int32Array.from(candidates).sort();
    this.size = candidates.length;
    for (const node of candidates) this.leaders[node] = values[node] & 1;
  }

  /** The bits of `values` in which every node equals its leader. */
  agreement(values: Int32Array): number {
    const { leaders, followers, size } = this;
    let faults = 0;
    for (let at = 0; at < size; at++) {
      const node = followers[at];
      faults |= values[node] ^ values[leaders[node] >> 1] ^ -(leaders[node] & 1);
    }
    return ~faults;
  }

  /** Splits the classes by those bits of `values` that are in `lanes`. Says whether any did split. */
  refine(values: Int32Array, lanes: number): boolean {
    const { leaders, followers, size, newLeaders, changes } = this;
    this.size = 0;
    for (let at = 0; at < size; at++) {
      const node = followers[at];
      const leader = leaders[node];
      const difference = (values[node] ^ values[leader >> 1] ^ -(leader & 1)) & lanes;
      if (difference !== 0) {
        const key = (leader >> 1) * 2 ** 32 + (difference >>> 0);
        if (!newLeaders.has(key)) newLeaders.set(key, literalOf(node) ^ (leader & 1));
        leaders[node] = (newLeaders.get(key) ?? 0) ^ (leader & 1);
        this.changes++;
      }
      if (leaders[node] >> 1 !== node) followers[this.size++] = node;
    }
    if (this.changes === changes) return false;
    newLeaders.clear();
    return true;
  }

  /** Gives up on a node that follows another. */
  release(node: number): void {
    this.leaders[node] = literalOf(node);
    this.changes++;
  }
}
