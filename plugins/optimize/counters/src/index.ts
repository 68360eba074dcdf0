import { definePlugin, elaborated, LutCosts, z } from 'riffler/core';
import { inputLevels, LutLevels, Patch } from 'riffler/logic';
import { nodeOf, outputNodes } from 'riffler/netlist';
import { Compressor } from './compressor.ts';
import { type BitHeap, findHeaps } from './heaps.ts';
import { rippleFinalAdders } from './ripples.ts';

/** Lower heaps are an adder or two, which `prefix` and the mapper serve as well. */
const LOWEST_HEAP = 4;
/** A tidy tree has about one adder for each bit. One with this many more is a chain of incrementers, or the like. */
const WASTEFUL = 1.5;
const NARROW_SUM = 8;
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

SAT cannot prove a rebuilt heap. The proof checks each old and each new counter alone, and then that the weights add up.
Other tools have no such help, and ABC's cec may never finish on the result. So with "cautious", a tidy tree of full
adders in a netlist stays as it is, where counters would save only a few percent. A sum of at most ${NARROW_SUM} bits at
the outputs is still rebuilt, since BDDs can compare that, and so is a heap that wastes adders. Verilog is always rebuilt.`,
  options: z.strictObject({
    passes: z
      .array(z.enum(PASSES))
      .default([...PASSES])
      .describe('"ripple" makes the look-ahead adder after a tree a part of it, and "rebuild" sums the heaps afresh'),
    cautious: z
      .boolean()
      .default(false)
      .describe('In a netlist, spare the heaps that gain little and that other tools could not prove'),
  }),
  apply(hooks, { passes, cautious }) {
    hooks.optimize.tapPromise('counters', async (design, { target, depthBound, run, progress }) => {
      const lutSize = new LutCosts(target).plainSize;
      if (passes.length !== 1) {
        // Each pass is a step of its own, with its own witness.
        let current = design;
        for (const [done, pass] of passes.entries()) {
          progress(done, passes.length);
          current = await run('optimize', ['counters', { passes: [pass], cautious }], current);
        }
        return current;
      }
      const patch = new Patch(design.logic, 'replace');
      const terms = { lutSize, isTimed: depthBound(0) < Infinity, isCautious: cautious && !elaborated.get(design) };
      if (passes[0] === 'ripple') rippleFinalAdders(patch);
      else rebuildHeaps(patch, new LutLevels(patch, lutSize, inputLevels(design)), terms);
      return patch.applyTo(design);
    });
  },
});

interface Terms {
  readonly lutSize: number;
  readonly isTimed: boolean;
  readonly isCautious: boolean;
}

function rebuildHeaps(patch: Patch, levels: LutLevels, { lutSize, isTimed, isCautious }: Terms): void {
  const ends = new Set(outputNodes(patch.source));
  for (const heap of findHeaps(patch.source)) {
    const { columns, outputs, adders } = heap;
    if (columns.every((column) => column.length < LOWEST_HEAP) || (isCautious && isSpared(heap, ends))) continue;
    const compressor = new Compressor(patch.gates, levels, lutSize, columns);
    const bits = (isTimed ? compressor.toTwoRows() : compressor).toOneRow();
    patch.sums.push({ before: { counters: adders, bits: outputs }, after: { counters: compressor.counters, bits } });
  }
}

function isSpared({ columns, outputs, adders }: BitHeap, ends: ReadonlySet<number>): boolean {
  const isComparable = columns.length <= NARROW_SUM && outputs.every((literal) => ends.has(nodeOf(literal)));
  return !isComparable && adders.length < WASTEFUL * columns.flat().length;
}
