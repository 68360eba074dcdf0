import { BlockMatcher, fitPart, packChainedBlocks, partOption } from 'riffler/blocks';
import { definePlugin, z } from 'riffler/core';
import { legalizeRegisters } from 'riffler/sequential';
import { check } from './check.ts';
import { clbOf } from './clb.ts';
import { PARTS, REGISTERS } from './device.ts';

export default definePlugin({
  name: 'xc4000',
  summary: 'Xilinx XC4000: two 4-input functions that feed a third of 3 inputs, and two flip-flops, in a CLB',
  help: `
An XC4000 logic block (CLB) has two LUTs of 4 inputs, F and G, which can feed a third of 3 inputs, H. LUTs are packed
in the five steps of Cong, Peck and Ding, "RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996. Steps 2
to 5 are matchings.

1. Each LUT of 5 inputs is split on one input, into F and a 2-input H if that is possible, and else into all three.
2. A small LUT goes in H, behind a LUT that feeds nothing else.
3. G is filled with another LUT that feeds that H.
4. Where H has no need of G, G is filled with any LUT.
5. The remaining LUTs are paired as F and G.

In steps 4 and 5, a pair weighs the overlap of the logic that feeds the two, plus "alpha" times the number of LUTs in
the design. The paper gives no formula for its delay preference. Here "prefer: delay" favours a merge that takes a
connection with less than two levels of slack straight into H. Blocks that a mapper has formed are kept.

On the XC4000E ("enhanced"), H may read the line DIN in place of F, and SR in place of G, if the registers do not need
those lines. No wider function fits, but F or G is left free more often.

Deviations from the paper:
- "regroup" adds two steps, and the preset papers/rasp turns it off. First a LUT is merged with LUTs that feed only
  it, wherever Boolean matching finds a cheaper way into F, G and H. And before step 4, chains that are not on the
  critical path are taken apart if their LUTs can fill other CLBs.
- Step 1 also gets a 2-input H from a cofactor that is constant 1, or from two cofactors that are opposites.
- Step 5 puts a small LUT in H if it reads its partner.
- Registers are placed too. The two in a CLB share the clock, enable and set/reset nets, but each has its own edge and
  may ignore either control. Synchronous controls become logic. A function that feeds only a register uses no output
  of the CLB.
- With more than 400 blocks to merge, steps 4 and 5 try each only with a few neighbours, and then with a few of those
  that were left over. Pairs are then less close, and the matching is not certain to be the largest. In a network of
  more than 4096 nodes the overlap is an estimate.`,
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
    hooks.pack.tap('xc4000', (design, { progress }) => {
      const { nets, blocks } = packChainedBlocks(
        design,
        clb,
        {
          ...preferences,
          regroup: preferences.regroup && k >= 4,
        },
        progress,
      );
      return nets.packed(blocks, 'clb');
    });
  },
});
