import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, stimulusOptions, subjectOf, switchingActivities, totalActivity } from '@riffler/logic';
import { applyCover } from '@riffler/mapping';
import { DdMapper } from './mapper.ts';

/** What a LUT costs besides its activity, so that of two equally quiet covers the smaller wins. */
const IDLE_COST = 1e-6;

export default definePlugin({
  name: 'ddmap',
  summary: 'Optimal depth, with area or switching activity estimated along weighted paths',
  help: `
DdMap, from Takata and Matsunaga, "Area Recovery under Depth Constraint by Cut Substitution for Technology Mapping for
LUT-based FPGAs", 2008. All cuts are enumerated, and depth and cost are propagated forward. From the outputs back,
each root then takes its cheapest cut that meets its required level. It recovers no area: follow it with
cut-substitution or power-substitution.

The paper describes the cost but gives no formula, so this is a reconstruction. A cut costs its LUT plus each leaf's
least cost times a weight: the sum, over the paths from the leaf to the root, of the product of 1 / fanout along the
path. A leaf that drives an output is free. With weights: fanout, the weight is 1 / fanout of the leaf alone, which is
the earlier method that the paper reviews. Ties go to the shallower cut.

With cost: activity, a LUT costs the switching activity of its output, and the report has the figure "activity". That
reconstructs WeightedDmap, which the same authors name but do not describe in "Technology mapping for LUT-based FPGAs
with minimum depth and locally minimal total LUT switching activity", 2008 (in Japanese).

Arrival times are rounded up to whole levels. The number of cuts is exponential in K.`,
  options: z.strictObject({
    cost: z.enum(['area', 'activity']).default('area').describe('What a LUT costs'),
    weights: z.enum(['paths', 'fanout']).default('paths').describe('How the cost of a leaf is shared'),
    ...stimulusOptions,
    limit: workLimitOption,
  }),
  apply(hooks, options) {
    hooks.map.tap('ddmap', (design, { target, depthBound, figure }) => {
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
        new WorkLimit('ddmap', options.limit),
      );
      const mapped = applyCover(design, mapper.map(inputLevels(design), depthBound));
      if (options.cost === 'activity') figure('activity', totalActivity(mapped, options));
      return mapped;
    });
  },
});
