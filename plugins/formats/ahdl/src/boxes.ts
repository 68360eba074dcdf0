import { boxRefusal, innerReaderCounts } from 'riffler/formats';
import { type Design, DesignBuilder, type Network, TruthTable, toNetwork } from 'riffler/netlist';

/** A pin of a box, as the node that it reads. */
export interface Operand {
  readonly node: number;
  readonly inverted: boolean;
}

/** The boxes that a FLEX 8000 can hold, each by the node that it drives. */
export interface HeldBoxes {
  readonly triStates: ReadonlyMap<number, readonly [data: Operand, enable: Operand]>;
  /** Xilinx's clock buffers, which are wires here: the compiler chooses the global signals. */
  readonly buffers: ReadonlyMap<number, Operand>;
}

export function holdBoxes(design: Design, network: Network): HeldBoxes {
  const triStates = new Map<number, [Operand, Operand]>();
  const buffers = new Map<number, Operand>();
  const innerReaders = innerReaderCounts(design, network);
  for (const box of design.boxes) {
    const operand = (name: string, activeLow: boolean = false): Operand => {
      const pin = box.pins.find(
        (candidate) => candidate.direction === 'input' && candidate.name.toUpperCase() === name,
      );
      if (!pin) throw boxRefusal(box, 'AHDL', `it has no pin ${name}`);
      const isFlagged = box.parameters?.some(([key]) => key === `${name}_INV`) ?? false;
      return { node: network.outputs[pin.signal], inverted: isFlagged !== activeLow };
    };
    const isBuffer = /^(BUFG[PS]?|[GA]CLK|[IO]BUF)$/.test(box.model);
    const output = box.pins.find(({ direction }) => direction === 'output')?.signal;
    if (output === undefined || !(isBuffer || box.model === '$_TBUF_' || box.model === 'OBUFT')) {
      throw boxRefusal(box, 'AHDL', 'the FLEX 8000 has no such primitive; give its logic, or remove it');
    }
    if (isBuffer) buffers.set(output, operand('I'));
    else if (innerReaders[output] > 0) throw boxRefusal(box, 'AHDL', 'a tri-state driver may drive only ports');
    else
      triStates.set(output, box.model === 'OBUFT' ? [operand('I'), operand('T', true)] : [operand('A'), operand('E')]);
  }
  return { triStates, buffers };
}

/** The design as a file has it: with wires for clock buffers, and only one kind of tri-state driver. */
export function withPlainBoxes(design: Design): Design {
  if (design.boxes.length === 0) return design;
  const logic = toNetwork(design.logic);
  const { triStates, buffers } = holdBoxes(design, logic);
  const builder = DesignBuilder.from({ ...design, logic });
  const wire = TruthTable.variable(1, 0);
  const netOf = ({ node, inverted }: Operand, net: number = builder.freshNet()): number =>
    builder.addGate(net, [node], inverted ? wire.not() : wire);
  for (const [output, operand] of buffers) netOf(operand, output);
  builder.boxes = [...triStates].map(([output, [data, enable]]) => ({
    model: '$_TBUF_',
    pins: [
      { name: 'A', direction: 'input', signal: netOf(data) },
      { name: 'E', direction: 'input', signal: netOf(enable) },
      { name: 'Y', direction: 'output', signal: output },
    ],
  }));
  return builder.build();
}
