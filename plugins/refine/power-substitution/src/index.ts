import { definePlugin, WorkLimit, z } from 'riffler/core';
import { stimulusOptions, switchingActivities, totalActivity } from 'riffler/logic';
import { substituteCuts } from 'riffler/mapping';

export default definePlugin({
  name: 'power-substitution',
  summary: 'Lowers switching activity by hiding busy nets inside LUTs',
  help: `
This is cut substitution in which a LUT costs the switching activity of its output. A LUT goes if all its readers can
take other cuts that are in time. The best gain goes first, until no LUT can go. Neither the activity nor the number
of LUTs rises, and the depth bound is kept. The report's figure "activity" is that of the result, as the plugin
activity defines it.

- "gain: exact" is from Takata and Matsunaga, "A Power-aware Post-processing under depth constraint for LUT-based FPGA
  Technology Mapping", 2009. Think of the cone of LUTs that feed only the one to be removed. Each reader takes the cut
  that keeps the least of that cone alive, and the gain is the rest of the cone.
- "gain: estimated" is from their "Technology mapping for LUT-based FPGAs with minimum depth and locally minimal total
  LUT switching activity", 2008 (in Japanese). The gain is the tree of LUTs that feed only the one to be removed, and
  each reader takes its shallowest cut.
- "addLut" is that paper's second variant. The new cuts may share one leaf that is not a LUT yet.

It works on the structural cover that a mapper leaves, choices included. After a pass that leaves none, a reader can
only take in whole LUTs, so it finds less. If it reaches its limit, it warns and keeps the moves that it has made.

Deviations from the papers:
- The default combines exact gain with addLut, which neither paper does. The new LUT then also takes the cut that
  keeps the least alive, if that is in time for all readers. A move that adds a LUT must lower the real activity.
- A cut keeps alive all of the cone that its leaves reach. The paper's penalty misses a LUT that two members of the
  cone share.
- Readers get their new cuts in topological order, with levels kept up to date, so that no slack is spent twice.
- All LUTs are ranked once in each round, and each is ranked again when its turn comes. A gain that has risen waits
  for the next round.
- The 2009 paper simulates 60,000 vectors, and both papers look at all cuts. The defaults here are lower.`,
  options: z.strictObject({
    gain: z.enum(['exact', 'estimated']).default('exact').describe('How moves are ranked'),
    addLut: z.boolean().default(true).describe('Let a move add one LUT for those that it removes'),
    cuts: z.int().min(1).default(200).describe('Cuts kept per gate'),
    ...stimulusOptions,
    limit: WorkLimit.option,
  }),
  apply(hooks, options) {
    hooks.refine.tap('power-substitution', (design, context) => {
      const result = substituteCuts(
        design,
        context,
        { ...options, costsOf: (logic) => switchingActivities(design, logic, options) },
        new WorkLimit('power-substitution', options.limit, 'mp-pack').showing(context.progress),
      );
      context.figure('activity', totalActivity(result, options));
      return result;
    });
  },
});
