import { definePlugin, LutCosts, z } from 'riffler/core';
import { inputLevels, LutLevels, Patch } from 'riffler/logic';
import { Compressor } from './compressor.ts';
import { findHeaps } from './heaps.ts';
import { rippleFinalAdders } from './ripples.ts';

/** Lower heaps are an adder or two, which `prefix` and the mapper serve as well. */
const LOWEST_HEAP = 4;
const PASSES = ['ripple', 'rebuild'] as const;

export default definePlugin({
  name: 'counters',
  summary: 'Rebuilds trees of adders, as in sums, products and population counts, from counters that fill the LUTs',
  help: `Finds full and half adders by their functions, and links them into heaps: columns of bits that are added up to one
bit of each weight. A heap is then summed afresh. With K = 6, three LUTs count six bits, where full adders take two LUTs
for each bit that they remove. With \`depth: any\` the columns are counted down one by one, for the fewest LUTs.
Otherwise they come down to two rows in as few levels as they can, earliest bits first (Dadda, "Some Schemes for
Parallel Multipliers", 1965).

A heap ends in a ripple adder, so where depth counts, map with the choices of \`prefix\`. Run it both before and after
\`resubstitute\`, as each finds adders that the other misses. An adder whose output other logic reads too stays as it
is, and so do those before it.

SAT cannot prove a rebuilt heap. The proof checks each old and each new counter alone, and then that the weights add up.`,
  options: z.strictObject({
    passes: z
      .array(z.enum(PASSES))
      .default([...PASSES])
      .describe('"ripple" makes the look-ahead adder after a tree a part of it, and "rebuild" sums the heaps afresh'),
  }),
  apply(hooks, { passes }) {
    hooks.optimize.tapPromise('counters', async (design, { target, depthBound, run }) => {
      const lutSize = new LutCosts(target).plainSize;
      if (passes.length !== 1) {
        // Each pass is a step of its own, with its own witness.
        let current = design;
        for (const pass of passes) current = await run('optimize', ['counters', { passes: [pass] }], current);
        return current;
      }
      const patch = new Patch(design.logic, 'replace');
      if (passes[0] === 'ripple') rippleFinalAdders(patch);
      else rebuildHeaps(patch, new LutLevels(patch, lutSize, inputLevels(design)), lutSize, depthBound(0) < Infinity);
      return patch.applyTo(design);
    });
  },
});

function rebuildHeaps(patch: Patch, levels: LutLevels, lutSize: number, isTimed: boolean): void {
  for (const { columns, outputs, adders } of findHeaps(patch.source)) {
    if (columns.every((column) => column.length < LOWEST_HEAP)) continue;
    const compressor = new Compressor(patch.gates, levels, lutSize, columns);
    const bits = (isTimed ? compressor.toTwoRows() : compressor).toOneRow();
    patch.sums.push({ before: { counters: adders, bits: outputs }, after: { counters: compressor.counters, bits } });
  }
}
