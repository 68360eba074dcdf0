import {
  isComplemented,
  literalOf,
  Network,
  nodeOf,
  not,
  swapVariables,
  TruthTable,
  wordCount,
  wordsDependOn,
} from '@riffler/netlist';
import type { Subfunction } from '../decomposition/subfunction.ts';

const TRUE_SIGNAL = -1;

/** Builds a network in which every LUT depends on each of its inputs, and inverters are absorbed where they can be. */
export class LutBuilder {
  /** A signal is a literal over the network's nodes, or one of these. */
  static readonly FALSE = -2;

  readonly network: Network;
  private readonly inverses: Map<number, number> = new Map();

  constructor(inputCount: number, expectedLuts: number) {
    this.network = new Network(inputCount, expectedLuts);
  }

  /**
   * The signal for the table at `words[start ..]` over `count` distinct `fanins`. A table that is a constant or a single
   * fanin takes no node. Both arrays are overwritten.
   */
  add(fanins: Int32Array, count: number, words: Int32Array, start: number): number {
    const length = wordCount(count);
    let size = 0;
    for (let variable = 0; variable < count; variable++) {
      if (!wordsDependOn(words, start, length, variable)) continue;
      swapVariables(words, start, length, size, variable);
      fanins[size++] = fanins[variable];
    }
    if (size === 0) return words[start] & 1 ? TRUE_SIGNAL : LutBuilder.FALSE;
    if (size === 1) return literalOf(fanins[0], (words[start] & 1) === 1);
    return literalOf(this.network.addWords(fanins, size, words, start));
  }

  /** The same for `table` with `signals[i]` as variable `i`. */
  addOver(signals: readonly number[], table: TruthTable): number {
    const { inputs, table: plain } = overNodes(signals, table);
    return this.add(Int32Array.from(inputs), inputs.length, plain.words.slice(), 0);
  }

  /** A node that computes `signal`, for an output. A complemented LUT is copied, so that it costs no level. */
  nodeFor(signal: number): number {
    if (signal >= 0 && !isComplemented(signal)) return nodeOf(signal);
    const { network } = this;
    let node = this.inverses.get(signal);
    if (node === undefined) {
      const original = nodeOf(not(signal));
      if (signal < 0) node = network.addConstant(signal === TRUE_SIGNAL);
      else if (network.isInput(original)) node = network.addInverter(original);
      else node = network.add(network.fanins(original), network.table(original).not());
      this.inverses.set(signal, node);
    }
    return node;
  }
}

/** `table` of `signals`, as a function of the distinct nodes behind them. */
export function overNodes(signals: readonly number[], table: TruthTable): Subfunction {
  const nodes = [...new Set(signals.filter((signal) => signal >= 0).map(nodeOf))];
  const variables = signals.map((signal) => {
    if (signal < 0) return TruthTable.constant(nodes.length, signal === TRUE_SIGNAL);
    const variable = TruthTable.variable(nodes.length, nodes.indexOf(nodeOf(signal)));
    return isComplemented(signal) ? variable.not() : variable;
  });
  return { inputs: nodes, table: table.compose(nodes.length, variables) };
}
