import type { Block } from '@riffler/core';
import type { Box, Design } from '@riffler/netlist';
import { CellNetlist, type PrimitiveCell } from '../cell-netlist.ts';
import { distinctNets, HIGH, LOW, type NetFunction, netFunctionOf, tableOver } from '../net-functions.ts';
import { functionsOn, netOn, wireOf } from './carries.ts';
import { pairsAsCells } from './pairs.ts';
import { Paths } from './paths.ts';
import { type SliceRules, slotsAt } from './rules.ts';

/** A LUT and the net that it drives. Its fanins are in the order in which they settle. */
export interface SliceLut extends NetFunction {
  readonly output: number;
}

/** The primitives for the parts of a slice. */
export interface SliceCells {
  lut(lut: SliceLut): PrimitiveCell;
  /** Two LUTs over the same fanins as one cell. Without it they are written apart, for the placer to join. */
  pair?(first: SliceLut, second: SliceLut): PrimitiveCell;
  /** `isLowest` if it stands right above two LUTs. */
  multiplexer(nets: Readonly<Record<'low' | 'high' | 'select' | 'output', number>>, isLowest: boolean): PrimitiveCell;
  /**
   * A carry with its sites' LUTs inside it, given the function on each input pin and the net on each pin. Without it the
   * box stays as it is, and the LUTs are cells of their own.
   */
  carry?(box: Box, functionOn: (pin: string) => NetFunction, netOn: (pin: string) => number): PrimitiveCell;
}

/** The cells of the slices that `packSlices` has made, but for their flip-flops. */
export function writeSlices(
  design: Design,
  blocks: readonly Block[],
  rules: SliceRules,
  cells: SliceCells,
): CellNetlist {
  const netlist = new CellNetlist(design);
  const { network } = netlist;
  const sites = blocks.flatMap(({ luts, boxes }) =>
    Array.from({ length: rules.sites }, (_, site) => {
      const [lut, second, multiplexer]: (number | undefined)[] = Object.values(slotsAt(site)).map((slot) => luts[slot]);
      const below: (number | undefined)[] = [lut, luts[slotsAt(site + 1).lut]];
      return { lut, second, multiplexer, below: site % 2 === 0 ? below : undefined, isCarry: boxes !== undefined };
    }),
  );
  const multiplexers = new Set(sites.map(({ multiplexer }) => multiplexer));
  const inCarries = new Set(sites.flatMap(({ isCarry, lut, second }) => (isCarry ? [lut, second] : [])));
  const { side, select, carryLut } = rules.delays;
  const paths = new Paths(design, network, (node, fanin) => {
    if (multiplexers.has(node)) return fanin === 2 ? select : side;
    return inCarries.has(node) ? carryLut : 1;
  });
  const arrivals = paths.arrivals.slice();
  const over = (output: number, given: NetFunction, nets: readonly number[]): SliceLut => {
    const fanins = distinctNets(nets).sort((a, b) => arrivals[a] - arrivals[b]);
    return { output, fanins, table: tableOver(given, fanins) };
  };
  const lutOver = (node: number, nets: readonly number[]): SliceLut => over(node, netFunctionOf(network, node), nets);
  const passOn = (node: number): number => {
    const isConstant = !network.isInput(node) && network.faninCount(node) === 0;
    const net = isConstant ? (network.table(node).get(0) ? HIGH : LOW) : node;
    const lut = over(netlist.freshNet(), wireOf(net), [net]);
    netlist.add(cells.lut(lut));
    return lut.output;
  };

  const pairs = sites.flatMap(({ lut, second }) =>
    lut === undefined || second === undefined ? [] : [[lut, second] as const],
  );
  const partners = cells.pair && pairsAsCells(pairs, paths);
  for (const { lut, second, multiplexer, below, isCarry } of sites) {
    const luts = isCarry && cells.carry ? [] : [lut, second].filter((node) => node !== undefined);
    if (cells.pair && partners?.has(luts[0])) {
      const nets = luts.flatMap((node) => network.fanins(node));
      netlist.add(cells.pair(lutOver(luts[0], nets), lutOver(luts[1], nets)));
    } else for (const node of luts) netlist.add(cells.lut(lutOver(node, network.fanins(node))));
    if (multiplexer === undefined) continue;
    const [low, high, select] = network
      .fanins(multiplexer)
      .map((fanin, at) => (below && at < 2 && below[at] === undefined ? passOn(fanin) : fanin));
    netlist.add(cells.multiplexer({ low, high, select, output: multiplexer }, below !== undefined));
  }
  for (const index of cells.carry ? blocks.flatMap(({ boxes = [] }) => boxes) : []) {
    const box = design.boxes[index];
    const functionOn = functionsOn(box, network, (_, net) => inCarries.has(net));
    if (cells.carry)
      netlist.replace(
        index,
        cells.carry(box, functionOn, (pin) => netOn(box, pin, network)),
      );
  }
  return netlist;
}
