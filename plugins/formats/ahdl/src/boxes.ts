import { boxRefusal, innerReaderCounts } from '@riffler/formats';
import type { Design, Network } from '@riffler/netlist';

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
