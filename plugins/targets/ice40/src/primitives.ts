import { PackingNets } from 'riffler/blocks';
import { CellNetlist, tableOver } from 'riffler/devices';
import { Timing } from 'riffler/logic';
import type { Design } from 'riffler/netlist';
import { behaviourOf } from './behaviour.ts';
import { formCells } from './cells.ts';
import { PinChooser } from './pins.ts';
import { flipFlopOf } from './registers.ts';

/** A packed design as boxes alone: `SB_LUT4`, `SB_CARRY`, the `SB_DFF` family, and those that it had. */
export function instantiate(design: Design): Design {
  const netlist = new CellNetlist(design);
  const cells = formCells(new PackingNets(design, netlist.network));
  const chooser = new PinChooser(cells, new Timing(design).arrivals(netlist.network));
  for (const { table, carry } of cells) {
    if (carry) {
      const inputs = { I0: carry.operands[0], I1: carry.operands[1], CI: carry.input };
      netlist.replace(carry.box, { model: 'SB_CARRY', inputs, outputs: { CO: carry.output } });
    }
    if (!table) continue;
    const nets = chooser.pinsOf(table, carry);
    const lut = {
      model: 'SB_LUT4',
      inputs: Object.fromEntries(nets.map((net, at) => [`I${at}`, net])),
      outputs: { O: table.output },
      parameters: { LUT_INIT: tableOver(table, nets) },
    };
    if (table.box === undefined) netlist.add(lut);
    else netlist.replace(table.box, lut);
  }
  return netlist.finish({ name: 'ice40', behaviourOf }, flipFlopOf);
}
