import type { Block } from 'riffler/core';
import { HIGH, LOW, type PrimitiveCell, type SliceCells, type SliceLut, tableOver, writeSlices } from 'riffler/devices';
import { type Design, type Register, TruthTable } from 'riffler/netlist';
import { behaviourOf, FORCING_PINS } from './behaviour.ts';
import { SLICE } from './device.ts';

const pinsOf = (nets: readonly number[]): PrimitiveCell['inputs'] =>
  Object.fromEntries(nets.map((net, at) => [`I${at}`, net]));

const CELLS: SliceCells = {
  lut(lut): PrimitiveCell {
    const nets = lut.fanins.length > 0 ? lut.fanins : [LOW];
    const parameters = { INIT: tableOver(lut, nets) };
    return { model: `LUT${nets.length}`, inputs: pinsOf(nets), outputs: { O: lut.output }, parameters };
  },
  multiplexer: ({ low, high, select, output }, isLowest): PrimitiveCell => ({
    model: isLowest ? 'MUXF7' : 'MUXF8',
    inputs: { I0: low, I1: high, S: select },
    outputs: { O: output },
  }),
};

/** With I5 high, O6 is the upper half of the table. O5 is always the lower. */
function pair(first: SliceLut, second: SliceLut): PrimitiveCell {
  const nets = [...new Array<number>(5 - first.fanins.length).fill(LOW), ...first.fanins];
  const [upper, lower] = [first, second].map((lut) => tableOver(lut, nets));
  return {
    model: 'LUT6_2',
    inputs: pinsOf([...nets, HIGH]),
    outputs: { O6: first.output, O5: second.output },
    parameters: { INIT: TruthTable.from(6, (row) => (row & 32 ? upper : lower).get(row & 31)) },
  };
}

/** A packed design as boxes alone. */
export function instantiate(design: Design, blocks: readonly Block[], dualOutput: boolean): Design {
  const cells = dualOutput ? { ...CELLS, pair } : CELLS;
  return writeSlices(design, blocks, SLICE, cells).finish({ name: 'xc7', behaviourOf }, flipFlopOf);
}

function flipFlopOf(register: Register & { readonly clock: number }): PrimitiveCell {
  const { output, data, clock, trigger, enable, set, reset, initial } = register;
  const force = set ?? reset;
  const model = force?.timing === 'asynchronous' ? (set ? 'FDPE' : 'FDCE') : set ? 'FDSE' : 'FDRE';
  return {
    model: trigger === 'falling' ? `${model}_1` : model,
    inputs: { C: clock, CE: enable?.signal ?? HIGH, D: data, [FORCING_PINS[model]]: force?.signal ?? LOW },
    outputs: { Q: output },
    parameters: { INIT: `${typeof initial === 'number' ? initial : Number(set !== undefined)}` },
  };
}
