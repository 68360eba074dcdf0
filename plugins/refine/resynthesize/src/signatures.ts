import type { EditableNetwork } from '@riffler/logic';
import { type Random, variableWord, wordCount } from '@riffler/netlist';
import type { Covers, LutCover } from './covers.ts';

/** Words that hold counterexamples for the current window only. */
const LOCAL_WORDS = 24;

/**
 * The values of every node under many patterns, 32 to a word. A node's row starts with `globalWords` words that come
 * from patterns at the network's inputs, and goes on with `LOCAL_WORDS`.
 */
export class Signatures {
  readonly globalWords: number;
  readonly stride: number;
  readonly values: Int32Array;
  /** Whether the global patterns are all that there are, so that what holds under them needs no proof. */
  readonly exhaustive: boolean;
  private readonly network: EditableNetwork;
  private readonly covers: Covers;
  /** By input: counterexamples that will replace the global word `oldest` once there are 32. */
  private readonly pending: Int32Array;
  private pendingCount: number = 0;
  private oldest: number = 0;
  /** By literal of the LUT being simulated: its word. */
  private readonly literals: Int32Array = new Int32Array(32);

  constructor(network: EditableNetwork, covers: Covers, words: number, random: Random) {
    const { inputCount } = network;
    this.network = network;
    this.covers = covers;
    this.exhaustive = inputCount <= 11;
    this.globalWords = this.exhaustive ? wordCount(inputCount) : words;
    this.stride = this.globalWords + LOCAL_WORDS;
    this.values = new Int32Array(network.capacity * this.stride);
    this.pending = new Int32Array(inputCount).map(() => random.word());
    for (let input = 0; input < inputCount; input++) {
      for (let word = 0; word < this.globalWords; word++) {
        this.values[input * this.stride + word] = this.exhaustive ? variableWord(input, word) : biased(random, word);
      }
    }
  }

  /** Computes the words `from .. to` of a node from those of its fanins. */
  simulate(node: number, from: number, to: number): void {
    const { drivers, shift, sizes } = this.network;
    const cover = this.covers.of(node);
    for (let word = from; word < to; word++) {
      for (let index = 0; index < sizes[node]; index++) this.setInput(index, drivers[(node << shift) + index], word);
      this.values[node * this.stride + word] = this.evaluate(cover);
    }
  }

  /** Whether `cover` of `fanins` equals `node` under all global patterns. */
  agrees(node: number, fanins: readonly number[], cover: LutCover): boolean {
    for (let word = 0; word < this.globalWords; word++) {
      for (const [index, fanin] of fanins.entries()) this.setInput(index, fanin, word);
      if (this.evaluate(cover) !== this.values[node * this.stride + word]) return false;
    }
    return true;
  }

  /** Keeps for later windows the pattern that the first `count` of `inputs` have in the lowest bit of `word`. */
  remember(inputs: Int32Array, count: number, word: number): void {
    if (this.pendingCount === 32) return;
    const bit = this.pendingCount++;
    for (let at = 0; at < count; at++) {
      const input = inputs[at];
      this.pending[input] =
        (this.pending[input] & ~(1 << bit)) | ((this.values[input * this.stride + word] & 1) << bit);
    }
  }

  /** Takes in the remembered patterns, if they fill a word. No window may be open. */
  learn(): void {
    if (this.pendingCount < 32) return;
    const word = this.oldest;
    for (let input = 0; input < this.pending.length; input++)
      this.values[input * this.stride + word] = this.pending[input];
    for (const node of this.network.order()) this.simulate(node, word, word + 1);
    this.pendingCount = 0;
    // The last quarter stays random.
    this.oldest = (word + 1) % Math.ceil(0.75 * this.globalWords);
  }

  private setInput(index: number, node: number, word: number): void {
    const value = this.values[node * this.stride + word];
    this.literals[2 * index] = ~value;
    this.literals[2 * index + 1] = value;
  }

  private evaluate({ on, off }: LutCover): number {
    const { literals } = this;
    const cubes = on.length <= off.length ? on : off;
    let sum = 0;
    for (let cube = 0; cube < cubes.length; cube++) {
      let product = -1;
      for (let rest = cubes[cube]; rest !== 0; rest &= rest - 1) product &= literals[31 - Math.clz32(rest & -rest)];
      sum |= product;
    }
    return cubes === on ? sum : ~sum;
  }
}

/** Two words in three lean towards a random value, as wide ANDs and long carries need that to change at all. */
function biased(random: Random, word: number): number {
  if (word % 3 === 0) return random.word();
  return (random.word() & random.word() & random.word()) ^ (word % 3 === 1 ? 0 : -1);
}
