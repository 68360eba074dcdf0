import { isComplemented, literalOf, nodeOf, not, TruthTable } from '@riffler/netlist';
import { SignalBuilder } from './signal-builder.ts';
import type { SimpleGate } from './simple-gates.ts';

/** A LUT that is not placed yet, so that the gate which reads it can still take it in. It reads nodes of the draft. */
export interface LutBox {
  readonly inputs: readonly number[];
  readonly table: TruthTable;
  /** The signal of the LUT, if it has been placed. A reader that cannot take it in reads that, and makes no copy. */
  readonly signal?: number;
}

/** The boxes of Chortle's bin packing, and the LUT network that grows as they are closed. */
export class LutBoxes {
  readonly builder: SignalBuilder;

  constructor(inputCount: number) {
    this.builder = new SignalBuilder(inputCount);
  }

  /** A box of one pin that passes `signal` on. */
  wire(signal: number): LutBox {
    if (signal < 0) return { inputs: [], table: TruthTable.constant(0, isComplemented(signal)) };
    return this.invert({ inputs: [nodeOf(signal)], table: TruthTable.variable(1, 0) }, isComplemented(signal));
  }

  invert(box: LutBox, complemented: boolean): LutBox {
    if (!complemented) return box;
    return {
      inputs: box.inputs,
      table: box.table.not(),
      signal: box.signal === undefined ? undefined : not(box.signal),
    };
  }

  /** One box for the AND or XOR of several. An input that they share takes one pin. */
  join(operator: SimpleGate['operator'], boxes: readonly LutBox[]): LutBox {
    if (boxes.length === 1) return boxes[0];
    const inputs = [...new Set(boxes.flatMap((box) => box.inputs))].sort((a, b) => a - b);
    const variable = (input: number): TruthTable => TruthTable.variable(inputs.length, inputs.indexOf(input));
    const tables = boxes.map((box) => box.table.compose(inputs.length, box.inputs.map(variable)));
    return { inputs, table: tables.reduce((left, right) => left[operator](right)) };
  }

  /** Places the LUT and returns its signal. Equal LUTs are not merged, as Chortle does not merge them. */
  close({ inputs, table, signal }: LutBox): number {
    const fanins = inputs.map((input) => literalOf(input));
    return signal ?? this.builder.add(fanins, table);
  }
}
