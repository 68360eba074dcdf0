import { multiplexerOf } from 'riffler/blocks';
import type { Block } from 'riffler/core';
import { writeFunction } from './logic.ts';
import type { Connection, Sheet } from './sheet.ts';

const F5MAP_INPUTS = 5;

/** Writes an `FMAP`, `HMAP` or `F5MAP`. */
export function writeLutMap(
  sheet: Sheet,
  name: string,
  type: string,
  block: string,
  inputs: readonly number[],
  output: string,
): void {
  const pins = inputs.map((net, at): Connection => [`I${at + 1}`, sheet.net(net)]);
  sheet.symbol(sheet.freshName(name), type, ['MAP=PUC', `BLKNM=${block}`], [...pins, ['O', output]]);
}

/**
 * Writes the maps of an XC5200 block that uses its multiplexer: one `F5MAP` if it is a lone function of five inputs,
 * and otherwise an `FMAP` on each side of an `F5_MUX`. Tells whether that symbol has taken the place of M's `EQN`.
 */
export function writeMultiplexer(sheet: Sheet, { name, luts }: Block, clb: string, readers: Int32Array): boolean {
  const { network } = sheet;
  const { F, G, M } = luts;
  const feeders = [F, G].filter((lut) => lut !== undefined);
  const leaves = [...new Set(network.fanins(M).flatMap((net) => (feeders.includes(net) ? network.fanins(net) : net)))];
  const isLone = leaves.length <= F5MAP_INPUTS && feeders.every((lut) => readers[lut] === 1 && !leaves.includes(lut));
  const multiplexer = isLone ? undefined : multiplexerOf(network, { F, G, M }, { f: 4, g: 4 });
  if (!multiplexer) {
    writeLutMap(sheet, `${name}_M`, 'F5MAP', clb, leaves, sheet.net(M));
    return false;
  }
  const sides = ['F', 'G'].map((slot, at): Connection => {
    const lut = luts[slot];
    const side = multiplexer.sides[at];
    const net = lut === undefined ? sheet.names.fresh(`${name}_${slot}`) : sheet.net(lut);
    if (lut === undefined) writeFunction(sheet, net, side.table, side.inputs);
    const inputs = lut === undefined ? side.inputs : network.fanins(lut);
    if (inputs.length > 0) writeLutMap(sheet, `${name}_${slot}`, 'FMAP', clb, inputs, net);
    return [`I${at + 1}`, net];
  });
  const pins: Connection[] = [...sides, ['DI', sheet.net(multiplexer.select)]];
  sheet.symbol(sheet.freshName(`${name}_M`), 'F5_MUX', [`BLKNM=${clb}`], pins, ['O', sheet.net(M)]);
  return true;
}
