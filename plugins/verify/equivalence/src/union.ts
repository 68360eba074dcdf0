import { Sweeper } from 'riffler/logic';
import {
  Aig,
  fanoutCounts,
  GateBuilder,
  hashNetwork,
  isComplemented,
  type Logic,
  type Network,
  nodeOf,
  not,
  translate,
  withRoom,
} from 'riffler/netlist';

/** The logic of two designs in one structurally hashed graph, with the role that each node has in a sweep. */
export class Union {
  readonly aig: Aig;
  private marks: Uint8Array = new Uint8Array(0);
  /** A small graph for each truth table seen, so that a LUT has one structure on both sides. */
  private readonly templates: Map<string, Aig> = new Map();
  private images: Int32Array = new Int32Array(64);

  constructor(inputCount: number, expectedAnds: number) {
    this.aig = new Aig(inputCount, expectedAnds);
  }

  /** The literal of each input, in a fresh array. */
  inputs(): number[] {
    return Array.from({ length: this.aig.inputCount }, (_, index) => this.aig.input(index));
  }

  roles(): Uint8Array {
    return withRoom(this.marks, this.aig.nodeCount);
  }

  /**
   * Builds `logic` on the literals `inputs`, and returns those of its outputs. Its nodes take `role`. The ANDs inside
   * the gates of a network take none, unless `opened` asks for the graph that a pass over an AIG would have been given.
   */
  add(logic: Logic, inputs: readonly number[], role: number, opened: boolean): number[] {
    if (logic.kind === 'network' && !opened) return this.addNetwork(logic, inputs, role);
    const source = logic.kind === 'aig' ? logic : hashNetwork(logic).aig;
    const images = this.copy(source, inputs);
    const inner = role === Sweeper.SWEPT ? insideWideGates(source) : undefined;
    for (let node = source.firstAnd; node < source.nodeCount; node++) if (!inner?.[node]) this.mark(images[node], role);
    return source.outputs.map((literal) => translate(images, literal));
  }

  private addNetwork(network: Network, inputs: readonly number[], role: number): number[] {
    const gates = new GateBuilder(this.aig);
    const literals = new Int32Array(network.nodeCount);
    literals.set(inputs);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const fanins: number[] = [];
      for (let index = 0; index < network.faninCount(node); index++) fanins.push(literals[network.fanin(node, index)]);
      if (network.hasTable(node) || fanins.length <= 6) {
        const template = this.templateOf(network, node);
        literals[node] = translate(this.copy(template, fanins), template.outputs[0]);
      } else literals[node] = gates.gate(network.functionOf(node), fanins);
      this.mark(literals[node], role);
    }
    return network.outputs.map((node) => literals[node]);
  }

  private templateOf(network: Network, node: number): Aig {
    const table = network.table(node);
    const key = `${table.variables} ${table.words.join()}`;
    let template = this.templates.get(key);
    if (!template) {
      const aig = new Aig(table.variables, 16);
      const inputs = Array.from({ length: table.variables }, (_, index) => aig.input(index));
      aig.outputs = [new GateBuilder(aig).gate(table, inputs)];
      template = aig.trim();
      this.templates.set(key, template);
    }
    return template;
  }

  /** The images are valid until the next call. */
  private copy(source: Aig, inputs: readonly number[]): Int32Array {
    this.images = withRoom(this.images, source.nodeCount);
    const { images, aig } = this;
    for (let index = 0; index < inputs.length; index++) images[index + 1] = inputs[index];
    for (let node = source.firstAnd; node < source.nodeCount; node++) {
      images[node] = aig.and(translate(images, source.left[node]), translate(images, source.right[node]));
    }
    return images;
  }

  private mark(literal: number, role: number): void {
    const node = nodeOf(literal);
    this.marks = withRoom(this.marks, node + 1);
    if (this.marks[node] === Sweeper.IGNORED) this.marks[node] = role;
  }
}

/** The nodes that only serve to build a wider AND, or an XOR. To merge them would hide that two such gates have the same inputs. */
function insideWideGates(aig: Aig): Uint8Array {
  const readers = fanoutCounts(aig);
  const inner = new Uint8Array(aig.nodeCount);
  for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
    const [left, right] = [aig.left[node], aig.right[node]];
    const [x, y] = [nodeOf(left), nodeOf(right)];
    const isXor = left & right & 1 && aig.left[x] === not(aig.left[y]) && aig.right[x] === not(aig.right[y]);
    if ((isXor || !isComplemented(left)) && readers[x] === 1) inner[x] = 1;
    if ((isXor || !isComplemented(right)) && readers[y] === 1) inner[y] = 1;
  }
  return inner;
}
