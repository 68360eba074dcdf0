import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, subjectOf } from 'riffler/logic';
import { applyCover } from 'riffler/mapping';
import { DuplicationFreeMapper } from './mapper.ts';

export default definePlugin({
  name: 'dfmap',
  summary: 'The fewest LUTs, or the least depth, of any cover that duplicates no gate',
  help: `
DF-Map finds the best cover among those that duplicate no gate. It is from Cong and Ding, "On Area/Depth Trade-Off in
LUT-Based FPGA Technology Mapping", 1994.

The network falls into separate maximum fanout-free cones (MFFCs): a gate's MFFC is all the logic that feeds nothing
but that gate. An MFFC that fits a LUT is collapsed first. Then, from the inputs up, each gate tries as its LUT every
fanout-free cone with at most K inputs. The cost is 1 plus the best costs of the MFFCs that make up the rest of the
gate's own. This does more than mapping tree by tree, because a gate with several readers can lie inside a LUT if all
its readers do.

The goal that you do not choose breaks ties. A depth bound changes nothing. The number of cuts is exponential in K.

Deviations from the paper:
- Cuts come from merging those of the fanins. That gives the same cones as the paper's spanning tree with escape
  nodes.
- When the goal is depth, a cut costs the latest level of its leaves. The paper's formula misses paths that run
  through several MFFCs.`,
  options: z.strictObject({
    goal: z.enum(['area', 'depth']).default('area').describe('What is optimal'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { goal, limit }) {
    hooks.map.tap('dfmap', (design, { target, progress }) => {
      const mapper = new DuplicationFreeMapper(
        subjectOf(design),
        target.lutSize,
        new WorkLimit('dfmap', limit).showing(progress),
      );
      return applyCover(design, mapper.map(goal, inputLevels(design)));
    });
  },
});
