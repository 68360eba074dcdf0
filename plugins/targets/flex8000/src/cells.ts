import { lutsToPack, PackingNets, type PartialBlock } from 'riffler/blocks';
import type { Design } from 'riffler/netlist';

/** One cell for each LUT, with its register if it has one to itself, and one for each other register. */
export function formCells(design: Design): { nets: PackingNets; cells: PartialBlock[] } {
  const nets = copyForRegisters(new PackingNets(design, lutsToPack(design).network));
  const cells = nets.startingBlocks([], 'F').map(({ luts }) => {
    const registers = nets.registersFedBy(luts.F);
    return { luts, registers: canJoinRegisters(nets, luts.F) ? registers : [] };
  });
  const placed = new Set(cells.flatMap(({ registers }) => registers));
  const alone = [...nets.registers.keys()].filter((register) => !placed.has(register));
  return { nets, cells: [...cells, ...alone.map((register) => ({ luts: {}, registers: [register] }))] };
}

function canJoinRegisters(nets: PackingNets, lut: number): boolean {
  // A preset takes up one of the cell's data inputs.
  const hasPreset = nets.registersFedBy(lut).some((register) => nets.registers[register].set >= 0);
  return nets.feedsOnlyRegisters(lut) && nets.network.faninCount(lut) <= (hasPreset ? 3 : 4);
}

/** Each register takes a cell anyway, so copying a LUT into them saves its own. The network is the packer's to extend. */
function copyForRegisters(nets: PackingNets): PackingNets {
  const { design, network } = nets;
  for (const { luts } of nets.startingBlocks([], 'F')) {
    if (!canJoinRegisters(nets, luts.F)) continue;
    for (const register of nets.registersFedBy(luts.F).slice(1)) {
      network.outputs[design.registers[register].data] = network.add(network.fanins(luts.F), network.table(luts.F));
    }
  }
  return new PackingNets(design, network);
}
