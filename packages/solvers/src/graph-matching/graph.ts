/** An undirected graph as columns: edge `e` joins `from[e]` and `to[e]`. Parallel edges and loops are allowed. */
export interface MatchingGraph {
  readonly vertexCount: number;
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  /** Signed 32-bit integers. Without them every edge weighs 1, which gives a maximum-cardinality matching. */
  readonly weights?: ArrayLike<number>;
}

/** No arc, blossom or position. */
export const NONE: number = -1;

/** Edge `e` is the two arcs `2e` and `2e + 1`, so `arc ^ 1` is the reverse of `arc`. */
export class Adjacency {
  readonly vertexCount: number;
  /** The vertex that each arc leaves. */
  readonly tail: Int32Array;
  /** The slots `start[v]` up to `start[v + 1]` of `arc`, `neighbour` and `weight` describe the arcs that leave `v`. */
  readonly start: Int32Array;
  readonly arc: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Int32Array;

  constructor(graph: MatchingGraph) {
    checkGraph(graph);
    const { vertexCount, from, to, weights } = graph;
    const arcCount = 2 * from.length;
    this.vertexCount = vertexCount;
    this.tail = new Int32Array(arcCount);
    this.start = new Int32Array(vertexCount + 1);
    this.arc = new Int32Array(arcCount);
    this.neighbour = new Int32Array(arcCount);
    this.weight = new Int32Array(arcCount);
    for (let arc = 0; arc < arcCount; arc++) {
      this.tail[arc] = arc & 1 ? to[arc >> 1] : from[arc >> 1];
      this.start[this.tail[arc]]++;
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) this.start[vertex + 1] += this.start[vertex];
    for (let arc = arcCount - 1; arc >= 0; arc--) {
      const slot = --this.start[this.tail[arc]];
      this.arc[slot] = arc;
      this.neighbour[slot] = this.tail[arc ^ 1];
      this.weight[slot] = weights ? weights[arc >> 1] : 1;
    }
  }
}

function checkGraph({ vertexCount, from, to, weights }: MatchingGraph): void {
  if (to.length !== from.length || (weights && weights.length !== from.length)) {
    throw new RangeError('the columns from, to and weights must have one entry for each edge');
  }
  const isVertex = (vertex: number): boolean => vertex >>> 0 === vertex && vertex < vertexCount;
  for (let edge = 0; edge < from.length; edge++) {
    if (!isVertex(from[edge]) || !isVertex(to[edge])) {
      throw new RangeError(`edge ${edge} joins ${from[edge]} and ${to[edge]}; vertices are 0 to ${vertexCount - 1}`);
    }
    if (weights && (weights[edge] | 0) !== weights[edge]) {
      throw new RangeError(`edge ${edge} weighs ${weights[edge]}; scale and round weights to 32-bit integers`);
    }
  }
}
