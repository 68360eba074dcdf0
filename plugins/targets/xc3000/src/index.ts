import { fitPart, partOption } from 'riffler/blocks';
import { definePlugin, z } from 'riffler/core';
import { legalizeRegisters } from 'riffler/sequential';
import { check } from './check.ts';
import { PARTS, REGISTERS } from './device.ts';
import { pack } from './pack.ts';

export default definePlugin({
  name: 'xc3000',
  summary: 'Xilinx XC3000 and XC3100: one 5-input or two 4-input functions, and two flip-flops, in a CLB',
  help: `
An XC3000 logic block (CLB) holds one LUT of 5 inputs, which is F mode. Or it holds two LUTs of at most 4 inputs that
read at most 5 signals between them, which is FG mode. LUTs are paired by a matching, as in Cong, Peck and Ding,
"RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996.

By default the matching makes as many pairs as it can, and prefers pairs that have more inputs in common. A pair
weighs its number of common inputs, plus "alpha" times the number of LUTs in the design. So an alpha near 0 gives up
pairs of unrelated LUTs, which eases routing and costs CLBs. "prefer: delay" first pairs a LUT with one that it feeds,
if that connection has less than two levels of slack. The paper gives no formula for this, so that one is ours. It
shortens wires and not the block depth, because the signal still has to leave the CLB and come back.

Deviations from the paper:
- Registers are placed too. The two in a CLB share their clock, edge, enable and reset. A CLB has two outputs and one
  direct input to a register, and a LUT can read the registers of its own CLB without using a pin. Synchronous
  controls become logic. A register that starts at 1 or has an asynchronous set stores its complement.
- FGM mode is used unless you turn "fgm" off, as the preset papers/rasp does. In that mode, pin E chooses between F
  and G through a multiplexer, which is slot M. This holds more than F mode only when the tables read the CLB's own
  registers, so it is the packer that looks for it and not the mapper. A LUT is merged with one or two that feed only
  it if the result, of 6 or 7 inputs, has that form. Both tables must have at least two inputs.
- With more than 2000 LUTs to pair, each is tried only with its nearest few among those that share enough inputs, and
  then with a few of those that were left over. The matching can then fall a little short of the maximum.`,
  options: z.strictObject({
    k: z.int().min(2).max(5).default(5).describe('Inputs of a LUT'),
    part: partOption(PARTS, '3090PC84-70'),
    minSharedInputs: z
      .int()
      .min(0)
      .max(4)
      .default(0)
      .describe('Inputs that paired LUTs must have in common; more eases routing and costs CLBs'),
    alpha: z.number().min(0).max(1).default(1).describe('1 pairs as many LUTs as can be; 0 only those that it prefers'),
    prefer: z
      .enum(['routability', 'delay'])
      .default('routability')
      .describe('Pair the LUTs that share most inputs, or first those on a critical path'),
    fgm: z.boolean().default(true).describe('Use FGM mode for functions of 6 and 7 inputs'),
  }),
  apply(hooks, { k, part, ...preferences }) {
    hooks.target.tap('xc3000', () => ({
      name: 'xc3000',
      lutSize: k,
      part,
      registers: REGISTERS,
      chainedSlots: ['M'],
      lutBits: 32,
      check,
      fit: (_design, blocks) => fitPart(PARTS, part, { CLBs: blocks.length }),
    }));
    hooks.legalize.tap('xc3000', (design) => legalizeRegisters(design, REGISTERS, 'the XC3000'));
    hooks.pack.tap('xc3000', (design, { progress }) =>
      pack(design, { ...preferences, fgm: preferences.fgm && k >= 4, progress }),
    );
  },
});
