import { definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel, inputLevels, subjectOf } from 'riffler/logic';
import { applyCover, FlowLabels } from 'riffler/mapping';
import { type Design, measure, toNetwork, withLogic } from 'riffler/netlist';
import { labelWithResynthesis } from './labelling.ts';
import { Solution } from './solution.ts';

export default definePlugin({
  name: 'flowsyn',
  summary: "Less depth than any cover has, by decomposing the function above a cut where FlowMap's test fails",
  help: `
FlowSYN can reach less depth than any cover of the given gates, because it restructures the logic where that saves a
level. It is from Cong and Ding, "Beyond the Combinatorial Limit in Depth Minimization for LUT-Based FPGA Designs",
1993.

Wherever FlowMap would start a new level, FlowSYN takes minimum cuts further and further back, and decomposes the
gate's function over each. It encodes the K earliest variables in fewer bits, and repeats that until the rest fits a
LUT. The first result that saves a level is kept. If two results have the same level, the one whose cone has fewer
LUTs wins. Afterwards, restructuring that the depth bound does not need is undone where that saves LUTs. If FlowMap's
own cover is better, in depth and then in LUTs, that is the result. Only then is there a structural cover for later
passes to use.

The defaults are those of the paper's experiments, and the preset papers/flowsyn adds its area passes. With
"decomposition: best", every cut is tried and the earliest result wins.

Choices that the paper leaves open:
- The best of several bound sets is the one whose encoders are ready earliest, then the one that leaves the fewest
  variables, then the one with the fewest encoders.
- A code that is not used gets the value of a neighbouring code.
- A gate whose restructuring is undone gets a LUT of its own fanins.

Deviations from the paper:
- Column classes are counted on truth tables and not on OBDDs. The classes are the same.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    variables: z.int().min(3).max(16).default(12).describe('The most leaves of a cut that is resynthesised'),
    boundSets: z.int().min(1).default(1).describe('Bound sets to try at each step of a decomposition'),
    decomposition: z
      .enum(['first', 'best'])
      .default('first')
      .describe('Take the first decomposition that saves a level, or try every cut and bound set and take the best'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { variables, boundSets, decomposition, limit: millions }) {
    hooks.map.tap('flowsyn', (design, { target: { lutSize }, depthBound, progress }) => {
      const network = subjectOf(design);
      const arrivals = inputLevels(design);
      const limit = new WorkLimit('flowsyn', millions).showing(progress);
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
          levels[node] = highestLabel(luts.fanins(node), levels) + Number(luts.isLut(node));
        }
        return highestLabel(luts.outputs, levels);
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
