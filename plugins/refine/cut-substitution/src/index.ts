import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { substituteCuts } from '@riffler/mapping';

export default definePlugin({
  name: 'cut-substitution',
  summary: 'Removes each LUT whose readers can all take other cuts over the LUTs that remain',
  help: `
Takata and Matsunaga, "Area Recovery under Depth Constraint by Cut Substitution for Technology Mapping for LUT-based
FPGAs", 2008. A LUT is excessive if each of its readers has another cut in the subject graph that avoids it, reads
only inputs and present LUTs, and meets the reader's required level. Its gain is the size of its tree of single-fanout
LUTs. The excessive LUT of highest gain goes, until none is left. No LUT is added and the depth bound is kept.

It uses the cover that a structural mapper leaves, choices included. After a pass that leaves none, the LUTs are their
own subject graph, so a reader can only absorb LUTs, and it finds less. At its limit it warns, and keeps the
moves made so far.

Deviations:
- Readers are served in topological order with fresh levels. The paper's test lets two of them spend the same slack.
- A reader takes its shallowest cut, then its smallest. LUTs go by reference count, as a new cut may need the tree.
- All LUTs are ranked once a round, and each again when its turn comes. A gain that rises waits for the next round.`,
  options: z.strictObject({
    cuts: z.int().min(1).default(1000).describe('Cuts kept per gate'),
    limit: workLimitOption,
  }),
  apply(hooks, { cuts, limit }) {
    hooks.refine.tap('cut-substitution', (design, context) =>
      substituteCuts(
        design,
        context,
        { gain: 'estimated', addLut: false, cuts, costsOf: ({ nodeCount }) => new Float64Array(nodeCount).fill(1) },
        new WorkLimit('cut-substitution', limit, 'mp-pack'),
      ),
    );
  },
});
