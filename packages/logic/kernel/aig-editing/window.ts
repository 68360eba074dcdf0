import { withRoom } from '../../../netlist/kernel/columns';
import { variableVector } from '../tables';
import { capacity, isAnd, left, levels, references, right, shiftCone } from './graph';

/** The most ANDs between a root and its leaves. */
const LARGEST_CONE: i32 = 100;
/** The variables that vary inside one vector of a table. */
const VECTOR_VARIABLES: i32 = 7;

export function vectorCount(variables: i32): i32 {
  return 1 << max(0, variables - VECTOR_VARIABLES);
}

/**
 * The logic above a reconvergence-driven cut of one node, with truth tables (Mishchenko and Brayton, "Scalable Logic
 * Synthesis using a Simple Circuit Structure", 2006).
 */
export class Window {
  /** The leaves, then the cone in topological order up to the root, then whatever `extend` added. */
  nodes: StaticArray<i32>;
  size: i32 = 0;
  leafCount: i32 = 0;
  /** After `simulate`, the table of `nodes[i]` is the `vectors` vectors from `tables[i * vectors]`. */
  tables: StaticArray<v128>;
  vectors: i32 = 1;

  private maxLeaves: i32;
  private cone: StaticArray<i32> = new StaticArray<i32>(LARGEST_CONE);
  private coneSize: i32 = 0;
  private stamps: StaticArray<i32> = new StaticArray<i32>(0);
  private stamp: i32 = 0;
  /** For a node of the window: how often the cone reads it while that grows, and afterwards its place in `nodes`. */
  private places: StaticArray<i32> = new StaticArray<i32>(0);

  constructor(maxLeaves: i32, extraNodes: i32) {
    const room = maxLeaves + 2 + LARGEST_CONE + extraNodes;
    this.maxLeaves = maxLeaves;
    this.nodes = new StaticArray<i32>(room);
    this.tables = new StaticArray<v128>(room * vectorCount(maxLeaves));
  }

  /** Grows a cut from `root`, always through the leaf that adds fewest leaves. `fanoutFree` keeps out shared nodes. */
  open(root: i32, fanoutFree: bool): void {
    if (this.stamps.length < capacity()) {
      this.stamps = withRoom(this.stamps, capacity());
      this.places = withRoom(this.places, capacity());
    }
    this.leafCount = 0;
    this.coneSize = 0;
    this.stamps[root] = ++this.stamp;
    this.expand(root);
    while (this.coneSize < LARGEST_CONE) {
      const cheapest = this.cheapestLeaf(fanoutFree);
      if (cheapest < 0) break;
      const leaf = this.nodes[cheapest];
      this.nodes[cheapest] = this.nodes[--this.leafCount];
      this.expand(leaf);
    }
    this.size = this.leafCount + this.coneSize;
  }

  /** Dereferences the root's fanout-free cone down to the leaves, or with `change` 1 restores it. Returns its size. */
  shiftCone(change: i32): i32 {
    for (let at = 0; at < this.leafCount; at++) references[this.nodes[at]]++;
    const size = shiftCone(this.cone[0], change);
    for (let at = 0; at < this.leafCount; at++) references[this.nodes[at]]--;
    return size;
  }

  /** Fills in the cone and the tables, with leaf `i` as variable `i`. */
  simulate(): void {
    const nodes = this.nodes;
    const leafCount = this.leafCount;
    const vectors = vectorCount(leafCount);
    this.vectors = vectors;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      this.places[nodes[leaf]] = leaf;
      for (let vector = 0; vector < vectors; vector++)
        this.tables[leaf * vectors + vector] = variableVector(leaf, vector);
    }
    for (let end = leafCount; end < this.size; end++) {
      const node = this.cone[this.size - 1 - end];
      let at = end;
      for (; at > leafCount && levels[nodes[at - 1]] > levels[node]; at--) nodes[at] = nodes[at - 1];
      nodes[at] = node;
    }
    for (let place = leafCount; place < this.size; place++) this.evaluate(place);
  }

  @inline
  contains(node: i32): bool {
    return this.stamps[node] === this.stamp;
  }

  /** Adds a node whose fanins are in the window. */
  extend(node: i32): void {
    this.stamps[node] = this.stamp;
    this.nodes[this.size] = node;
    this.evaluate(this.size++);
  }

  /** One vector of the table of a factor, which is twice a place, plus 1 to negate it. */
  @inline
  vectorOf(factor: i32, vector: i32): v128 {
    return v128.xor(this.tables[(factor >> 1) * this.vectors + vector], i32x4.splat(-(factor & 1)));
  }

  private cheapestLeaf(fanoutFree: bool): i32 {
    let cheapest = -1;
    let least = min(2, this.maxLeaves + 1 - this.leafCount);
    let latest = -1;
    for (let at = 0; at < this.leafCount; at++) {
      const leaf = this.nodes[at];
      if (!isAnd(leaf) || (fanoutFree && references[leaf] > this.places[leaf])) continue;
      const added = i32(!this.contains(left[leaf] >> 1)) + i32(!this.contains(right[leaf] >> 1));
      if (added > least || (added === least && levels[leaf] <= latest)) continue;
      cheapest = at;
      least = added;
      latest = levels[leaf];
    }
    return cheapest;
  }

  private expand(node: i32): void {
    this.cone[this.coneSize++] = node;
    this.reach(left[node] >> 1);
    this.reach(right[node] >> 1);
  }

  @inline
  private reach(node: i32): void {
    if (this.contains(node)) this.places[node]++;
    else {
      this.stamps[node] = this.stamp;
      this.places[node] = 1;
      this.nodes[this.leafCount++] = node;
    }
  }

  private evaluate(place: i32): void {
    const node = this.nodes[place];
    const a = 2 * this.places[left[node] >> 1] + (left[node] & 1);
    const b = 2 * this.places[right[node] >> 1] + (right[node] & 1);
    this.places[node] = place;
    for (let vector = 0; vector < this.vectors; vector++) {
      this.tables[place * this.vectors + vector] = v128.and(this.vectorOf(a, vector), this.vectorOf(b, vector));
    }
  }
}
