import { Nets } from '@riffler/blocks';
import { definePlugin, z } from '@riffler/core';
import { legalizeControls } from '@riffler/devices';
import { toNetwork } from '@riffler/netlist';
import { behaviourOf } from './behaviour.ts';
import { formCells } from './cells.ts';
import { withDelays } from './delays.ts';
import { elaborationFor } from './elaboration.ts';
import { instantiate } from './primitives.ts';
import { REGISTERS } from './registers.ts';
import { reshape } from './reshape.ts';

const count = z.int().min(1);

export default definePlugin({
  name: 'ice40',
  summary: 'Lattice iCE40: 4-input LUTs, flip-flops, carry chains and block RAM, for nextpnr',
  help: `Yosys JSON and Verilog are written with SB_LUT4, SB_CARRY and the SB_DFF family, and the JSON goes straight to
nextpnr-ice40. From Verilog, adders become carry chains and memories block RAM, and any SB_ primitive may be
instantiated. The mapper knows the delays of carries, sums, RAM and enables. Comparisons become logic, which takes fewer cells
than a chain, unless a subtraction has the same operands.

A register that starts at 1 stores its complement. Latches, and registers with both an asynchronous set and an
asynchronous reset, are refused. The packer gives each flip-flop a LUT of its own, and orders LUT pins so that nextpnr
puts sums beside their carries. A sum is merged with the one LUT that reads it as the netlist is written, and every
written cell is then checked, by its truth table, against the proved design.

The report counts logic cells as blocks. nextpnr adds a few, to drive constants and to enter, leave or cut a chain,
and it is what checks that the design fits a part. DSP blocks and SPRAM are used only where they are instantiated.`,
  options: z.strictObject({
    k: z.int().min(2).max(4).default(4).describe('Inputs of a LUT'),
    shortestChain: count.min(2).default(5).describe('Adders of fewer bits become logic'),
    blockRam: z.boolean().default(true).describe('Put memories in block RAM where Yosys finds that it pays'),
    enableSharing: count.default(4).describe('An enable that fewer registers have becomes logic'),
    resetSharing: count.default(4).describe('A synchronous set or reset that fewer registers have becomes logic'),
  }),
  apply(hooks, { k, shortestChain, blockRam, enableSharing, resetSharing }) {
    hooks.target.tap('ice40', () => ({
      name: 'ice40',
      lutSize: k,
      registers: REGISTERS,
      lutBits: 16,
      elaboration: elaborationFor(shortestChain, blockRam),
      instantiate,
      behaviourOf,
    }));
    hooks.legalize.tap('ice40', (design) =>
      withDelays(legalizeControls(design, REGISTERS, { enable: enableSharing, reset: resetSharing }, 'the iCE40')),
    );
    hooks.pack.tap('ice40', (design) => {
      const reshaped = reshape(design, k);
      const nets = new Nets(reshaped, toNetwork(reshaped.logic));
      const blocks = formCells(nets).map(({ table, register }) => ({
        luts: Object.fromEntries(table && !nets.network.isInput(table.output) ? [['LUT', table.output]] : []),
        registers: register === undefined ? [] : [register],
      }));
      return nets.packed(blocks, 'lc');
    });
  },
});
