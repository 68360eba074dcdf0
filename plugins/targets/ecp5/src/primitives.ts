import type { Block } from 'riffler/core';
import { LOW, type PrimitiveCell, type SliceCells, tableOver, writeSlices } from 'riffler/devices';
import type { Design, Register } from 'riffler/netlist';
import { behaviourOf } from './behaviour.ts';
import { carryCell } from './carry.ts';
import { SLICE } from './device.ts';

const CELLS: SliceCells = {
  lut(lut): PrimitiveCell {
    // D is the fastest pin.
    const nets = [...new Array<number>(4 - lut.fanins.length).fill(LOW), ...lut.fanins];
    const [A, B, C, D] = nets;
    const parameters = { INIT: tableOver(lut, nets) };
    return { model: 'LUT4', inputs: { A, B, C, D }, outputs: { Z: lut.output }, parameters };
  },
  multiplexer: ({ low, high, select, output }, isLowest): PrimitiveCell =>
    isLowest
      ? { model: 'PFUMX', inputs: { BLUT: low, ALUT: high, C0: select }, outputs: { Z: output } }
      : { model: 'L6MUX21', inputs: { D0: low, D1: high, SD: select }, outputs: { Z: output } },
  carry: carryCell,
};

/** A packed design as boxes alone. */
export function instantiate(design: Design, blocks: readonly Block[]): Design {
  return writeSlices(design, blocks, SLICE, CELLS).finish({ name: 'ecp5', behaviourOf }, flipFlopOf);
}

function flipFlopOf(register: Register & { readonly clock: number }): PrimitiveCell {
  const { output, data, clock, trigger, enable, set, reset, initial } = register;
  const force = set ?? reset;
  const settings = {
    GSR: 'DISABLED',
    CLKMUX: trigger === 'falling' ? 'INV' : 'CLK',
    CEMUX: enable ? (enable.activeLow ? 'INV' : 'CE') : '1',
    LSRMUX: force?.activeLow ? 'INV' : 'LSR',
    SRMODE: force?.timing === 'asynchronous' ? 'ASYNC' : 'LSR_OVER_CE',
    REGSET: (force ? set : initial === 1) ? 'SET' : 'RESET',
  };
  return {
    model: 'TRELLIS_FF',
    inputs: { CLK: clock, DI: data, LSR: force?.signal ?? LOW, ...(enable && { CE: enable.signal }) },
    outputs: { Q: output },
    parameters: Object.fromEntries(Object.entries(settings).map(([name, text]) => [name, `"${text}"`])),
  };
}
