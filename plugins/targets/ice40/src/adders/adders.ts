import { type NetFunction, netFunctionOf, tableParameter } from 'riffler/devices';
import { type Box, type Design, fanoutCounts, literalOf, type Network, toNetwork } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';

/** The carry and the sum that one bit of an adder has. A signal is a literal of a node, or `FALSE` or `TRUE`. */
export interface Stage {
  /** A position in `design.boxes`. */
  readonly box: number;
  readonly operands: readonly [number, number];
  readonly input: number;
  /** A node. */
  readonly output: number;
}

/** Carries that feed one another, and the sums that read them. */
export interface Chain {
  readonly carries: Stage[];
  readonly sums: Stage[];
}

/** As nodes they are -1, so that the lowest bit still says which is which. */
export const FALSE: number = -2;
export const TRUE: number = -1;

/** The adders of a design as elaboration leaves them, seen through inverters. */
export class Adders {
  readonly design: Design;
  readonly network: Network;
  readonly chains: Chain[] = [];
  /** The nodes that carries drive. */
  readonly links: Map<number, Chain> = new Map();
  /** How many gates and pins read each node. */
  readonly fanouts: ArrayLike<number>;
  private readonly literals: Int32Array;
  private readonly readers: Int32Array;

  constructor(design: Design) {
    const network = toNetwork(design.logic);
    this.design = design;
    this.network = network;
    this.fanouts = fanoutCounts(network);
    this.literals = Int32Array.from({ length: network.nodeCount }, (_, node) => literalOf(node));
    this.readers = new Int32Array(network.nodeCount).fill(-1);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const fanins = network.fanins(node);
      for (const fanin of fanins) this.readers[fanin] = node;
      if (fanins.length > 1) continue;
      const [low, high] = [0, fanins.length].map((minterm) => Number(network.table(node).get(minterm)));
      this.literals[node] = (low === high ? FALSE : this.literals[fanins[0]]) ^ low;
    }
    this.findChains();
  }

  literalOf(node: number): number {
    return this.literals[node];
  }

  isReadByGate(node: number): boolean {
    return this.readers[node] >= 0;
  }

  /** The gate of two or three inputs that alone reads `node`. */
  onlyReader(node: number): (NetFunction & { readonly node: number }) | undefined {
    const reader = this.readers[node];
    if (this.fanouts[node] !== 1 || reader < 0) return undefined;
    const inputs = this.network.faninCount(reader);
    return inputs === 2 || inputs === 3 ? { ...netFunctionOf(this.network, reader), node: reader } : undefined;
  }

  private findChains(): void {
    const [carries, sums]: Stage[][] = [[], []];
    this.design.boxes.forEach((box, index) => {
      // What the user has instantiated has a name.
      if (box.name !== undefined || box.attributes?.some(([name]) => name === 'BEL')) return;
      if (box.model === 'SB_CARRY') carries.push(...this.stageOf(box, index, ['I0', 'I1', 'CI', 'CO']));
      if (box.model !== 'SB_LUT4') return;
      const table = tableParameter(box, 'LUT_INIT', 4);
      const isSum = Array.from({ length: 16 }).every(
        (_, minterm) => table.get(minterm) === Boolean((0x6996 >> minterm) & 1),
      );
      const [spare] = this.stageOf(box, index, ['I0', 'I0', 'I0', 'O']);
      if (isSum && spare?.input === FALSE) sums.push(...this.stageOf(box, index, ['I1', 'I2', 'I3', 'O']));
    });
    const following = new Map<number, Stage[]>();
    for (const carry of carries) appendTo(following, carry.input, carry);
    const outputs = new Set(carries.map(({ output }) => literalOf(output)));
    for (const foot of carries.filter(({ input }) => !outputs.has(input))) {
      const chain: Chain = { carries: [foot], sums: [] };
      for (const { output } of chain.carries) {
        chain.carries.push(...(following.get(literalOf(output)) ?? []));
        this.links.set(output, chain);
      }
      this.chains.push(chain);
    }
    for (const sum of sums) if (outputs.has(sum.input)) this.links.get(sum.input >> 1)?.sums.push(sum);
  }

  /** Nothing if a pin is open. */
  private stageOf({ pins }: Box, box: number, names: readonly string[]): Stage[] {
    const signals = names.flatMap((name) => pins.find((pin) => pin.name === name)?.signal ?? []);
    if (signals.length < names.length) return [];
    const [a, b, input] = signals.slice(0, 3).map((signal) => this.literals[this.network.outputs[signal]]);
    return [{ box, operands: [a, b], input, output: signals[3] }];
  }
}
