import { BlockMatcher, fitPart, packChainedBlocks, partOption } from '@riffler/blocks';
import { definePlugin, z } from '@riffler/core';
import { legalizeRegisters } from '@riffler/sequential';
import { check } from './check.ts';
import { clbOf } from './clb.ts';
import { PARTS, REGISTERS } from './device.ts';

export default definePlugin({
  name: 'xc4000',
  summary: 'Xilinx XC4000: two 4-input functions that feed a third of 3 inputs, and two flip-flops, in a CLB',
  help: `Packs in the five steps of Cong, Peck and Ding, "RASP: A General Logic Synthesis System for SRAM-based FPGAs",
1996. (1) Each 5-input LUT is split by Shannon expansion, into F and a 2-input H where it can be. Then matchings
(2) put a small LUT in H behind a LUT that feeds nothing else, (3) fill G with another LUT that feeds that H, (4) fill
G with any LUT where H has no need of it, and (5) pair the remaining LUTs. Steps 4 and 5 weigh a pair by the overlap
of its fanin cones plus alpha times the number of LUTs.

Beyond the paper: step 1 also takes a cofactor of 1 and complementary cofactors; step 5 puts a small LUT that reads
its partner in H; and a function that only feeds a register uses no output. With "regroup", a LUT is first merged
with LUTs that feed only it wherever Boolean matching finds a cheaper way into F, G and H, and before step 4 chains
off the critical path are taken apart if their LUTs can fill other CLBs. The paper gives no formula for its delay
preference: here a merge gains weight if it chains a connection with less than two levels of slack into H.

Registers are placed too. The two of a CLB share the clock, enable and set/reset nets, but each has its own edge and
may ignore either control. Synchronous controls become logic.

On the XC4000E ("enhanced"), H may read DIN in place of F, and SR in place of G, where the registers do not need those
lines. No wider function fits, but F or G is left free more often. Blocks that a mapper has formed are kept.

With more than 400 blocks to merge, steps 4 and 5 try each only with a few neighbours, and in a network of more than
4096 nodes the overlap of cones is an estimate. That costs closeness rather than CLBs.`,
  options: z.strictObject({
    k: z.int().min(2).max(5).default(5).describe('Inputs of a LUT'),
    part: partOption(PARTS, '4010PQ208-4'),
    enhanced: z.boolean().default(false).describe('The XC4000E, whose H has up to three outside inputs'),
    alpha: z.number().min(0).max(1).default(1).describe('1 merges as many blocks as can be; 0 only close ones'),
    prefer: z.enum(['routability', 'delay']).default('routability').describe('What decides between merges'),
    regroup: z.boolean().default(true).describe('Restructure LUTs to suit H; false gives the five steps alone'),
  }),
  apply(hooks, { k, part, enhanced, ...preferences }) {
    const clb = clbOf(enhanced);
    hooks.target.tap('xc4000', () => ({
      name: 'xc4000',
      lutSize: k,
      part,
      registers: REGISTERS,
      chainedSlots: ['H'],
      block: new BlockMatcher(clb.shape),
      lutBits: 40,
      check: (design, blocks) => check(design, blocks, enhanced),
      fit: (_design, blocks) => fitPart(PARTS, part, { CLBs: blocks.length }),
    }));
    hooks.legalize.tap('xc4000', (design) => legalizeRegisters(design, REGISTERS, 'the XC4000'));
    hooks.pack.tap('xc4000', (design) => {
      const { nets, blocks } = packChainedBlocks(design, clb, {
        ...preferences,
        regroup: preferences.regroup && k >= 4,
      });
      return nets.packed(blocks, 'clb');
    });
  },
});
