import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { heightOf, inputLevels, subjectOf } from '@riffler/logic';
import { applyCover, FlowLabels } from '@riffler/mapping';
import { type Design, measure, toNetwork, withLogic } from '@riffler/netlist';
import { labelWithResynthesis } from './labelling.ts';
import { Solution } from './solution.ts';

export default definePlugin({
  name: 'flowsyn',
  summary: "Less depth than any cover has, by decomposing the function above a cut where FlowMap's test fails",
  help: `
Cong and Ding, "Beyond the Combinatorial Limit in Depth Minimization for LUT-Based FPGA Designs", 1993. Where
FlowMap would start a new level, it takes minimum cuts of falling height and decomposes the function above each: the
K earliest variables are encoded in fewer bits, again and again, until the rest fits a LUT. The first result that
saves a level is kept, and at an equal level the one whose cone has fewer LUTs. Then resynthesis that the depth
bound does not need is undone where that saves LUTs. The result is FlowMap's cover if that is better, in depth and
then in LUTs.

Column classes are counted on truth tables, not on the paper's OBDDs; they are the same classes. Unused codes copy a
neighbour. A gate that is switched back gets a LUT of its own fanins. Arrival times are rounded up to whole levels.
Only a FlowMap result has a structural cover. The paper follows with mp-pack and flowpack.`,
  options: z.strictObject({
    variables: z.int().min(3).max(16).default(12).describe('The most leaves of a cut that is resynthesised'),
    boundSets: z.int().min(1).default(1).describe('Bound sets to try at each step of a decomposition'),
    decomposition: z
      .enum(['first', 'best'])
      .default('first')
      .describe('Take the first decomposition that saves a level, or try every cut and bound set and take the best'),
    limit: workLimitOption,
  }),
  apply(hooks, { variables, boundSets, decomposition, limit: millions }) {
    hooks.map.tap('flowsyn', (design, { target: { lutSize }, depthBound }) => {
      const network = subjectOf(design);
      const arrivals = inputLevels(design);
      const limit = new WorkLimit('flowsyn', millions);
      const flow = new FlowLabels(network, lutSize, arrivals, limit);
      const chosen = labelWithResynthesis(flow, variables, { lutSize, boundSets, decomposition, limit });
      const solution = new Solution(network, chosen, arrivals, limit);
      solution.undoNeedless(depthBound(solution.depth()));
      const resynthesised = withLogic(design, solution.toNetwork());
      const plain = applyCover(design, new FlowLabels(network, lutSize, arrivals, limit).labelAll());

      // LUTs that ignore some leaves can make either shallower than its labels.
      const depthOf = ({ logic }: Design): number => {
        const luts = toNetwork(logic);
        const levels = [...arrivals];
        for (let node = luts.inputCount; node < luts.nodeCount; node++) {
          levels[node] = heightOf(luts.fanins(node), levels) + Number(luts.isLut(node));
        }
        return heightOf(luts.outputs, levels);
      };
      const bound = depthBound(Math.min(depthOf(plain), depthOf(resynthesised)));
      const lead =
        Math.max(depthOf(plain), bound) - Math.max(depthOf(resynthesised), bound) ||
        measure(plain.logic).nodes - measure(resynthesised.logic).nodes ||
        depthOf(plain) - depthOf(resynthesised);
      return lead > 0 ? resynthesised : plain;
    });
  },
});
