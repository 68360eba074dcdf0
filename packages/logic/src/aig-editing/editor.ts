import { z } from '@riffler/core';
import { Aig, fanoutCounts, literalOf, nodeOf, not, outputNodes, translate, withRoom } from '@riffler/netlist';
import { carryNames, inputImages } from './copying.ts';

/** What a restructuring pass may do to the depth. */
export interface LevelRules {
  /** Whether no output may end up later than the latest one is now. */
  readonly preserveLevels: boolean;
  /** The level of each input, by position. Missing ones are 0. */
  readonly inputLevels?: ArrayLike<number>;
  /** The levels that follow each output, likewise. */
  readonly outputLevels?: ArrayLike<number>;
  readonly progress?: (done: number, total: number) => void;
}

const PROGRESS_STEP = 1024;
const NEVER = 0x3fffffff;

/**
 * An AIG whose nodes are offered for replacement once each, from the inputs to the outputs.
 *
 * A node that has had its turn, or that a replacement reads, is *settled*: its fanins are settled and never change, so
 * whatever a pass has computed for it stays true. The node whose turn it is has no settled reader, so replacing it only
 * leaves a forwarding literal, which each reader picks up on its own turn. No change spreads, and a sweep is linear.
 * A node without references is dead, but stays in the hash table and may come back.
 */
export class AigEditor {
  /** The options that every pass which replaces nodes one by one has. */
  static readonly options = {
    zeroGain: z
      .boolean()
      .default(false)
      .describe('Also make changes that save nothing, to open new ones to later passes'),
    preserveLevels: z.boolean().default(true).describe('Never make the AIG deeper'),
  };

  readonly inputCount: number;
  nodeCount: number;
  left: Int32Array;
  right: Int32Array;
  references: Int32Array;
  levels: Int32Array;
  /** The highest level that each node of the source may have. */
  readonly required: Int32Array;
  /** The settled ANDs, each after its fanins. */
  order: Int32Array;
  settledCount: number = 0;
  /** Lists of readers, some of them dead: `firstEdge[node]` and `nextEdge[edge]` are an edge, or 0 at the end. */
  firstEdge: Int32Array;
  nextEdge: Int32Array;
  edgeReader: Int32Array;

  private readonly source: Aig;
  private readonly progress: LevelRules['progress'];
  private edgeCount: number = 1;
  /** The literal that stands for each node: its own, unless it was replaced. */
  private forward: Int32Array;
  private settled: Uint8Array;
  private readonly buckets: Int32Array;
  private nextInBucket: Int32Array;
  private stack: Int32Array;

  /** `source` must have no unread nodes, as after `toAig`. */
  constructor(source: Aig, { preserveLevels, inputLevels = [], outputLevels = [], progress }: LevelRules) {
    const room = source.nodeCount + (source.nodeCount >> 2) + 64;
    const column = (values: ArrayLike<number> = []): Int32Array => {
      const filled = new Int32Array(room);
      filled.set(values);
      return filled;
    };
    this.source = source;
    this.progress = progress;
    this.inputCount = source.inputCount;
    this.nodeCount = source.nodeCount;
    this.left = column(source.left.subarray(0, source.nodeCount));
    this.right = column(source.right.subarray(0, source.nodeCount));
    this.references = column(fanoutCounts(source));
    this.levels = column();
    this.levels.set(inputLevels, 1);
    this.order = column();
    this.forward = column();
    this.firstEdge = column();
    this.nextInBucket = column();
    this.stack = column();
    this.nextEdge = new Int32Array(2 * room);
    this.edgeReader = new Int32Array(2 * room);
    this.settled = new Uint8Array(room).fill(1, 0, source.firstAnd);
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(2 * room)));
    for (let node = 0; node < source.firstAnd; node++) this.forward[node] = literalOf(node);
    for (let node = source.firstAnd; node < source.nodeCount; node++) this.enter(node);
    this.required = new Int32Array(source.nodeCount).fill(NEVER);
    if (preserveLevels) this.requireCurrentDepth(outputLevels);
  }

  isAnd(node: number): boolean {
    return node > this.inputCount;
  }

  /** Gives each node its turn. `improve` returns a literal to replace it with, or a negative number to keep it. */
  sweep(improve: (root: number) => number): Aig {
    for (let node = this.source.firstAnd; node < this.source.nodeCount; node++) {
      if (node % PROGRESS_STEP === 0) this.progress?.(node, this.source.nodeCount);
      if (this.settled[node] || this.forward[node] !== literalOf(node)) continue;
      const root = this.refresh(node);
      if (this.settled[root]) continue;
      const replacement = improve(root);
      this.settle(replacement < 0 ? root : nodeOf(replacement));
      if (replacement >= 0) this.replace(root, replacement);
    }
    return this.result();
  }

  /** The AND of two literals if it needs no new node, and otherwise -1. */
  find(a: number, b: number): number {
    const left = Math.min(a, b);
    const right = Math.max(a, b);
    if (left === Aig.FALSE || left === not(right)) return Aig.FALSE;
    if (left === Aig.TRUE || left === right) return right;
    for (let node = this.buckets[this.bucketOf(left, right)]; node !== 0; node = this.nextInBucket[node]) {
      if (this.left[node] === left && this.right[node] === right) return 2 * node;
    }
    return -1;
  }

  /** The AND of two literals. A new node is dead until a replacement reads it. */
  and(a: number, b: number): number {
    const found = this.find(a, b);
    if (found >= 0) return found;
    if (this.nodeCount === this.left.length) this.grow();
    const node = this.nodeCount++;
    this.left[node] = Math.min(a, b);
    this.right[node] = Math.max(a, b);
    this.enter(node);
    return literalOf(node);
  }

  /** Brings the level of a node up to date with its fanins. Only one that is not settled can be behind. */
  relevel(node: number): void {
    this.levels[node] = 1 + Math.max(this.levels[this.left[node] >> 1], this.levels[this.right[node] >> 1]);
  }

  /** Whether removing the node would free no other. */
  standsAlone(node: number): boolean {
    const a = this.left[node] >> 1;
    const b = this.right[node] >> 1;
    return (this.references[a] > 1 || !this.isAnd(a)) && (this.references[b] > 1 || !this.isAnd(b));
  }

  private isReplaced(node: number): boolean {
    return this.forward[node] !== 2 * node;
  }

  /**
   * With `change` -1, takes away the references that `root` holds, and those of every AND that this leaves with none.
   * With 1, gives them back. Returns the number of nodes concerned: the size of the maximum fanout-free cone.
   */
  shiftCone(root: number, change: 1 | -1): number {
    const { stack, references, left, right, inputCount } = this;
    const turning = change > 0 ? 1 : 0;
    let count = 0;
    stack[count++] = root;
    for (let at = 0; at < count; at++) {
      const a = left[stack[at]] >> 1;
      const b = right[stack[at]] >> 1;
      references[a] += change;
      if (references[a] === turning && a > inputCount) stack[count++] = a;
      references[b] += change;
      if (references[b] === turning && b > inputCount) stack[count++] = b;
    }
    return count;
  }

  private requireCurrentDepth(outputLevels: ArrayLike<number>): void {
    const { source, required } = this;
    const outputs = outputNodes(source);
    const depth = outputs.reduce(
      (latest, node, at) => Math.max(latest, this.levels[node] + (outputLevels[at] ?? 0)),
      0,
    );
    required.fill(depth);
    for (const [at, node] of outputs.entries())
      required[node] = Math.min(required[node], depth - (outputLevels[at] ?? 0));
    for (let node = source.nodeCount - 1; node >= source.firstAnd; node--) {
      const a = nodeOf(source.left[node]);
      const b = nodeOf(source.right[node]);
      required[a] = Math.min(required[a], required[node] - 1);
      required[b] = Math.min(required[b], required[node] - 1);
    }
  }

  private resolve(literal: number): number {
    let current = literal;
    while (this.isReplaced(current >> 1)) current = translate(this.forward, current);
    return current;
  }

  /** Points a node at what its fanins have become. Returns the node that now computes it: itself or a twin. */
  private refresh(node: number): number {
    const oldLeft = this.left[node];
    const oldRight = this.right[node];
    const a = this.resolve(oldLeft);
    const b = this.resolve(oldRight);
    let root = node;
    if (a !== oldLeft || b !== oldRight) {
      const twin = this.find(a, b);
      this.unhash(node);
      this.left[node] = Math.min(a, b);
      this.right[node] = Math.max(a, b);
      this.hash(node);
      if (a !== oldLeft) this.addEdge(nodeOf(a), node);
      if (b !== oldRight) this.addEdge(nodeOf(b), node);
      if (twin >= 0) {
        this.replace(node, twin);
        root = nodeOf(twin);
        if (this.settled[root]) return root;
        this.required[root] = Math.min(this.required[root], this.required[node]);
      }
    }
    this.relevel(root);
    return root;
  }

  private replace(node: number, literal: number): void {
    const { references } = this;
    const heir = nodeOf(literal);
    if (references[heir] === 0 && this.isAnd(heir)) this.shiftCone(heir, 1);
    references[heir] += references[node];
    references[node] = 0;
    this.shiftCone(node, -1);
    this.unhash(node);
    this.forward[node] = literal;
  }

  private settle(root: number): void {
    const { stack, settled } = this;
    let top = 0;
    if (!settled[root]) stack[top++] = root;
    while (top > 0) {
      const node = stack[top - 1];
      if (!settled[this.left[node] >> 1]) stack[top++] = this.left[node] >> 1;
      else if (!settled[this.right[node] >> 1]) stack[top++] = this.right[node] >> 1;
      else {
        top--;
        settled[node] = 1;
        this.relevel(node);
        this.order[this.settledCount++] = node;
      }
    }
  }

  private result(): Aig {
    const { source } = this;
    const aig = new Aig(source.inputCount, source.andCount);
    const images = inputImages(source, this.nodeCount);
    for (let at = 0; at < this.settledCount; at++) {
      const node = this.order[at];
      if (this.references[node] === 0) continue;
      images[node] = aig.and(translate(images, this.left[node]), translate(images, this.right[node]));
    }
    const imageOf = (literal: number): number => translate(images, this.resolve(literal));
    aig.outputs = source.outputs.map(imageOf);
    carryNames(source, aig, imageOf);
    return aig.trim();
  }

  private enter(node: number): void {
    this.forward[node] = literalOf(node);
    this.relevel(node);
    this.hash(node);
    this.addEdge(this.left[node] >> 1, node);
    this.addEdge(this.right[node] >> 1, node);
  }

  private addEdge(fanin: number, reader: number): void {
    const edge = this.edgeCount++;
    if (edge === this.nextEdge.length) {
      this.nextEdge = withRoom(this.nextEdge, edge + 1);
      this.edgeReader = withRoom(this.edgeReader, edge + 1);
    }
    this.edgeReader[edge] = reader;
    this.nextEdge[edge] = this.firstEdge[fanin];
    this.firstEdge[fanin] = edge;
  }

  private bucketOf(left: number, right: number): number {
    const mixed = Math.imul(Math.imul(left, 0x85ebca6b) + right, 0x9e3779b1);
    return (mixed ^ (mixed >>> 15)) & (this.buckets.length - 1);
  }

  private hash(node: number): void {
    const bucket = this.bucketOf(this.left[node], this.right[node]);
    this.nextInBucket[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private unhash(node: number): void {
    const { nextInBucket } = this;
    const bucket = this.bucketOf(this.left[node], this.right[node]);
    let before = this.buckets[bucket];
    if (before === node) {
      this.buckets[bucket] = nextInBucket[node];
      return;
    }
    while (nextInBucket[before] !== node) before = nextInBucket[before];
    nextInBucket[before] = nextInBucket[node];
  }

  private grow(): void {
    const room = this.nodeCount + 1;
    this.left = withRoom(this.left, room);
    this.right = withRoom(this.right, room);
    this.references = withRoom(this.references, room);
    this.levels = withRoom(this.levels, room);
    this.order = withRoom(this.order, room);
    this.forward = withRoom(this.forward, room);
    this.firstEdge = withRoom(this.firstEdge, room);
    this.nextInBucket = withRoom(this.nextInBucket, room);
    this.settled = withRoom(this.settled, room);
    this.stack = withRoom(this.stack, room);
  }
}
