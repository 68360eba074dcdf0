import { fitPart, partOption } from '@riffler/blocks';
import { definePlugin, z } from '@riffler/core';
import { legalizeRegisters } from '@riffler/sequential';
import { check } from './check.ts';
import { PARTS, REGISTERS } from './device.ts';
import { pack } from './pack.ts';

export default definePlugin({
  name: 'xc3000',
  summary: 'Xilinx XC3000 and XC3100: one 5-input or two 4-input functions, and two flip-flops, in a CLB',
  help: `A CLB holds one LUT of 5 inputs (F mode), or two of at most 4 that have at most 5 inputs between them (FG mode).
LUTs are paired by a maximum-cardinality matching that prefers pairs with more inputs in common, after Cong, Peck and
Ding, "RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996.

Beyond the paper, registers are placed too. The two of a CLB share their clock, edge, enable and reset; a CLB has two
outputs and one direct input; and a LUT reads its own CLB's registers without using a pin. Synchronous controls
become logic, and a register that starts at 1 or has an asynchronous set stores its complement.

In FGM mode, pin E chooses between F and G through the multiplexer in slot M. That holds more than F mode only when
the tables read the CLB's own registers, so the packer looks for it, not the mapper: a LUT is merged with one or two
that feed only it if the result, of 6 or 7 inputs, has such a form. Both tables must have at least two inputs.

With more than 2000 LUTs to pair, each is tried only with its nearest few among those that share enough inputs, so
the matching can fall a little short of the maximum.`,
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
    hooks.pack.tap('xc3000', (design) => pack(design, { ...preferences, fgm: preferences.fgm && k >= 4 }));
  },
});
