import type { AigerScanner, ByteWriter } from 'riffler/formats';
import { LutBuilder, withoutUnread } from 'riffler/logic';
import { Aig, isComplemented, literalOf, type Network, nodeOf, TruthTable, translate } from 'riffler/netlist';

const MOST_NODES = 2 ** 26;
const MOST_INPUTS = 2 ** 21;

/** The ANDs of a file as they stand. A mapping names them by number, so none may be merged or folded. */
export class Graph {
  readonly inputCount: number;
  outputs: number[] = [];
  /** Two literals for each AND, the larger first. */
  private readonly fanins: number[] = [];

  constructor(inputCount: number) {
    this.inputCount = inputCount;
  }

  static read(scanner: AigerScanner): Graph {
    const [, counts] = /^aig((?:\s+\d+){5})$/.exec(scanner.text()) ?? [];
    if (!counts || !scanner.isRaw) throw scanner.error('expected a binary header: "aig", then the counts M I L O A');
    const [nodes, inputs, latches, outputs, ands] = counts.trim().split(/\s+/).map(Number);
    if (scanner.endsInReturn)
      throw scanner.error('this binary file has been converted as if it were text; copy it again');
    if (latches > 0) throw scanner.error('XAIGER has no latches in its header; read this file as .aig');
    if (nodes !== inputs + ands) throw scanner.error('the inputs and ANDs of the header do not add up to its nodes');
    if (nodes > MOST_NODES || inputs > MOST_INPUTS) {
      throw scanner.error(`the header is over the limit of ${MOST_NODES} nodes or ${MOST_INPUTS} inputs`);
    }
    if (2 * (outputs + ands) > scanner.remaining + 1) {
      throw scanner.error('the file is too short for the counts in its header; it may have been cut off');
    }
    const graph = new Graph(inputs);
    graph.outputs = Array.from({ length: outputs }, () => scanner.numbers('an output literal', 1, 1, 2 * nodes + 1)[0]);
    for (let node = inputs + 1; node <= nodes; node++) {
      const first = literalOf(node) - scanner.packed();
      const second = first - scanner.packed();
      if (second < 0 || first === literalOf(node)) throw scanner.error(`AND ${2 * node} has a damaged fanin`);
      graph.and(first, second);
    }
    return graph;
  }

  get nodeCount(): number {
    return 1 + this.inputCount + this.fanins.length / 2;
  }

  and(a: number, b: number): number {
    this.fanins.push(Math.max(a, b), Math.min(a, b));
    return literalOf(this.nodeCount - 1);
  }

  /** Adds the ANDs of `aig` over `inputs`, and returns its outputs. */
  append(aig: Aig, inputs: readonly number[]): number[] {
    const images = new Int32Array(aig.nodeCount);
    images.set(inputs.slice(0, aig.inputCount), 1);
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      images[node] = this.and(translate(images, aig.left[node]), translate(images, aig.right[node]));
    }
    return aig.outputs.map((literal) => translate(images, literal));
  }

  write(writer: ByteWriter): void {
    const { inputCount, outputs, fanins } = this;
    writer.line(`aig ${this.nodeCount - 1} ${inputCount} 0 ${outputs.length} ${fanins.length / 2}`);
    for (const literal of outputs) writer.line(`${literal}`);
    for (let node = inputCount + 1; node < this.nodeCount; node++) {
      writer.packed(literalOf(node) - this.fanin(node, 0));
      writer.packed(this.fanin(node, 0) - this.fanin(node, 1));
    }
  }

  /** With fewer inputs than the graph has, nothing if one of `outputs` needs the others. */
  toAig(outputs: readonly number[], inputCount: number = this.inputCount): Aig | undefined {
    const cone = this.coneOf(outputs.map(nodeOf), (node) => node <= inputCount);
    if (!cone) return undefined;
    const aig = new Aig(inputCount, cone.length);
    const images = new Int32Array(Math.max(this.nodeCount, inputCount + 1)).map((_, node) => literalOf(node));
    for (const node of cone) {
      images[node] = aig.and(translate(images, this.fanin(node, 0)), translate(images, this.fanin(node, 1)));
    }
    aig.outputs = outputs.map((literal) => translate(images, literal));
    return aig.trim();
  }

  /** The LUTs of a mapping, which has the leaves of each by its root. Nothing if they do not cover `outputs`. */
  toNetwork(outputs: readonly number[], cuts: ReadonlyMap<number, readonly number[]>): Network | undefined {
    const luts = new LutBuilder(this.inputCount, cuts.size);
    const signals = new Int32Array(this.nodeCount).map((_, node) =>
      node === 0 ? LutBuilder.FALSE : literalOf(node - 1),
    );
    const wanted = new Set(outputs);
    const isMapped = (node: number): boolean => node <= this.inputCount || cuts.has(node);
    for (const [root, leaves] of [...cuts].sort(([a], [b]) => a - b)) {
      const isSound = root > this.inputCount && root < this.nodeCount && leaves.every((n) => n < root && isMapped(n));
      const table = isSound ? this.tableOf(root, leaves) : undefined;
      if (!table) return undefined;
      const inputs = leaves.map((leaf) => signals[leaf]);
      const isNegated = wanted.has(literalOf(root, true));
      signals[root] = luts.addOver(inputs, isNegated ? table.not() : table) ^ Number(isNegated);
    }
    if (!outputs.map(nodeOf).every(isMapped)) return undefined;
    luts.network.outputs = outputs.map((literal) => luts.nodeFor(translate(signals, literal)));
    return withoutUnread(luts.network).network;
  }

  private fanin(node: number, index: number): number {
    return this.fanins[2 * (node - this.inputCount - 1) + index];
  }

  private tableOf(root: number, leaves: readonly number[]): TruthTable | undefined {
    const tables = new Map(leaves.map((leaf, index) => [leaf, TruthTable.variable(leaves.length, index)]));
    const zero = TruthTable.constant(leaves.length, false);
    const tableAt = (literal: number): TruthTable => {
      const table = (literal > 1 && tables.get(nodeOf(literal))) || zero;
      return isComplemented(literal) ? table.not() : table;
    };
    for (const node of this.coneOf([root], (node) => node === 0 || tables.has(node)) ?? []) {
      tables.set(node, tableAt(this.fanin(node, 0)).and(tableAt(this.fanin(node, 1))));
    }
    return tables.get(root);
  }

  /** The ANDs between the leaves and the roots, in order. Nothing if an input that is no leaf is reached. */
  private coneOf(roots: readonly number[], isLeaf: (node: number) => boolean): Int32Array | undefined {
    const cone = new Set(roots.filter((node) => !isLeaf(node)));
    for (const node of cone) {
      if (node <= this.inputCount) return undefined;
      for (let index = 0; index < 2; index++) {
        if (!isLeaf(nodeOf(this.fanin(node, index)))) cone.add(nodeOf(this.fanin(node, index)));
      }
    }
    return Int32Array.from(cone).sort();
  }
}
