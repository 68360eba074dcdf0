import { literalOf, type Network, nodeOf, not, TruthTable } from '@riffler/netlist';
import { LutBuilder } from './lut-builder.ts';
import { withoutUnread } from './without-unread.ts';

/**
 * Builds a network from signals: literals over the nodes of `draft`, or negative numbers for the constants, which
 * `not` also complements. Constants, wires, inverters and repeated or ignored fanins are folded away. Nothing is hashed.
 */
export class SignalBuilder {
  /** The signal of a constant. */
  static constant(value: boolean): number {
    return value ? not(LutBuilder.FALSE) : LutBuilder.FALSE;
  }

  readonly draft: Network;
  private readonly luts: LutBuilder;

  constructor(inputCount: number) {
    this.luts = new LutBuilder(inputCount, 64);
    this.draft = this.luts.network;
  }

  /** The signal for `table` with `signals[i]` as variable `i`. */
  add(signals: readonly number[], table: TruthTable): number {
    return this.luts.addOver(signals, table);
  }

  /** One AND or XOR gate of at most 16 signals. */
  gate(operator: 'and' | 'xor', signals: readonly number[]): number {
    let table = TruthTable.constant(signals.length, operator === 'and');
    for (let index = 0; index < signals.length; index++) {
      table = table[operator](TruthTable.variable(signals.length, index));
    }
    return this.add(signals, table);
  }

  /** The network behind `outputs`. Each node takes the polarity that outputs want, or else the one that has a name. */
  finish(outputs: readonly number[], names: Iterable<readonly [signal: number, name: string]>): Network {
    const { draft } = this;
    const named = new Map([...names].filter(([signal]) => nodeOf(signal) >= draft.inputCount).reverse());
    const negated = new Uint8Array(draft.nodeCount);
    for (const signal of [...named.keys(), ...outputs]) {
      if (nodeOf(signal) >= draft.inputCount) negated[nodeOf(signal)] = signal & 1;
    }
    const luts = new LutBuilder(draft.inputCount, draft.nodeCount);
    for (let node = draft.inputCount; node < draft.nodeCount; node++) {
      const fanins = draft.fanins(node);
      const table = fanins.reduce((own, fanin, index) => (negated[fanin] ? own.flip(index) : own), draft.table(node));
      luts.network.add(fanins, negated[node] ? table.not() : table);
      const name = named.get(literalOf(node, negated[node] === 1));
      if (name !== undefined) luts.network.names.set(node, name);
    }
    luts.network.outputs = outputs.map((signal) =>
      luts.nodeFor(signal < 0 ? signal : signal ^ negated[nodeOf(signal)]),
    );
    return withoutUnread(luts.network).network;
  }
}
