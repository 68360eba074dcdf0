import type { StructuralCover } from 'riffler/core';
import { ConeFunction } from 'riffler/mapping';
import {
  isComplemented,
  literalOf,
  type Network,
  nodeOf,
  swapVariables,
  TruthTable,
  wordCount,
  wordsDependOn,
} from 'riffler/netlist';

/** Among signals, which are otherwise literals of the subject, the constant false. Its complement is -1. */
const FALSE_SIGNAL = -2;

/**
 * Checks a structural cover in time linear in its size. Every cut's function is worked out again from the subject, and
 * each LUT must have the table of its root over the same signals. The subject's choices are taken to be true.
 */
export class Certificate {
  private readonly cover: StructuralCover;
  private readonly network: Network;
  private readonly cone: ConeFunction;
  private readonly firstInput: number;
  /** What each subject node is known to equal: itself, or the constant or leaf that its cut boils down to. */
  private readonly signals: Int32Array;
  /** The signal that each node of the network has been shown to compute. */
  private readonly computed: Int32Array;
  /** The subject node behind each variable of the current table. */
  private readonly variables: Int32Array = new Int32Array(TruthTable.MAX_VARIABLES);
  private variableCount: number = 0;

  constructor(cover: StructuralCover, network: Network) {
    const { subject } = cover;
    this.cover = cover;
    this.network = network;
    this.cone = new ConeFunction(subject);
    this.firstInput = subject.kind === 'aig' ? 1 : 0;
    this.signals = new Int32Array(subject.nodeCount);
    for (let node = 0; node < subject.nodeCount; node++) this.signals[node] = literalOf(node);
    if (subject.kind === 'aig') this.signals[0] = FALSE_SIGNAL;
    this.computed = new Int32Array(network.nodeCount);
  }

  /** Whether the network is shown to compute the outputs of the subject. */
  holds(): boolean {
    const { network, computed, signals, firstInput } = this;
    const { subject } = this.cover;
    if (!this.settleCutsWithoutLuts()) return false;
    for (let node = 0; node < network.nodeCount; node++) {
      if (network.isInput(node)) computed[node] = literalOf(firstInput + node);
      else if (!this.checkLut(node)) return false;
    }
    return subject.outputs.every((output, index) => {
      const literal = subject.kind === 'aig' ? output : literalOf(output);
      return computed[network.outputs[index]] === (signals[nodeOf(literal)] ^ (literal & 1));
    });
  }

  /** Finds the nodes of the cover that are only constants or wires, which a LUT is free to read through. */
  private settleCutsWithoutLuts(): boolean {
    const { subject, sizes, leaves, width, roots } = this.cover;
    const firstGate = this.firstInput + subject.inputCount;
    const needed = new Uint8Array(subject.nodeCount);
    for (const output of subject.outputs) needed[subject.kind === 'aig' ? nodeOf(output) : output] = 1;
    for (let node = subject.nodeCount - 1; node >= firstGate; node--) {
      if (!needed[node]) continue;
      if (!(sizes[node] <= TruthTable.MAX_VARIABLES)) return false;
      for (let at = node * width; at < node * width + sizes[node]; at++) {
        if (!(leaves[at] >= 0 && leaves[at] < node)) return false;
        needed[leaves[at]] = 1;
      }
    }
    for (const root of roots) if (root >= 0) needed[nodeOf(root)] = 0;
    for (let node = firstGate; node < subject.nodeCount; node++) {
      if (!needed[node]) continue;
      const start = this.evaluate(node);
      if (start < 0) return false;
      const { words } = this.cone;
      const support = this.variables
        .subarray(0, this.variableCount)
        .filter((_, variable) => wordsDependOn(words, start, wordCount(this.variableCount), variable));
      if (support.length > 1) continue;
      this.signals[node] = (support.length === 0 ? FALSE_SIGNAL : literalOf(support[0])) ^ (words[start] & 1);
    }
    return true;
  }

  /** Where the table of a subject node starts, over the distinct signals of its leaves; negative if they are no cut. */
  private evaluate(root: number): number {
    const { cone, variables, signals } = this;
    const { sizes, leaves, width } = this.cover;
    if (!(sizes[root] <= TruthTable.MAX_VARIABLES)) return -1;
    let count = 0;
    cone.begin(sizes[root]);
    for (let at = root * width; at < root * width + sizes[root]; at++) {
      if (!(leaves[at] >= 0 && leaves[at] < root)) return -1;
      const signal = signals[leaves[at]];
      let variable = 0;
      while (variable < count && variables[variable] !== nodeOf(signal)) variable++;
      if (signal >= 0 && variable === count) variables[count++] = nodeOf(signal);
      cone.setLeaf(leaves[at], signal < 0 ? -1 : variable, isComplemented(signal));
    }
    this.variableCount = count;
    return cone.evaluate(root);
  }

  private checkLut(node: number): boolean {
    const { network, computed, variables, cone } = this;
    const width = network.faninCount(node);
    const table = network.hasTable(node) ? network.words : network.table(node).words;
    const from = network.hasTable(node) ? network.wordStart[node] : 0;
    if (width <= 1) {
      const [low, high] = [table[from] & 1, (table[from] >> width) & 1];
      computed[node] = (low === high ? FALSE_SIGNAL : computed[network.fanin(node, 0)]) ^ low;
      return true;
    }
    const root = this.cover.roots[node];
    const isGate = nodeOf(root) >= this.firstInput + network.inputCount && nodeOf(root) < this.signals.length;
    const start = isGate ? this.evaluate(nodeOf(root)) : -1;
    if (start < 0) return false;

    // The cut's variables are put in the order of the LUT's fanins. Minterms then differ by the fanins' complements.
    const count = wordCount(this.variableCount);
    let complements = 0;
    for (let index = 0; index < width; index++) {
      const signal = computed[network.fanin(node, index)];
      let variable = index;
      while (variable < this.variableCount && variables[variable] !== nodeOf(signal)) variable++;
      if (variable >= this.variableCount) return false;
      swapVariables(cone.words, start, count, index, variable);
      variables[variable] = variables[index];
      complements |= (signal & 1) << index;
    }
    for (let minterm = 0; minterm < 1 << this.variableCount; minterm++) {
      const row = (minterm ^ complements) & ((1 << width) - 1);
      const due = cone.words[start + (minterm >> 5)] >> minterm;
      if ((due ^ (table[from + (row >> 5)] >> row) ^ root) & 1) return false;
    }
    computed[node] = root;
    return true;
  }
}
