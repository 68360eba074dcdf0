import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, subjectOf } from '@riffler/logic';
import { applyCover } from '@riffler/mapping';
import { DuplicationFreeMapper } from './mapper.ts';

export default definePlugin({
  name: 'dfmap',
  summary: 'The fewest LUTs, or the least depth, of any cover that duplicates no gate',
  help: `
DF-Map, from Cong and Ding, "On Area/Depth Trade-Off in LUT-Based FPGA Technology Mapping", 1994. The network falls
into disjoint maximum fanout-free cones (MFFCs). Bottom-up, each gate tries every K-feasible fanout-free cone as its
LUT, at a cost of 1 plus the optima of the MFFCs that make up the rest of its own. An MFFC that fits a LUT is
collapsed first. This is more than tree mapping: a gate with several fanouts lies inside a LUT if they all do.

Cuts come from merging those of the fanins, which gives the same cones as the paper's spanning tree with escape
nodes. For depth, a cut costs the latest level of its leaves, since the paper's formula misses paths through several
MFFCs. The other goal breaks ties. A depth bound changes nothing, and the number of cuts is exponential in K.`,
  options: z.strictObject({
    goal: z.enum(['area', 'depth']).default('area').describe('What is optimal'),
    limit: workLimitOption,
  }),
  apply(hooks, { goal, limit }) {
    hooks.map.tap('dfmap', (design, { target }) => {
      const mapper = new DuplicationFreeMapper(subjectOf(design), target.lutSize, new WorkLimit('dfmap', limit));
      return applyCover(design, mapper.map(goal, inputLevels(design)));
    });
  },
});
