import { LutBuilder, withoutUnread } from '@riffler/logic';
import {
  Aig,
  isComplemented,
  type Logic,
  literalOf,
  type Network,
  nodeOf,
  TruthTable,
  toAig,
  toNetwork,
  translate,
  withRoom,
  wordCount,
} from '@riffler/netlist';

/** Builds logic from parts, each on the signals of those before it. The lowest bit of a signal complements it. */
interface Joiner {
  readonly constantFalse: number;
  input(index: number): number;
  /** Returns the signal of each output. */
  append(part: Logic, inputs: readonly number[]): number[];
  finish(outputs: readonly number[]): Logic;
}

export class AigJoiner implements Joiner {
  readonly constantFalse: number = Aig.FALSE;
  private readonly aig: Aig;
  private choices: Int32Array;
  /** For a node that is a choice: the literal that readers must take in its place. */
  private heads: Int32Array;

  constructor(inputCount: number, expectedAnds: number) {
    this.aig = new Aig(inputCount, expectedAnds);
    this.choices = new Int32Array(this.aig.left.length);
    this.heads = new Int32Array(this.aig.left.length);
  }

  input(index: number): number {
    return this.aig.input(index);
  }

  append(logic: Logic, inputs: readonly number[]): number[] {
    const { aig } = this;
    const part = logic.kind === 'aig' ? logic : toAig(logic);
    this.choices = withRoom(this.choices, aig.nodeCount + part.andCount);
    this.heads = withRoom(this.heads, aig.nodeCount + part.andCount);
    const images = new Int32Array(part.nodeCount);
    images.set(inputs, 1);
    const isChoice = new Uint8Array(part.nodeCount);
    for (let node = part.firstAnd; part.choices && node < part.nodeCount; node++)
      isChoice[nodeOf(part.choices[node])] = 1;
    for (let node = part.firstAnd; node < part.nodeCount; node++) {
      if (!isChoice[node]) images[node] = this.build(part, node, images);
    }
    for (const [literal, name] of part.names) {
      const image = translate(images, literal);
      if (aig.isAnd(nodeOf(image)) && !aig.names.has(image)) aig.names.set(image, name);
    }
    return part.outputs.map((literal) => translate(images, literal));
  }

  finish(outputs: readonly number[]): Aig {
    const { aig, choices } = this;
    aig.outputs = [...outputs];
    if (!choices.some(Boolean)) return toAig(aig);
    aig.choices = choices.slice(0, aig.nodeCount);
    return aig.trim();
  }

  /** A structure that the graph has already cannot be a choice, since others may read it. */
  private build(part: Aig, node: number, images: Int32Array): number {
    const { aig, choices, heads } = this;
    const left = translate(images, part.left[node]);
    const right = translate(images, part.right[node]);
    const known = part.choices?.[node] ? aig.find(left, right) : aig.and(left, right);
    if (known >= 0) return heads[nodeOf(known)] === 0 ? known : translate(heads, known);

    const first = aig.nodeCount;
    let latest = 0;
    for (
      let choice = part.choices?.[node] ?? 0;
      choice > 1;
      choice = (part.choices?.[nodeOf(choice)] ?? 0) ^ (choice & 1)
    ) {
      const a = translate(images, part.left[nodeOf(choice)]);
      const b = translate(images, part.right[nodeOf(choice)]);
      if (aig.find(a, b) >= 0 || (Math.min(a, b) === Math.min(left, right) && a + b === left + right)) continue;
      const literal = aig.and(a, b) ^ (choice & 1);
      if (latest !== 0) choices[nodeOf(literal)] = latest ^ (choice & 1);
      // For now, only its phase.
      heads[nodeOf(literal)] = choice & 1;
      latest = literal;
    }
    const head = aig.and(left, right);
    choices[nodeOf(head)] = latest;
    for (let member = first; member < nodeOf(head); member++) heads[member] ^= head;
    return head;
  }
}

/** A part may give a constant, a wire or an inverter at its border, and the LUTs behind it then absorb that. */
export class NetworkJoiner implements Joiner {
  readonly constantFalse: number = LutBuilder.FALSE;
  private readonly luts: LutBuilder;
  private readonly fanins: Int32Array = new Int32Array(TruthTable.MAX_VARIABLES);
  private readonly words: Int32Array = new Int32Array(wordCount(TruthTable.MAX_VARIABLES));

  constructor(inputCount: number, expectedLuts: number) {
    this.luts = new LutBuilder(inputCount, expectedLuts);
  }

  input(index: number): number {
    return literalOf(index);
  }

  append(logic: Logic, inputs: readonly number[]): number[] {
    const { network } = this.luts;
    const part = toNetwork(logic);
    const signals = new Int32Array(part.nodeCount);
    signals.set(inputs);
    for (let node = part.inputCount; node < part.nodeCount; node++) {
      const next = network.nodeCount;
      signals[node] = this.build(part, node, signals);
      const name = part.names.get(node);
      if (name !== undefined && network.nodeCount > next) network.names.set(next, name);
    }
    return part.outputs.map((node) => signals[node]);
  }

  finish(outputs: readonly number[]): Network {
    const { luts } = this;
    luts.network.outputs = outputs.map((signal) => luts.nodeFor(signal));
    return withoutUnread(luts.network).network;
  }

  private build(part: Network, node: number, signals: Int32Array): number {
    const { fanins, words } = this;
    const count = part.faninCount(node);
    if (count > TruthTable.MAX_VARIABLES) throw new RangeError('a network is joined from LUTs; cut its AIG instead');
    let isPlain = part.hasTable(node);
    for (let index = 0; index < count; index++) {
      const signal = signals[part.fanin(node, index)];
      fanins[index] = nodeOf(signal);
      isPlain &&= signal >= 0 && !isComplemented(signal) && fanins.indexOf(fanins[index]) === index;
    }
    if (!isPlain) {
      const pins = part.fanins(node).map((fanin) => signals[fanin]);
      return this.luts.addOver(pins, part.table(node));
    }
    for (let word = 0; word < wordCount(count); word++) words[word] = part.words[part.wordStart[node] + word];
    return this.luts.add(fanins, count, words, 0);
  }
}
