import { withRoom } from '@riffler/netlist';

/** Thrown when a BDD operation needs more nodes than it may have. */
export class NodeLimitError extends RangeError {}

export const FALSE: number = 0;
export const TRUE: number = 1;
/** The answer of a cache that has none. */
export const UNKNOWN: number = -1;

const AFTER_ALL_VARIABLES = 2 ** 31 - 1;
const FIRST_CAPACITY = 256;
/** A cache entry is the three operands, the result, and the epoch in which it was written. */
const ENTRY_LENGTH = 5;

function hash(first: number, second: number, third: number): number {
  const sum = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b) + Math.imul(third, 0xc2b2ae35);
  return sum ^ (sum >>> 15);
}

/**
 * The unique table and the computed cache. An edge is twice a node's number, plus one if it is complemented. Node 0
 * is the constant false, low edges are never complemented, and a node's number is higher than its children's.
 */
export class NodeTable {
  count: number = 1;
  limit: number;
  private variables = new Int32Array(FIRST_CAPACITY);
  private lows = new Int32Array(FIRST_CAPACITY);
  private highs = new Int32Array(FIRST_CAPACITY);
  /** Hash chains run from the newest node to the oldest, and end in 0. */
  private buckets = new Int32Array(FIRST_CAPACITY);
  private nextInBucket = new Int32Array(FIRST_CAPACITY);
  private cache = new Int32Array(FIRST_CAPACITY * ENTRY_LENGTH);
  private epoch = 1;

  constructor(limit: number) {
    this.limit = limit;
    this.variables[0] = AFTER_ALL_VARIABLES;
  }

  topVariable(edge: number): number {
    return this.variables[edge >> 1];
  }

  /** The cofactor by a variable that is not below the edge's top variable. */
  branch(edge: number, variable: number, value: boolean): number {
    const node = edge >> 1;
    if (this.variables[node] !== variable) return edge;
    return (value ? this.highs[node] : this.lows[node]) ^ (edge & 1);
  }

  /** The one edge for "`high` if `variable`, else `low`". The variable must be above those of both. */
  unique(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const complement = low & 1;
    return 2 * this.findOrAdd(variable, low ^ complement, high ^ complement) + complement;
  }

  recall(f: number, g: number, h: number): number {
    const { cache } = this;
    const at = this.slot(f, g, h) * ENTRY_LENGTH;
    const hit = cache[at] === f && cache[at + 1] === g && cache[at + 2] === h && cache[at + 4] === this.epoch;
    return hit ? cache[at + 3] : UNKNOWN;
  }

  remember(f: number, g: number, h: number, result: number): void {
    const { cache } = this;
    const at = this.slot(f, g, h) * ENTRY_LENGTH;
    cache[at] = f;
    cache[at + 1] = g;
    cache[at + 2] = h;
    cache[at + 3] = result;
    cache[at + 4] = this.epoch;
  }

  /** Drops all but the oldest `count` nodes, and the cache, which may name the others. */
  truncate(count: number): void {
    if (this.count > count) this.epoch++;
    while (this.count > count) {
      const node = --this.count;
      this.buckets[this.bucketOf(node)] = this.nextInBucket[node];
    }
  }

  private findOrAdd(variable: number, low: number, high: number): number {
    for (let node = this.buckets[this.slot(variable, low, high)]; node !== 0; node = this.nextInBucket[node]) {
      if (this.lows[node] === low && this.highs[node] === high && this.variables[node] === variable) return node;
    }
    if (this.count >= this.limit) throw new NodeLimitError(`the BDD needs more than ${this.limit} nodes`);
    if (this.count === this.buckets.length) this.grow();
    const node = this.count++;
    this.variables[node] = variable;
    this.lows[node] = low;
    this.highs[node] = high;
    this.chain(node);
    return node;
  }

  private grow(): void {
    const capacity = 2 * this.buckets.length;
    this.variables = withRoom(this.variables, capacity);
    this.lows = withRoom(this.lows, capacity);
    this.highs = withRoom(this.highs, capacity);
    this.buckets = new Int32Array(capacity);
    this.nextInBucket = new Int32Array(capacity);
    this.cache = new Int32Array(capacity * ENTRY_LENGTH);
    for (let node = 1; node < this.count; node++) this.chain(node);
  }

  private chain(node: number): void {
    const bucket = this.bucketOf(node);
    this.nextInBucket[node] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private bucketOf(node: number): number {
    return this.slot(this.variables[node], this.lows[node], this.highs[node]);
  }

  private slot(first: number, second: number, third: number): number {
    return hash(first, second, third) & (this.buckets.length - 1);
  }
}
