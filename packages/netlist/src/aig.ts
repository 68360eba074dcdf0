import { withRoom } from './columns.ts';

/** A literal is an edge of an `Aig`: twice the node, plus 1 if it is complemented. */
export function literalOf(node: number, complemented: boolean = false): number {
  return complemented ? 2 * node + 1 : 2 * node;
}

/** The node that a literal reads. */
export function nodeOf(literal: number): number {
  return literal >> 1;
}

/** Whether the literal is the complement of its node. */
export function isComplemented(literal: number): boolean {
  return (literal & 1) === 1;
}

/** The complement of a literal. */
export function not(literal: number): number {
  return literal ^ 1;
}

/** What `literal` becomes, given the literal that each node became. */
export function translate(images: Int32Array, literal: number): number {
  return images[literal >> 1] ^ (literal & 1);
}

/**
 * An and-inverter graph. Node 0 is the constant false, nodes `1 .. inputCount` are the inputs, and every AND comes
 * after its fanins.
 */
export class Aig {
  static readonly FALSE: number = 0;
  static readonly TRUE: number = 1;

  readonly kind = 'aig' as const;
  readonly inputCount: number;
  nodeCount: number;
  /** The literal behind each output. */
  outputs: number[] = [];
  /** Net names from the source, by literal. */
  readonly names: Map<number, string> = new Map();

  /** The fanin literals of each AND, with `left[node] < right[node]`. */
  left: Int32Array;
  right: Int32Array;
  /**
   * Another structure for the same function: `choices[node]` is a literal equal to `node`, or 0 for none. It names an
   * earlier AND that nothing else reads, which may in turn have a choice.
   */
  choices: Int32Array | undefined;
  /** Open addressing over node numbers, rebuilt on demand. 0 marks a free slot. */
  private table: Int32Array = new Int32Array(0);

  constructor(inputCount: number, expectedAnds: number = 64) {
    this.inputCount = inputCount;
    this.nodeCount = inputCount + 1;
    this.left = new Int32Array(this.nodeCount + expectedAnds);
    this.right = new Int32Array(this.nodeCount + expectedAnds);
  }

  get firstAnd(): number {
    return this.inputCount + 1;
  }

  get andCount(): number {
    return this.nodeCount - this.firstAnd;
  }

  isAnd(node: number): boolean {
    return node > this.inputCount;
  }

  /** The literal of input number `index`. */
  input(index: number): number {
    return literalOf(index + 1);
  }

  /** The AND of two literals. Trivial cases are folded, and an existing node is reused. */
  and(a: number, b: number): number {
    const found = this.find(a, b);
    if (found >= 0) return found;
    const node = this.nodeCount++;
    if (node === this.left.length) {
      this.left = withRoom(this.left, node + 1);
      this.right = withRoom(this.right, node + 1);
    }
    this.left[node] = Math.min(a, b);
    this.right[node] = Math.max(a, b);
    this.table[~found] = node;
    return literalOf(node);
  }

  /** What `and` would return if it needs no new node; otherwise a negative number. */
  find(a: number, b: number): number {
    const left = Math.min(a, b);
    const right = Math.max(a, b);
    if (left === Aig.FALSE || left === not(right)) return Aig.FALSE;
    if (left === Aig.TRUE || left === right) return right;
    if (3 * this.andCount >= 2 * this.table.length) this.rehash();
    const slot = this.slotOf(left, right);
    return this.table[slot] === 0 ? ~slot : literalOf(this.table[slot]);
  }

  or(a: number, b: number): number {
    return not(this.and(not(a), not(b)));
  }

  xor(a: number, b: number): number {
    // Complements move to the output, so that all four polarities share their nodes.
    const x = a & ~1;
    const y = b & ~1;
    return this.and(not(this.and(x, y)), this.or(x, y)) ^ ((a ^ b) & 1);
  }

  mux(select: number, whenTrue: number, whenFalse: number): number {
    if (whenTrue === whenFalse) return whenTrue;
    return this.or(this.and(select, whenTrue), this.and(not(select), whenFalse));
  }

  /** Frees the hash table, for a graph that is complete. */
  trim(): this {
    this.table = new Int32Array(0);
    return this;
  }

  /** The filled part of every column. */
  columns(): ArrayLike<number>[] {
    const { nodeCount } = this;
    return [this.left.subarray(0, nodeCount), this.right.subarray(0, nodeCount), this.choices ?? [], this.outputs];
  }

  private slotOf(left: number, right: number): number {
    const { table } = this;
    // The later fanin is mostly a recent node, so a first try by its number stays in the cache.
    const near = right & (table.length - 1);
    const first = table[near];
    if (first === 0 || (this.right[first] === right && this.left[first] === left)) return near;
    const mixed = Math.imul(Math.imul(left, 0x85ebca6b) + right, 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 15)) & (table.length - 1);
    for (let node = table[slot]; node !== 0; node = table[slot]) {
      if (this.right[node] === right && this.left[node] === left) break;
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private rehash(): void {
    const room = Math.max(2 * this.andCount, 1.5 * (this.left.length - this.firstAnd), 64);
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(room + 1)));
    for (let node = this.firstAnd; node < this.nodeCount; node++) {
      this.table[this.slotOf(this.left[node], this.right[node])] = node;
    }
  }
}
