import { fitPart, partOption } from 'riffler/blocks';
import { definePlugin, z } from 'riffler/core';
import { legalizeControls, packSlices, sliceResources, withBoxDelays } from 'riffler/devices';
import { behaviourOf } from './behaviour.ts';
import { check } from './check.ts';
import { delaysOf, HARD_BLOCKS, PARTS, REGISTERS, SLICE } from './device.ts';
import { elaborationFor } from './elaboration.ts';
import { instantiate } from './primitives.ts';

const count = z.int().min(1);

export default definePlugin({
  name: 'ecp5',
  summary: 'Lattice ECP5: slices of two 4-input LUTs with wide multiplexers, carry chains, RAM and multipliers',
  help: `Yosys JSON, for nextpnr-ecp5, and Verilog are written with LUT4, PFUMX, L6MUX21, CCU2C and TRELLIS_FF. These
netlists have been simulated, but not placed. From Verilog, adders become carry chains, memories become distributed or
block RAM, and products become MULT18X18D. Any primitive of the family may be instantiated.

The flow maps to 4-input LUTs. The packer then folds the LUTs before a carry into its tables, and looks for groups of
LUTs that are better as two, four or eight LUTs under multiplexers. It matches them by their functions, so the LUTs
need not share inputs, and a 4:1 multiplexer is one slice. Every written cell is checked against the proved design.

A flip-flop starts at the value of its set or reset. A synchronous one that disagrees with the start value becomes
logic, and an asynchronous one is refused. So are latches, and registers with both an asynchronous set and reset.

The report counts slices as blocks, and multiplexers among the LUTs. nextpnr forms slices of its own, and adds a few to
enter and leave carry chains.`,
  options: z.strictObject({
    k: z.int().min(3).max(4).default(4).describe('Inputs of a LUT'),
    part: partOption(PARTS, 'LFE5U-25F-6BG381C'),
    multiplexers: z.int().min(0).max(3).default(3).describe('Levels of wide multiplexers: PFUMX, then two of L6MUX21'),
    depthWeight: z
      .number()
      .min(0)
      .default(SLICE.depthWeight)
      .describe('Percent of sites to spend on multiplexers for 1% less depth'),
    shortestChain: count.min(2).default(5).describe('Adders of fewer bits become logic'),
    blockRam: z.boolean().default(true).describe('Put memories in block RAM where Yosys finds that it pays'),
    distributedRam: z.boolean().default(true).describe('Put memories in LUTs where Yosys finds that it pays'),
    dsp: z.boolean().default(true).describe('Put products in multipliers'),
    enableSharing: count.default(2).describe('An enable that fewer registers have becomes logic'),
    resetSharing: count.default(4).describe('A synchronous set or reset that fewer registers have becomes logic'),
  }),
  apply(hooks, options) {
    const { k, part, multiplexers, depthWeight, enableSharing, resetSharing } = options;
    hooks.target.tap('ecp5', () => ({
      name: 'ecp5',
      lutSize: k,
      part,
      registers: REGISTERS,
      chainedSlots: ['MA', 'MB'],
      lutBits: 32,
      elaboration: elaborationFor(options),
      instantiate,
      behaviourOf,
      check,
      fit: (design, blocks) => fitPart(PARTS, part, sliceResources(design, blocks, SLICE, HARD_BLOCKS)),
    }));
    const sharing = { enable: enableSharing, reset: resetSharing };
    hooks.legalize.tap('ecp5', (design) =>
      withBoxDelays(legalizeControls(design, REGISTERS, sharing, 'the ECP5'), delaysOf),
    );
    hooks.pack.tap('ecp5', (design, { depthBound }) =>
      packSlices(design, { ...SLICE, lutSize: k, multiplexerLevels: multiplexers, depthWeight }, depthBound),
    );
  },
});
