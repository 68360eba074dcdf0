import { isComplemented, literalOf, nodeOf, TruthTable } from '@riffler/netlist';
import { SignalBuilder } from './signal-builder.ts';
import type { SimpleGate } from './simple-gates.ts';

/** A LUT that is not placed yet, so that the gate which reads it can still take it in. It reads nodes of the draft. */
export interface LutBox {
  readonly inputs: readonly number[];
  readonly table: TruthTable;
}

/** The boxes of Chortle's bin packing, and the LUT network that grows as they are closed. */
export class LutBoxes {
  readonly builder: SignalBuilder;
  private readonly closed: Map<string, number> = new Map();

  constructor(inputCount: number) {
    this.builder = new SignalBuilder(inputCount);
  }

  /** A box of one pin that passes `signal` on. */
  wire(signal: number): LutBox {
    if (signal < 0) return { inputs: [], table: TruthTable.constant(0, isComplemented(signal)) };
    return this.invert({ inputs: [nodeOf(signal)], table: TruthTable.variable(1, 0) }, isComplemented(signal));
  }

  invert(box: LutBox, complemented: boolean): LutBox {
    return complemented ? { inputs: box.inputs, table: box.table.not() } : box;
  }

  /** One box for the AND or XOR of several. An input that they share takes one pin. */
  join(operator: SimpleGate['operator'], boxes: readonly LutBox[]): LutBox {
    const inputs = [...new Set(boxes.flatMap((box) => box.inputs))].sort((a, b) => a - b);
    const variable = (input: number): TruthTable => TruthTable.variable(inputs.length, inputs.indexOf(input));
    const tables = boxes.map((box) => box.table.compose(inputs.length, box.inputs.map(variable)));
    return { inputs, table: tables.reduce((left, right) => left[operator](right)) };
  }

  /** Places the LUT and returns its signal. A box that is closed again, in either polarity, gives the same LUT. */
  close({ inputs, table }: LutBox): number {
    const plain = table.get(0) ? table.not() : table;
    const key = `${inputs}:${plain}`;
    const fanins = inputs.map((input) => literalOf(input));
    const signal = this.closed.get(key) ?? this.builder.add(fanins, plain);
    this.closed.set(key, signal);
    return signal ^ Number(table.get(0));
  }
}
