import {
  Aig,
  GateBuilder,
  literalOf,
  Network,
  nodeOf,
  swapVariables,
  TruthTable,
  translate,
  wordCount,
  wordsDependOn,
} from 'riffler/netlist';

/** A wider sum of products is known by its cubes, and not by its table. */
const WIDEST_TABLE = 8;
const BOTH_SIDES = 3;

/** Gives one literal to the gates of two networks that have the same function of the same nets, in whatever order. */
export class GateTable {
  /** Node 0 stands for the constant. A gate's fanins are literals here, and those of a table are plain and rising. */
  private readonly gates: Network;
  /** By node: a bit for each network that has it. */
  private readonly sides: Uint8Array;
  /** The nodes that have tables, by open addressing; 0 is free. */
  private readonly slots: Int32Array;
  private readonly wideGates: Map<string, number> = new Map();
  // The gate that is being looked up.
  private readonly fanins: Int32Array = new Int32Array(TruthTable.MAX_VARIABLES);
  private readonly words: Int32Array = new Int32Array(wordCount(TruthTable.MAX_VARIABLES));

  /** `mostGates` bounds the gates of all the networks that will be added. */
  constructor(inputCount: number, mostGates: number) {
    this.gates = new Network(inputCount + 1, mostGates);
    this.sides = new Uint8Array(inputCount + 1 + mostGates);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * mostGates + 2)));
  }

  /** Returns the literals of the network's outputs. `side` is 1 or 2. */
  add(network: Network, inputs: readonly number[], side: number): number[] {
    const literals = new Int32Array(network.nodeCount);
    literals.set(inputs);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const isWide = network.faninCount(node) > WIDEST_TABLE && !network.hasTable(node);
      literals[node] = isWide ? this.addCubes(network, node, literals) : this.addTable(network, node, literals);
      this.sides[nodeOf(literals[node])] |= side;
    }
    return network.outputs.map((node) => literals[node]);
  }

  /** The gates that only one network has, as far as `roots` reach them, and the literal there of each node. */
  unshared(roots: readonly number[]): { aig: Aig; images: Int32Array } {
    const { gates, sides } = this;
    const needed = new Uint8Array(gates.nodeCount);
    for (const literal of roots) needed[nodeOf(literal)] = 1;
    const images = new Int32Array(gates.nodeCount);
    for (let node = 0; node < gates.inputCount; node++) images[node] = literalOf(node);
    let inputCount = gates.inputCount - 1;
    for (let node = gates.nodeCount - 1; node >= gates.inputCount; node--) {
      if (!needed[node]) continue;
      if (sides[node] === BOTH_SIDES) images[node] = literalOf(++inputCount);
      else for (let at = 0; at < gates.faninCount(node); at++) needed[nodeOf(gates.fanin(node, at))] = 1;
    }
    const aig = new Aig(inputCount);
    const builder = new GateBuilder(aig);
    for (let node = gates.inputCount; node < gates.nodeCount; node++) {
      if (!needed[node] || sides[node] === BOTH_SIDES) continue;
      const fanins = gates.fanins(node).map((fanin) => translate(images, fanin));
      images[node] = builder.gate(gates.functionOf(node), fanins);
    }
    return { aig, images };
  }

  private addCubes(network: Network, node: number, literals: Int32Array): number {
    const fanins = network.fanins(node).map((fanin) => literals[fanin]);
    const cubes = network.sumOfProducts(node);
    const key = `${fanins} ${cubes.complemented} ${cubes.entries.join('')}`;
    const gate = this.wideGates.get(key) ?? this.gates.add(fanins, cubes);
    this.wideGates.set(key, gate);
    return literalOf(gate);
  }

  private addTable(network: Network, node: number, literals: Int32Array): number {
    const { fanins, words } = this;
    const width = network.faninCount(node);
    const size = wordCount(width);
    if (network.hasTable(node)) {
      for (let word = 0; word < size; word++) words[word] = network.words[network.wordStart[node] + word];
    } else words.set(network.table(node).words);
    let isPlain = true;
    for (let variable = 0; variable < width; variable++) {
      const fanin = literals[network.fanin(node, variable)];
      isPlain &&= fanin !== Aig.FALSE && (fanin & 1) === 0;
      for (let earlier = 0; earlier < variable; earlier++) isPlain &&= fanins[earlier] !== fanin;
      fanins[variable] = fanin;
    }
    if (!isPlain) this.makePlain(width);
    const count = this.sortSupport(width);
    if (count <= 1) return (count === 0 ? Aig.FALSE : fanins[0]) ^ (words[0] & 1);
    return literalOf(this.find(count));
  }

  /** Takes constants, complements and repeats among the fanins into the table. */
  private makePlain(width: number): void {
    const { fanins, words } = this;
    let table = new TruthTable(width, words.slice(0, wordCount(width)));
    for (let variable = 0; variable < width; variable++) {
      if (fanins[variable] & 1) table = table.flip(variable);
      fanins[variable] &= ~1;
      const first = fanins.indexOf(fanins[variable]);
      if (fanins[variable] === Aig.FALSE) table = table.cofactor(variable, false);
      else if (first < variable) {
        const twin = TruthTable.variable(width, first);
        table = twin.and(table.cofactor(variable, true)).or(twin.not().and(table.cofactor(variable, false)));
      }
    }
    words.set(table.words);
  }

  /** Moves the fanins that matter to the front, in rising order, and counts them. */
  private sortSupport(width: number): number {
    const { fanins, words } = this;
    const size = wordCount(width);
    let count = 0;
    for (let variable = 0; variable < width; variable++) {
      if (!wordsDependOn(words, 0, size, variable)) continue;
      const fanin = fanins[variable];
      let at = count++;
      swapVariables(words, 0, size, variable, at);
      for (; at > 0 && fanins[at - 1] > fanin; at--) {
        fanins[at] = fanins[at - 1];
        swapVariables(words, 0, size, at, at - 1);
      }
      fanins[at] = fanin;
    }
    return count;
  }

  private find(count: number): number {
    const { fanins, words, slots } = this;
    let hash = 0;
    for (let at = 0; at < count; at++) hash = mix(hash, fanins[at]);
    for (let word = wordCount(count) - 1; word >= 0; word--) hash = mix(hash, words[word]);
    let slot = hash & (slots.length - 1);
    while (slots[slot] !== 0 && !this.isAt(slots[slot], count)) slot = (slot + 1) & (slots.length - 1);
    slots[slot] ||= this.gates.addWords(fanins, count, words, 0);
    return slots[slot];
  }

  private isAt(node: number, count: number): boolean {
    const { gates, fanins, words } = this;
    if (gates.faninCount(node) !== count) return false;
    for (let at = 0; at < count; at++) if (gates.fanin(node, at) !== fanins[at]) return false;
    for (let word = wordCount(count) - 1; word >= 0; word--) {
      if (gates.words[gates.wordStart[node] + word] !== words[word]) return false;
    }
    return true;
  }
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
