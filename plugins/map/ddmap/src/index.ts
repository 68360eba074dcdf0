import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, stimulusOptions, subjectOf, switchingActivities, totalActivity } from 'riffler/logic';
import { applyCover } from 'riffler/mapping';
import { DdMapper } from './mapper.ts';

/** What a LUT costs besides its activity, so that of two equally quiet covers the smaller wins. */
const IDLE_COST = 1e-6;

export default definePlugin({
  name: 'ddmap',
  summary: 'Optimal depth, with area or switching activity estimated along weighted paths',
  help: `
DdMap reaches the least depth with a good first estimate of area. It is from Takata and Matsunaga, "Area Recovery
under Depth Constraint by Cut Substitution for Technology Mapping for LUT-based FPGAs", 2008.

All cuts are listed, and depth and cost are passed forward from the inputs. Then, from the outputs back, each LUT
takes its cheapest cut that is in time. It does nothing more to recover area, so follow it with cut-substitution or
power-substitution. The number of cuts is exponential in K.

The paper describes the cost but gives no formula, so ours is a reconstruction. A cut costs its own LUT, plus a share
of each leaf's least cost. To get that share, multiply 1 / fanout along each path from the leaf to the root, and add
up the paths. A leaf that drives an output is free, and a tie goes to the shallower cut. With "weights: fanout" the
share is just 1 / fanout of the leaf, which is the earlier method that the paper reviews.

With "cost: activity", a LUT costs the switching activity of its output, and the report gains the figure "activity".
This reconstructs WeightedDmap, which the same authors name but do not describe in "Technology mapping for LUT-based
FPGAs with minimum depth and locally minimal total LUT switching activity", 2008 (in Japanese).

Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    cost: z.enum(['area', 'activity']).default('area').describe('What a LUT costs'),
    weights: z.enum(['paths', 'fanout']).default('paths').describe('How the cost of a leaf is shared'),
    ...stimulusOptions,
    limit: WorkLimit.option,
  }),
  apply(hooks, options) {
    hooks.map.tap('ddmap', (design, { target, depthBound, figure, progress }) => {
      const subject = subjectOf(design);
      const lutCosts =
        options.cost === 'activity'
          ? switchingActivities(design, subject, options).map((activity) => activity + IDLE_COST)
          : new Float64Array(subject.nodeCount).fill(1);
      const mapper = new DdMapper(
        subject,
        target.lutSize,
        lutCosts,
        options.weights,
        new WorkLimit('ddmap', options.limit).showing(progress),
      );
      const mapped = applyCover(design, mapper.map(inputLevels(design), depthBound));
      if (options.cost === 'activity') figure('activity', totalActivity(mapped, options));
      return mapped;
    });
  },
});
