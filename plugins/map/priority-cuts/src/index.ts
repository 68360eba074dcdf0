import { definePlugin, LutCosts, progressWithin, z } from 'riffler/core';
import { Timing } from 'riffler/logic';
import { applyCover, type Cover } from 'riffler/mapping';
import { toAig } from 'riffler/netlist';
import { annealPairs } from './pairing/annealer.ts';
import { runPasses } from './passes.ts';
import { cheapestCover } from './relaxing.ts';
import { coverSlice, coverSlices, type SliceJob } from './slices/covering.ts';
import { slicingOf } from './slices/slicing.ts';

const SHARE_BEFORE_ANNEALING = 0.1;
const cutCount = z.int().min(1).max(63);

export default definePlugin({
  name: 'priority-cuts',
  summary: 'Least depth, then few LUTs, from a short ranked list of cuts at each node',
  help: `
Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with Priority Cuts", 2007. Each pass
rebuilds a short list of cuts at every node from the lists of its fanins, under that pass's sort key, and lists live
only on the frontier. A first pass finds the depth; the others recover area within the depth bound. It maps over
choices, and honours input arrival times and paths through black boxes. Depth is not certain to be the optimum.

If the target has a LUT library, depth is delay with the latest leaf on the fastest pin, and area is the library's.
The last few percent of speed can then take many wide LUTs. With "price", the delay is relaxed step by step, and the
cover that makes area * delay ^ price least is kept.

If the library says that two LUTs can share a site, simulated annealing follows, which is not from the paper. A move
gives one LUT another cut, and is judged by the sites that the cover then takes, with its pairs. No path gets longer
than the depth bound allows.

With "splitFrom", a large design is mapped in two slices side by side, which is not from the paper either. A slice is some
of the outputs with all the logic before them, so no depth is lost. But logic that both slices read may take more LUTs, and
a slice that turns out shallower is mapped again. A design stays whole if its slices would overlap by more than 2% or be very
uneven, if paths lead through its boxes, or if a price applies.

Passes: depth (then leaves, then area flow), depth2 (depth, then area flow), flow (area flow), exact (exact area),
edges (exact area, then fewest LUT inputs), expand (cut expansion).

Deviations:
- The three starting passes run in turn under one set of required times, and the first flow pass is the third of them.
- A list is ranked with a charge for each leaf, and keeps cuts that are one level late, as a fanout that absorbs the
  node can use them. The representative is chosen apart, by cost alone. Ties go to area flow, not to mean references.
- Area flow divides by a running average of the references, not by their latest count.
- Exact area looks four LUTs into the cone that a node would free, which keeps a pass linear.
- The cuts of one list hold at most 40 leaves between them; cuts past that are dropped.`,
  options: z.strictObject({
    cuts: z
      .union([cutCount, z.array(cutCount).min(1)])
      .default(10)
      .describe(
        'Cuts kept per node. A list has a number for the first pass and for each later one but expand; the last serves the rest',
      ),
    passes: z
      .array(z.enum(['depth', 'depth2', 'flow', 'exact', 'edges', 'expand']))
      .default(['depth2', 'flow', 'expand', 'exact'])
      .describe('The passes that follow the first pass for depth'),
    price: z
      .number()
      .min(0)
      .optional()
      .describe('The percentage of area that 1% less delay may cost; without it, the price in the library, or any'),
    sweeps: z.int().min(0).default(30).describe('Sweeps of annealing, where two LUTs can share a site'),
    splitFrom: z.int().min(1).optional().describe('The ANDs from which a design is mapped in two slices, if it can be'),
  }),
  apply(hooks, { price: given, sweeps, splitFrom = Infinity, ...recipe }) {
    hooks.map.tapPromise('priority-cuts', async (design, context) => {
      const { logic } = design;
      const { target, depthBound, progress } = context;
      const aig = logic.kind === 'aig' && logic.choices ? logic : toAig(logic);
      const costs = new LutCosts(target);
      const timing = new Timing(design, costs);
      // A flow that sets a bound or a goal has already said what delay it wants.
      const price = timing.bound(0, depthBound) === 0 ? (given ?? target.lutLibrary?.price) : undefined;
      const anneals = costs.pairInputs > 0 && sweeps > 0;
      const passShare = anneals ? SHARE_BEFORE_ANNEALING : 1;
      const coverWhole = (): { cover: Cover; optimum: number } => {
        const { mapper, optimum } = runPasses(aig, timing, recipe, {
          ...context,
          progress: progressWithin(progress, 0, passShare),
        });
        return { cover: price === undefined ? mapper.cover() : cheapestCover(mapper, timing, price), optimum };
      };
      const slicing = aig.andCount >= splitFrom && price === undefined && !timing.hasBoxPaths && slicingOf(aig);
      const { cover, optimum } = slicing ? await coverSlices(aig, slicing, timing, context) : coverWhole();
      if (!anneals) return applyCover(design, cover);
      const terms = { timing, costs, bound: timing.bound(optimum, depthBound) };
      return applyCover(design, annealPairs(design, cover, terms, sweeps, progressWithin(progress, passShare)));
    });
    hooks.job.tap('priority-cuts', (job, context) => coverSlice(job as SliceJob, recipe, context));
  },
});
