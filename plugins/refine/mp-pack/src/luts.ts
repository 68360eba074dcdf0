import { decomposeDisjoint, SignalBuilder } from 'riffler/logic';
import { literalOf, type Network, TruthTable } from 'riffler/netlist';

/** One way for `base` to stop reading a LUT: by absorbing it, or by reading it fused with `partner`, another fanin. */
export interface Merge {
  readonly base: number;
  readonly partner?: number;
}

/** A LUT network that merges change in place. Nodes keep their numbers, which then are no topological order. */
export class Luts {
  readonly network: Network;
  readonly fanins: number[][] = [];
  readonly readers: Set<number>[] = [];
  private readonly tables: TruthTable[] = [];
  private readonly names: Map<number, string>;
  private readonly outputs: ReadonlySet<number>;
  private readonly lutSize: number;

  constructor(network: Network, lutSize: number) {
    this.network = network;
    this.lutSize = lutSize;
    this.names = new Map(network.names);
    this.outputs = new Set(network.outputs);
    for (let node = 0; node < network.nodeCount; node++) {
      this.readers.push(new Set());
      this.fanins.push([]);
      if (!network.isInput(node)) this.define(node, network.fanins(node), network.table(node));
    }
  }

  /** Whether `node` is a LUT that only LUTs read. */
  isInner(node: number): boolean {
    return !this.network.isInput(node) && !this.outputs.has(node) && this.readers[node].size > 0;
  }

  allows(node: number, { base, partner }: Merge): boolean {
    if (!this.readers[node].has(base)) return false;
    if (partner === undefined) return this.unionOf(node, base).length <= this.lutSize;
    return (
      partner !== node &&
      this.isInner(partner) &&
      this.readers[partner].size === 1 &&
      this.readers[partner].has(base) &&
      !this.readers[node].has(partner) &&
      this.unionOf(node, partner).length <= this.lutSize &&
      decomposeDisjoint(this.tables[base], this.positions(base, node, partner))?.encoders.length === 1
    );
  }

  /** Applies merges that are all allowed, one for each reader of `node`. */
  remove(node: number, merges: readonly Merge[]): void {
    for (const { base, partner } of merges) {
      if (partner !== undefined) this.decompose(base, node, partner);
      this.absorb(partner ?? base, node);
    }
    this.define(node, [], TruthTable.constant(0, false));
  }

  toNetwork(): Network {
    const { inputCount, outputs } = this.network;
    const builder = new SignalBuilder(inputCount);
    const signals = new Map(Array.from({ length: inputCount }, (_, input) => [input, literalOf(input)]));
    const signalOf = (node: number): number => signals.get(node) ?? -1;
    for (const stack = outputs.toReversed(); stack.length > 0;) {
      const node = stack[stack.length - 1];
      const missing = this.fanins[node].filter((fanin) => !signals.has(fanin));
      if (missing.length > 0) stack.push(...missing);
      else if (signals.has(node)) stack.pop();
      else signals.set(node, builder.add(this.fanins[node].map(signalOf), this.tables[node]));
    }
    return builder.finish(
      outputs.map(signalOf),
      Array.from(this.names, ([node, name]) => [signalOf(node), name] as const),
    );
  }

  /** Roth-Karp: `base` reads the pair through one bit, which `partner` comes to compute from its own fanins and `node`. */
  private decompose(base: number, node: number, partner: number): void {
    const old = this.fanins[base];
    const found = decomposeDisjoint(this.tables[base], this.positions(base, node, partner));
    if (!found) throw new Error(`LUT ${base} does not decompose`);
    const [encoder] = found.encoders;
    const fanins = [...this.fanins[partner], node];
    const inputs = encoder.inputs.map((position) => this.over(fanins, old[position]));
    this.define(partner, fanins, encoder.table.compose(fanins.length, inputs));
    this.names.delete(partner);
    this.define(base, [partner, ...found.direct.map((position) => old[position])], found.composition);
  }

  private absorb(reader: number, node: number): void {
    const fanins = this.unionOf(node, reader);
    const inputs = this.fanins[reader].map((fanin) => this.over(fanins, fanin));
    this.define(reader, fanins, this.tables[reader].compose(fanins.length, inputs));
  }

  /** `node` as a function of `leaves`, which hold it or else all its fanins. */
  private over(leaves: readonly number[], node: number): TruthTable {
    const variable = (leaf: number): TruthTable => TruthTable.variable(leaves.length, leaves.indexOf(leaf));
    if (leaves.includes(node)) return variable(node);
    return this.tables[node].compose(leaves.length, this.fanins[node].map(variable));
  }

  private unionOf(node: number, other: number): number[] {
    return [...new Set([...this.fanins[other], ...this.fanins[node]])].filter((fanin) => fanin !== node);
  }

  private positions(base: number, ...nodes: number[]): number[] {
    return nodes.map((node) => this.fanins[base].indexOf(node));
  }

  private define(node: number, fanins: number[], table: TruthTable): void {
    for (const fanin of this.fanins[node]) this.readers[fanin].delete(node);
    for (const fanin of fanins) this.readers[fanin].add(node);
    this.fanins[node] = fanins;
    this.tables[node] = table;
  }
}
