import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { heightOf, inputLevels, subjectOf } from '@riffler/logic';
import { applyCover } from '@riffler/mapping';
import { Estimates } from './estimates.ts';
import { Selector } from './selector.ts';
import { techniqueOptions } from './techniques.ts';

export default definePlugin({
  name: 'daomap',
  summary: 'Optimal depth, with area saved by pricing duplication over all cuts',
  help: `
Chen and Cong, "DAOmap: A Depth-optimal Area Optimization Mapping Algorithm for FPGA Designs", 2004. All cuts are
enumerated and priced once: the leaves' areas over their fanouts, the LUT's own cost, and the gates that it
duplicates. A node's area is that of the cheapest of its fastest cuts. From the outputs back, a root without slack
takes that cut. Any other takes the cut in time that is cheapest after input sharing, slack distribution and cut
probing. Selection is repeated, with the roots and the duplicated gates of earlier passes as a guide, and the last
pass is the result. Each technique has a switch; passes: 1 is the paper's one-pass variant.

Where the paper is silent: dominated cuts are dropped; a cut encloses one reconvergent path for each further edge to
the same node; an input that another LUT reads is shared, like a root; a net with two or more readers is a tentative
root of later passes; and each probe that succeeds takes 0.02 off. Beyond the paper, gates may have up to K inputs, a
looser depth bound is used as the required time, and arrival times count, rounded up to whole levels.

The number of cuts is exponential in K, and costly from K = 8.`,
  options: z.strictObject({ ...techniqueOptions, limit: workLimitOption }),
  apply(hooks, options) {
    hooks.map.tap('daomap', (design, { target, depthBound }) => {
      const subject = subjectOf(design);
      const limit = new WorkLimit('daomap', options.limit);
      const estimates = new Estimates(subject, target.lutSize, inputLevels(design), options, limit);
      const selector = new Selector(estimates, options);
      const bound = depthBound(heightOf(subject.outputs, estimates.arrivals));
      for (let pass = 1; pass < options.passes; pass++) selector.pass(bound);
      return applyCover(design, selector.pass(bound));
    });
  },
});
