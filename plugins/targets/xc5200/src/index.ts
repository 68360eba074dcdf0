import { BlockMatcher, fitPart, partOption } from 'riffler/blocks';
import { definePlugin, z } from 'riffler/core';
import { legalizeRegisters } from 'riffler/sequential';
import { check } from './check.ts';
import { PAIR, PARTS, REGISTERS } from './device.ts';
import { pack } from './pack.ts';

export default definePlugin({
  name: 'xc5200',
  summary: 'Xilinx XC5200: pairs of 4-input functions with a multiplexer and two registers, two pairs to a CLB',
  help: `
A block here is a pair of the XC5200's logic cells. It holds two LUTs of 4 inputs, F and G. With its multiplexer M it
can instead hold any function of 5 inputs, and some of up to 9. This pair is what Cong and Hwang, "Boolean Matching
for LUT-Based Logic Blocks With Applications to Architecture Evaluation and Technology Mapping", 2001, call a CLB. The
device's own CLB is two such blocks, and a part's size counts those.

LUTs are packed by the steps of the target xc4000, with M in the place of H. That includes its regrouping by Boolean
matching, which the paper lacks. Blocks that a mapper has formed are kept.

Each cell has a flip-flop or latch, which takes the cell's LUT or a direct input. M's select uses up one of the direct
inputs. The four registers of a CLB share the clock, enable and clear nets, but each has its own edge and may ignore
either control. Synchronous controls become logic. A register that starts at 1 or has an asynchronous set stores its
complement. The carry chain is not used.`,
  options: z.strictObject({
    k: z.int().min(2).max(5).default(5).describe('Inputs of a LUT'),
    part: partOption(PARTS, '5206PQ160-5'),
  }),
  apply(hooks, { k, part }) {
    hooks.target.tap('xc5200', () => ({
      name: 'xc5200',
      lutSize: k,
      part,
      registers: REGISTERS,
      chainedSlots: ['M'],
      block: new BlockMatcher(PAIR),
      lutBits: 32,
      check,
      fit: (_design, blocks) =>
        fitPart(PARTS, part, { CLBs: new Set(blocks.map(({ group, name }) => group ?? name)).size }),
    }));
    hooks.legalize.tap('xc5200', (design) => legalizeRegisters(design, REGISTERS, 'the XC5200'));
    hooks.pack.tap('xc5200', (design, { progress }) => pack(design, k >= PAIR.f, progress));
  },
});
