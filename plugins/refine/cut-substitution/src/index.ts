import { definePlugin, WorkLimit, z } from 'riffler/core';
import { substituteCuts } from 'riffler/mapping';

export default definePlugin({
  name: 'cut-substitution',
  summary: 'Removes each LUT whose readers can all take other cuts over the LUTs that remain',
  help: `
Cut substitution removes a LUT when all its readers can get by without it. It is from Takata and Matsunaga, "Area
Recovery under Depth Constraint by Cut Substitution for Technology Mapping for LUT-based FPGAs", 2008.

A LUT can go if each of its readers has another cut that avoids it, reads only inputs and LUTs that exist already, and
is still in time. The gain is that LUT and the tree of LUTs that feed only it. The LUT with the highest gain goes
first, until none can go. No LUT is added, and the depth bound is kept.

It works on the structural cover that a mapper leaves, choices included. After a pass that leaves none, a reader can
only take in whole LUTs, so it finds less. If it reaches its limit, it warns and keeps the moves that it has made.

Deviations from the paper:
- Readers get their new cuts in topological order, with levels kept up to date. The paper's test lets two of them
  spend the same slack.
- A reader takes its shallowest cut, and of those the smallest.
- A LUT is deleted only when nothing reads it, because a new cut may need part of the tree.
- All LUTs are ranked once in each round, and each is ranked again when its turn comes. A gain that has risen waits
  for the next round.`,
  options: z.strictObject({
    cuts: z.int().min(1).default(1000).describe('Cuts kept per gate'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { cuts, limit }) {
    hooks.refine.tap('cut-substitution', (design, context) =>
      substituteCuts(
        design,
        context,
        { gain: 'estimated', addLut: false, cuts, costsOf: ({ nodeCount }) => new Float64Array(nodeCount).fill(1) },
        new WorkLimit('cut-substitution', limit, 'mp-pack').showing(context.progress),
      ),
    );
  },
});
