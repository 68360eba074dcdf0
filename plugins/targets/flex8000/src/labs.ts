import { type ClusterDemand, growClusters, type PackingNets, type PartialBlock } from 'riffler/blocks';
import { LAB } from './device.ts';

/** The cells of each LAB. */
export function groupIntoLabs(nets: PackingNets, cells: readonly PartialBlock[]): number[][] {
  const demands = cells.map((cell) => demandOf(nets, cell));
  return growClusters(demands, { ...LAB, controls: [LAB.clocks, LAB.clears] });
}

/** A clock or clear is twice its net, plus 1 if it is inverted. */
function demandOf(nets: PackingNets, cell: PartialBlock): ClusterDemand {
  const luts = Object.values(cell.luts);
  const inputs = [...luts.flatMap((lut) => nets.network.fanins(lut)), ...nets.directInputs(cell)];
  const [register] = cell.registers;
  if (register === undefined) return { reads: inputs, drives: luts, controls: [], registerClass: -1 };
  const { output, clock, set, reset, registerClass } = nets.registers[register];
  const source = nets.design.registers[register];
  const line = (net: number, inverted: boolean = false): number => 2 * net + (inverted ? 1 : 0);
  return {
    reads: [...new Set([...inputs, clock, ...[set, reset].filter((net) => net >= 0)])],
    drives: [output],
    controls: [
      [line(clock, source.trigger === 'falling')],
      [line(set, source.set?.activeLow), line(reset, source.reset?.activeLow)].filter((pin) => pin >= 0),
    ],
    registerClass,
  };
}
