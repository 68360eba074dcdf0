import { definePlugin, LutCosts, z } from 'riffler/core';
import { Patch } from 'riffler/logic';
import { Recoder } from './recode.ts';

export default definePlugin({
  name: 'multiplexers',
  summary: 'Offers the multiplexers of a bus in shapes that fill the LUTs, with selects that all its bits share',
  help: `Finds the cones that pass on one of several signals: trees of 2:1 multiplexers, chains of "if" and "else", AND-OR
selections whose selects exclude one another, and any mix of these with masks and resets. Cones that select under the
same conditions form a bus. Its selects are then encoded afresh, once for all the bits. With K = 6 each LUT becomes a 4:1
multiplexer, and with K = 5 a 3:1. With K = 4 each LUT takes two signals, where a tree of 2:1 multiplexers takes one: in
a relay of LUTs, the wire from one to the next carries either the selected signal or the next LUT's select.

A bus gets a new shape only if that saves more LUTs than its selects cost. The shape is a choice, so the mapper
keeps the old structure where the new one is too slow. Choices that the logic already has stay too, so this plugin can be one of
the "extras" of \`choices\`. The proof checks each bit by BDDs.

The idea of recoding a bus is from Metzgen and Nancekievill, "Multiplexer Restructuring for FPGA Implementation Cost
Reduction", 2005. They work on multiplexers that elaboration has kept whole; this plugin finds them among gates by
their function, and has shapes of its own. It does nothing for K under 4.`,
  options: z.strictObject({
    relays: z
      .array(z.int().min(1).max(16))
      .default([4, 2])
      .describe('With K = 4, the most LUTs in a row in each shape that is an OR of relays'),
    joined: z
      .boolean()
      .default(false)
      .describe('With K = 4, the device joins two LUTs by a free multiplexer, so a 4:1 needs no relay'),
  }),
  apply(hooks, { relays, joined }) {
    hooks.decompose.tap('multiplexers', (design, { target, progress }) => {
      const patch = new Patch(design.logic, 'offer');
      const { plainSize } = new LutCosts(target);
      if (plainSize >= 4)
        new Recoder(patch, { lutSize: plainSize, relays, joined: joined || target.lutSize >= 6 }).run(progress);
      return patch.applyTo(design);
    });
  },
});
