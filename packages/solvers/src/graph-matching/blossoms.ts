import { NONE } from './graph.ts';

/** A top-level blossom's place in the search forest, which is also the rate at which its vertices' duals change. */
export const EVEN: number = -1;
export const UNREACHED: number = 0;
export const ODD: number = 1;

/**
 * Nested blossoms with their duals and the matching. Ids below `vertexCount` are single vertices.
 *
 * - Duals are linear functions of `now`, so a dual step is one assignment.
 * - The vertices of a top-level blossom share a leader, which holds their label and the moving part of their duals.
 *   A blossom takes over the leader of its largest child, so shrinking and splitting touch only the smaller children.
 * - The matching is kept only between top-level blossoms. A blossom's inside is matched when it is split.
 */
export class Blossoms {
  now: number = 0;
  /** The vertex at which a top-level blossom is matched or exposed. */
  readonly base: Int32Array;
  /** The matched arc that leaves a base vertex. */
  readonly matchedArc: Int32Array;
  /** The cycle of a blossom's children; `arcToNext[c]` leads from `c` to `next[c]`. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly arcToNext: Int32Array;
  /** A blossom's vertices are the `size` entries of the list `nextVertex` from `firstVertex` on. */
  readonly size: Int32Array;
  readonly firstVertex: Int32Array;
  readonly nextVertex: Int32Array;
  private readonly lastVertex: Int32Array;
  private readonly largestChild: Int32Array;
  private readonly leaderOfBlossom: Int32Array;
  private readonly leaderOfVertex: Int32Array;
  /** By leader. */
  private readonly top: Int32Array;
  private readonly label: Int8Array;
  private readonly sharedDual: Float64Array;
  /** The constant part of each vertex's and each blossom's dual. */
  private readonly ownDual: Float64Array;
  private readonly unusedIds: number[] = [];
  private idCount: number;
  private readonly tail: Int32Array;

  constructor(vertexCount: number, tail: Int32Array, vertexDual: number) {
    const identity = (length: number): Int32Array => new Int32Array(length).map((_, id) => id);
    const ids = 2 * vertexCount;
    this.base = identity(ids);
    this.matchedArc = new Int32Array(vertexCount).fill(NONE);
    this.next = new Int32Array(ids);
    this.previous = new Int32Array(ids);
    this.arcToNext = new Int32Array(ids);
    this.size = new Int32Array(ids).fill(1);
    this.firstVertex = identity(ids);
    this.nextVertex = new Int32Array(vertexCount);
    this.lastVertex = identity(ids);
    this.largestChild = new Int32Array(ids);
    this.leaderOfBlossom = identity(ids);
    this.leaderOfVertex = identity(vertexCount);
    this.top = identity(vertexCount);
    this.label = new Int8Array(vertexCount);
    this.sharedDual = new Float64Array(vertexCount).fill(vertexDual);
    this.ownDual = new Float64Array(ids);
    this.idCount = vertexCount;
    this.tail = tail;
  }

  topOf(vertex: number): number {
    return this.top[this.leaderOfVertex[vertex]];
  }

  labelAt(vertex: number): number {
    return this.label[this.leaderOfVertex[vertex]];
  }

  labelOf(blossom: number): number {
    return this.label[this.leaderOfBlossom[blossom]];
  }

  /** Doubled, to stay whole: an edge between top-level blossoms is tight when its ends sum to twice its weight. */
  vertexDual(vertex: number): number {
    const leader = this.leaderOfVertex[vertex];
    return this.ownDual[vertex] + this.sharedDual[leader] + this.label[leader] * this.now;
  }

  /** The dual of a top-level blossom that is more than a vertex. */
  blossomDual(blossom: number): number {
    return this.ownDual[blossom] - this.labelOf(blossom) * this.now;
  }

  /** Changes the rate of the duals and keeps their present values. */
  setLabel(blossom: number, label: number): void {
    const leader = this.leaderOfBlossom[blossom];
    const jump = (this.label[leader] - label) * this.now;
    this.label[leader] = label;
    this.sharedDual[leader] += jump;
    if (this.size[blossom] > 1) this.ownDual[blossom] -= jump;
  }

  /** Matches the two top-level blossoms that `arc` joins. */
  match(arc: number): void {
    this.setBase(this.tail[arc], arc);
    this.setBase(this.tail[arc ^ 1], arc ^ 1);
  }

  /** Records `arc`, which joins two top-level blossoms, as a step of the cycle that is about to be shrunk. */
  link(arc: number): void {
    const from = this.topOf(this.tail[arc]);
    const to = this.topOf(this.tail[arc ^ 1]);
    this.next[from] = to;
    this.previous[to] = from;
    this.arcToNext[from] = arc;
  }

  /** Makes one blossom of the linked cycle through `baseChild`. The children must be unreached, and so is the result. */
  shrink(baseChild: number): number {
    const { next, size, sharedDual } = this;
    let largest = baseChild;
    for (let child = next[baseChild]; child !== baseChild; child = next[child]) {
      if (size[child] > size[largest]) largest = child;
    }
    const blossom = this.unusedIds.pop() ?? this.idCount++;
    const leader = this.leaderOfBlossom[largest];
    size[blossom] = size[largest];
    this.firstVertex[blossom] = this.firstVertex[largest];
    this.lastVertex[blossom] = this.lastVertex[largest];
    for (let child = next[largest]; child !== largest; child = next[child]) {
      this.follow(child, leader, sharedDual[this.leaderOfBlossom[child]] - sharedDual[leader]);
      this.nextVertex[this.lastVertex[blossom]] = this.firstVertex[child];
      this.lastVertex[blossom] = this.lastVertex[child];
      size[blossom] += size[child];
    }
    this.largestChild[blossom] = largest;
    this.leaderOfBlossom[blossom] = leader;
    this.top[leader] = blossom;
    this.base[blossom] = this.base[baseChild];
    this.ownDual[blossom] = 0;
    return blossom;
  }

  /** Replaces an unreached blossom by its children, matches them, and returns the one that holds the base. */
  split(blossom: number): number {
    const { next } = this;
    const largest = this.largestChild[blossom];
    const leader = this.leaderOfBlossom[blossom];
    this.top[leader] = largest;
    for (let child = next[largest]; child !== largest; child = next[child]) {
      const childLeader = this.leaderOfBlossom[child];
      this.follow(child, childLeader, 0);
      this.sharedDual[childLeader] = this.sharedDual[leader];
    }
    const baseChild = this.topOf(this.base[blossom]);
    this.base[baseChild] = this.base[blossom];
    for (let child = next[baseChild]; child !== baseChild; child = next[next[child]]) this.match(this.arcToNext[child]);
    this.unusedIds.push(blossom);
    return baseChild;
  }

  private setBase(vertex: number, matchedArc: number): void {
    this.base[this.topOf(vertex)] = vertex;
    this.matchedArc[vertex] = matchedArc;
  }

  private follow(blossom: number, leader: number, dualChange: number): void {
    let vertex = this.firstVertex[blossom];
    for (let left = this.size[blossom]; left > 0; left--, vertex = this.nextVertex[vertex]) {
      this.leaderOfVertex[vertex] = leader;
      this.ownDual[vertex] += dualChange;
    }
  }
}
