import { definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel, inputLevels, subjectOf } from 'riffler/logic';
import { applyCover } from 'riffler/mapping';
import { Estimates } from './estimates.ts';
import { Selector } from './selector.ts';
import { techniqueOptions } from './techniques.ts';

export default definePlugin({
  name: 'daomap',
  summary: 'Optimal depth, with area saved by pricing duplication over all cuts',
  help: `
DAOmap reaches the least depth, and saves LUTs by pricing the gates that a cut would duplicate. It is from Chen and
Cong, "DAOmap: A Depth-optimal Area Optimization Mapping Algorithm for FPGA Designs", 2004.

All cuts are listed and priced once. A cut's price is its share of the area of its leaves, plus the cost of the LUT
itself, plus a charge for the gates that it duplicates. A gate's area is the price of the cheapest of its fastest
cuts. Cuts are then chosen from the outputs back. A gate without slack takes that cheapest fastest cut. Any other gate
takes the cheapest cut that is in time, after three discounts: for leaves that are LUTs already (input sharing), for
slack that is left over (slack distribution), and for signs that the cut avoids duplication (cut probing). The choice
is repeated, guided by the LUTs and the duplicated gates of the earlier passes, and the last pass is the result.

Each technique has a switch, and "passes: 1" is the paper's one-pass variant. "propagation: false" changes only the
area that a gate passes on to its readers; a gate without slack still takes its cheapest cut. The number of cuts is
exponential in K, and becomes costly from K = 8.

Choices that the paper leaves open:
- A cut is dropped if another has a subset of its leaves.
- A cut encloses one reconvergent path for each further edge to the same node.
- An input that another LUT reads counts as shared, just as a LUT's output does.
- A net with two or more readers is taken to be a LUT in later passes.
- Each probe that succeeds takes 0.02 off the price.

Deviations from the paper:
- Gates may have up to K inputs, and not only two.
- A depth bound above the optimum is used as the required time.
- An input that a LUT's function turns out to ignore is dropped from the LUT. The paper does not do this, and it can
  save LUTs and even levels.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({ ...techniqueOptions, limit: WorkLimit.option }),
  apply(hooks, options) {
    hooks.map.tap('daomap', (design, { target, depthBound, progress }) => {
      const subject = subjectOf(design);
      const limit = new WorkLimit('daomap', options.limit).showing(progress);
      const estimates = new Estimates(subject, target.lutSize, inputLevels(design), options, limit);
      const selector = new Selector(estimates, options);
      const bound = depthBound(highestLabel(subject.outputs, estimates.arrivals));
      for (let pass = 1; pass < options.passes; pass++) selector.pass(bound);
      return applyCover(design, selector.pass(bound));
    });
  },
});
