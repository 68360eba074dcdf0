import {
  type Aig,
  type Logic,
  type Network,
  nodeOf,
  SumOfProducts,
  TruthTable,
  variableWord,
  withRoom,
  wordCount,
} from '@riffler/netlist';

/** The place of a node whose cone reaches past the leaves. */
const ESCAPES = -1;

/**
 * Computes what a node of an `Aig` or a `Network` is as a function of the leaves of a cut. Where an `Aig` has choices,
 * it follows whichever structure the leaves bound. One object serves any number of cuts without allocating.
 */
export class ConeFunction {
  /** The tables of the current cone, one after another. */
  words: Int32Array = new Int32Array(1024);
  private readonly logic: Logic;
  /** Where a node's table starts in `words`; valid while `stamps[node] === stamp`. */
  private readonly places: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;
  private count: number = 1;
  private end: number = 0;
  private firstLeaf: number = 0;
  private stack: Int32Array = new Int32Array(64);

  constructor(logic: Logic) {
    this.logic = logic;
    this.places = new Int32Array(logic.nodeCount);
    this.stamps = new Int32Array(logic.nodeCount);
  }

  /** The function of `root`, with `leaves[i]` as variable `i`. Throws if the leaves are not a cut of it. */
  table(root: number, leaves: ArrayLike<number>, size: number = leaves.length): TruthTable {
    this.begin(size);
    for (let index = 0; index < size; index++) this.setLeaf(leaves[index], index, false);
    const start = this.evaluate(root);
    if (start < 0) throw new RangeError(`nodes ${Array.from(leaves).slice(0, size)} are not a cut of node ${root}`);
    return new TruthTable(size, this.words.slice(start, start + this.count));
  }

  /** Starts a cone whose tables have this many variables. */
  begin(variables: number): void {
    this.stamp++;
    this.count = wordCount(variables);
    this.end = 0;
    this.firstLeaf = this.logic.nodeCount;
  }

  /** Makes `node` a leaf that has the value of `variable`, or with a negative `variable` the value false. */
  setLeaf(node: number, variable: number, complemented: boolean): void {
    const start = this.allocate(node);
    for (let word = 0; word < this.count; word++) {
      this.words[start + word] = (variable < 0 ? 0 : variableWord(variable, word)) ^ (complemented ? -1 : 0);
    }
    this.firstLeaf = Math.min(this.firstLeaf, node);
  }

  /** Where the table of `root` starts in `words`, or a negative number if the leaves are not a cut of it. */
  evaluate(root: number): number {
    const { logic, stamps, stamp } = this;
    let top = 0;
    if (stamps[root] !== stamp) this.stack[top++] = root;
    while (top > 0) {
      const node = this.stack[top - 1];
      const needed = logic.kind === 'aig' ? this.visitAnd(logic, node) : this.visitGate(logic, node);
      if (needed === node) top--;
      else {
        if (top === this.stack.length) this.stack = withRoom(this.stack, top + 1);
        this.stack[top++] = needed;
      }
    }
    return this.places[root];
  }

  /** Settles `node` and returns it, or returns another node that must be settled first. */
  private visitAnd(aig: Aig, node: number): number {
    const { places, stamps, stamp, count } = this;
    if (node < this.firstLeaf || !aig.isAnd(node)) return this.escape(node);
    const left = aig.left[node];
    const right = aig.right[node];
    if (stamps[nodeOf(left)] !== stamp) return nodeOf(left);
    if (places[nodeOf(left)] !== ESCAPES && stamps[nodeOf(right)] !== stamp) return nodeOf(right);
    if (places[nodeOf(left)] !== ESCAPES && places[nodeOf(right)] !== ESCAPES) {
      const start = this.allocate(node);
      const { words } = this;
      for (let word = 0; word < count; word++) {
        words[start + word] =
          (words[places[nodeOf(left)] + word] ^ -(left & 1)) & (words[places[nodeOf(right)] + word] ^ -(right & 1));
      }
      return node;
    }
    const choice = aig.choices?.[node] ?? 0;
    if (choice !== 0 && stamps[nodeOf(choice)] !== stamp) return nodeOf(choice);
    if (choice === 0 || places[nodeOf(choice)] === ESCAPES) return this.escape(node);
    const start = this.allocate(node);
    for (let word = 0; word < count; word++)
      this.words[start + word] = this.words[places[nodeOf(choice)] + word] ^ -(choice & 1);
    return node;
  }

  private visitGate(network: Network, node: number): number {
    if (network.isInput(node)) return this.escape(node);
    const width = network.faninCount(node);
    for (let index = 0; index < width; index++) {
      const fanin = network.fanin(node, index);
      if (this.stamps[fanin] !== this.stamp) return fanin;
      if (this.places[fanin] === ESCAPES) return this.escape(node);
    }
    const start = this.allocate(node);
    const sum = network.hasTable(node) ? undefined : network.sumOfProducts(node);
    for (let word = 0; word < this.count; word++) {
      this.words[start + word] = sum
        ? this.sumWord(network, node, sum, word)
        : this.tableWord(network, node, word, 0, width);
    }
    return node;
  }

  /** Expands the part of a node's table from `minterm` on over its first `variables` fanins. */
  private tableWord(network: Network, node: number, word: number, minterm: number, variables: number): number {
    if (variables <= 5) {
      const mask = variables === 5 ? -1 : (1 << (1 << variables)) - 1;
      const bits = (network.words[network.wordStart[node] + (minterm >> 5)] >> (minterm & 31)) & mask;
      if (bits === 0 || bits === mask) return bits === 0 ? 0 : -1;
    }
    const select = this.words[this.places[network.fanin(node, variables - 1)] + word];
    const low = this.tableWord(network, node, word, minterm, variables - 1);
    const high = this.tableWord(network, node, word, minterm + (1 << (variables - 1)), variables - 1);
    return (low & ~select) | (high & select);
  }

  private sumWord(network: Network, node: number, sum: SumOfProducts, word: number): number {
    let result = 0;
    for (let cube = 0; cube < sum.cubeCount; cube++) {
      let product = -1;
      for (let variable = 0; variable < sum.variables; variable++) {
        const entry = sum.entry(cube, variable);
        if (entry === SumOfProducts.ABSENT) continue;
        product &= this.words[this.places[network.fanin(node, variable)] + word] ^ (entry - 1);
      }
      result |= product;
    }
    return sum.complemented ? ~result : result;
  }

  private escape(node: number): number {
    this.stamps[node] = this.stamp;
    this.places[node] = ESCAPES;
    return node;
  }

  private allocate(node: number): number {
    const start = this.end;
    this.end += this.count;
    if (this.end > this.words.length) this.words = withRoom(this.words, this.end);
    this.stamps[node] = this.stamp;
    this.places[node] = start;
    return start;
  }
}
