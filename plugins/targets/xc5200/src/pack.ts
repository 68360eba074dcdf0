import { growClusters, type PackingNets, type PartialBlock, packChainedBlocks } from 'riffler/blocks';
import type { Context } from 'riffler/core';
import type { Design } from 'riffler/netlist';
import { PAIR } from './device.ts';

/** Packs pairs of logic cells, and then two pairs to a CLB. */
export function pack(design: Design, regroup: boolean, progress?: Context['progress']): Design {
  const device = { shape: PAIR, outputs: 3, holdsRegisters };
  const { nets, blocks } = packChainedBlocks(design, device, { alpha: 1, prefer: 'delay', regroup }, progress);
  const demands = blocks.map((block) => ({
    reads: [...new Set(Object.values(block.luts).flatMap((lut) => nets.network.fanins(lut)))],
    drives: Object.values(block.luts),
    controls: controlsOf(nets, block),
    registerClass: nets.classOf(block),
  }));
  const clbs = growClusters(demands, { cells: 2, inputs: Infinity, controls: [1, 1, 1] });
  return nets.packed(
    clbs.flatMap((pairs, index) => pairs.map((pair) => ({ ...blocks[pair], group: `clb${index}` }))),
    'pair',
  );
}

/** The nets that the block's registers need on CK, CE and CLR. The implicit clock counts as one. */
function controlsOf(nets: PackingNets, { registers }: PartialBlock): number[][] {
  return (['clock', 'enable', 'reset'] as const).map((pin) =>
    [...new Set(registers.map((index) => nets.registers[index][pin]))].filter((net) => net >= 0 || pin === 'clock'),
  );
}

function holdsRegisters(nets: PackingNets, block: PartialBlock): boolean {
  const { luts, registers } = block;
  if (registers.length !== 2) return registers.length < 2;
  // The multiplexer's select takes the direct input of one cell.
  if (luts.H !== undefined && registers.every((index) => nets.registers[index].data !== luts.H)) return false;
  return controlsOf(nets, block).every((lines) => lines.length <= 1);
}
