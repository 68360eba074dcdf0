import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { stimulusOptions, switchingActivities, totalActivity } from '@riffler/logic';
import { substituteCuts } from '@riffler/mapping';

export default definePlugin({
  name: 'power-substitution',
  summary: 'Lowers switching activity by hiding busy nets inside LUTs',
  help: `
Cut substitution in which a LUT costs the switching activity of its output. A LUT goes if all its readers can take
other cuts in time; the best gain goes first, until none is left. Activity and LUT count never rise, and the depth
bound is kept. The report's figure "activity" is the result's, as the plugin activity defines it.

- gain: exact is Takata and Matsunaga, "A Power-aware Post-processing under depth constraint for LUT-based FPGA
  Technology Mapping", 2009. Each reader takes the cut that keeps least of the LUT's fanout-free cone alive, and the
  gain is what is left of that cone.
- gain: estimated is their "Technology mapping for LUT-based FPGAs with minimum depth and locally minimal total LUT
  switching activity", 2008 (in Japanese). The gain is the LUT's tree of single-fanout LUTs, and each reader takes its
  shallowest cut.
- addLut is that paper's second variant: the new cuts may share one leaf that is not a LUT yet.

It uses the cover that a structural mapper leaves, choices included. After a pass that leaves none, the LUTs are their
own subject graph, so a reader can only absorb LUTs, and it finds less. At its limit it warns, and keeps the
moves made so far.

Deviations:
- The default joins exact gain and addLut, which neither paper does. The new LUT then also takes the cut that keeps
  least alive, if that is in time for all readers. A move that adds a LUT must lower the real activity.
- A cut keeps alive all of the cone that its leaves reach. The paper's penalty misses the LUTs that two members share.
- Readers are served in topological order with fresh levels, so that no slack is spent twice.
- All LUTs are ranked once a round, and each again when its turn comes. A gain that rises waits for the next round.
- The 2009 paper simulates 60,000 vectors, and both look at all cuts.`,
  options: z.strictObject({
    gain: z.enum(['exact', 'estimated']).default('exact').describe('How moves are ranked'),
    addLut: z.boolean().default(true).describe('Let a move add one LUT for those that it removes'),
    cuts: z.int().min(1).default(200).describe('Cuts kept per gate'),
    ...stimulusOptions,
    limit: workLimitOption,
  }),
  apply(hooks, options) {
    hooks.refine.tap('power-substitution', (design, context) => {
      const result = substituteCuts(
        design,
        context,
        { ...options, costsOf: (logic) => switchingActivities(design, logic, options) },
        new WorkLimit('power-substitution', options.limit, 'mp-pack'),
      );
      context.figure('activity', totalActivity(result, options));
      return result;
    });
  },
});
