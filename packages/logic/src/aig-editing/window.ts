import { variableWord, withRoom, wordCount } from '@riffler/netlist';
import type { AigEditor } from './editor.ts';

/** The most ANDs between a root and its leaves. */
const LARGEST_CONE = 100;

/**
 * The logic above a reconvergence-driven cut of one node, with truth tables (Mishchenko and Brayton, "Scalable Logic
 * Synthesis using a Simple Circuit Structure", 2006).
 */
export class CutWindow {
  /** The leaves, then the cone in topological order up to the root, then whatever `extend` added. */
  readonly nodes: Int32Array;
  size: number = 0;
  leafCount: number = 0;
  /** After `simulate`, the table of `nodes[i]` is the `words` words from `tables[i * words]`. */
  readonly tables: Int32Array;
  words: number = 1;

  private readonly editor: AigEditor;
  private readonly maxLeaves: number;
  private readonly cone: Int32Array = new Int32Array(LARGEST_CONE);
  private coneSize: number = 0;
  private stamps: Int32Array = new Int32Array(0);
  private stamp: number = 0;
  /** For a node of the window: how often the cone reads it while that grows, and afterwards its place in `nodes`. */
  private places: Int32Array = new Int32Array(0);

  constructor(editor: AigEditor, maxLeaves: number, extraNodes: number = 0) {
    this.editor = editor;
    this.maxLeaves = maxLeaves;
    this.nodes = new Int32Array(maxLeaves + 2 + LARGEST_CONE + extraNodes);
    this.tables = new Int32Array(this.nodes.length * wordCount(maxLeaves));
  }

  /** Grows a cut from `root`, always through the leaf that adds fewest leaves. `fanoutFree` keeps out shared nodes. */
  open(root: number, fanoutFree: boolean = false): void {
    const { nodes, editor } = this;
    if (this.stamps.length < editor.nodeCount) {
      this.stamps = withRoom(this.stamps, editor.nodeCount);
      this.places = withRoom(this.places, editor.nodeCount);
    }
    this.stamp++;
    this.leafCount = 0;
    this.coneSize = 0;
    this.stamps[root] = this.stamp;
    this.expand(root);
    while (this.coneSize < LARGEST_CONE) {
      const cheapest = this.cheapestLeaf(fanoutFree);
      if (cheapest < 0) break;
      const leaf = nodes[cheapest];
      nodes[cheapest] = nodes[--this.leafCount];
      this.expand(leaf);
    }
    this.size = this.leafCount + this.coneSize;
  }

  /** Dereferences the root's fanout-free cone down to the leaves, or with `change` 1 restores it. Returns its size. */
  shiftCone(change: 1 | -1): number {
    const { references } = this.editor;
    for (let at = 0; at < this.leafCount; at++) references[this.nodes[at]]++;
    const size = this.editor.shiftCone(this.cone[0], change);
    for (let at = 0; at < this.leafCount; at++) references[this.nodes[at]]--;
    return size;
  }

  /** Fills in the cone and the tables, with leaf `i` as variable `i`. */
  simulate(): void {
    const { nodes, tables, leafCount } = this;
    const { levels } = this.editor;
    const words = wordCount(leafCount);
    this.words = words;
    for (let leaf = 0; leaf < leafCount; leaf++) {
      this.places[nodes[leaf]] = leaf;
      for (let word = 0; word < words; word++) tables[leaf * words + word] = variableWord(leaf, word);
    }
    for (let end = leafCount; end < this.size; end++) {
      const node = this.cone[this.size - 1 - end];
      let at = end;
      for (; at > leafCount && levels[nodes[at - 1]] > levels[node]; at--) nodes[at] = nodes[at - 1];
      nodes[at] = node;
    }
    for (let place = leafCount; place < this.size; place++) this.evaluate(place);
  }

  contains(node: number): boolean {
    return this.stamps[node] === this.stamp;
  }

  /** Adds a node whose fanins are in the window. */
  extend(node: number): void {
    this.stamps[node] = this.stamp;
    this.nodes[this.size] = node;
    this.evaluate(this.size++);
  }

  private cheapestLeaf(fanoutFree: boolean): number {
    const { nodes, stamps, stamp } = this;
    const { left, right, levels, references, inputCount } = this.editor;
    let cheapest = -1;
    let least = Math.min(2, this.maxLeaves + 1 - this.leafCount);
    let latest = -1;
    for (let at = 0; at < this.leafCount; at++) {
      const leaf = nodes[at];
      if (leaf <= inputCount || (fanoutFree && references[leaf] > this.places[leaf])) continue;
      const added = (stamps[left[leaf] >> 1] === stamp ? 0 : 1) + (stamps[right[leaf] >> 1] === stamp ? 0 : 1);
      if (added > least || (added === least && levels[leaf] <= latest)) continue;
      cheapest = at;
      least = added;
      latest = levels[leaf];
    }
    return cheapest;
  }

  private expand(node: number): void {
    this.cone[this.coneSize++] = node;
    this.reach(this.editor.left[node] >> 1);
    this.reach(this.editor.right[node] >> 1);
  }

  private reach(node: number): void {
    if (this.stamps[node] === this.stamp) this.places[node]++;
    else {
      this.stamps[node] = this.stamp;
      this.places[node] = 1;
      this.nodes[this.leafCount++] = node;
    }
  }

  private evaluate(place: number): void {
    const { tables, words, places } = this;
    const node = this.nodes[place];
    const left = this.editor.left[node];
    const right = this.editor.right[node];
    const a = places[left >> 1] * words;
    const b = places[right >> 1] * words;
    const start = place * words;
    places[node] = place;
    for (let word = 0; word < words; word++) {
      tables[start + word] = (tables[a + word] ^ -(left & 1)) & (tables[b + word] ^ -(right & 1));
    }
  }
}
