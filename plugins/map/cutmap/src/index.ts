import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, subjectOf } from '@riffler/logic';
import { applyCover, FlowLabels } from '@riffler/mapping';
import { type Design, measure } from '@riffler/netlist';
import { CutMapper } from './mapper.ts';

export default definePlugin({
  name: 'cutmap',
  summary: "FlowMap's depth with fewer LUTs, from cuts that reuse the LUTs already there",
  help: `
Cong and Hwang, "Simultaneous Depth and Area Minimization in LUT-based FPGA Mapping", 1995. After FlowMap's
labelling, cuts are chosen from the outputs back, least slack first. A leaf is free if it is an input, is sure to
get a LUT, or roots a large MFFC; any other costs 1. Each gate takes its cheapest K-feasible cut, of least height if
it has no slack. That cut is exact: for each cost in turn, some leaves are guessed and a maximum flow finds the
rest. A gate that uses its slack raises the labels of its successors. The report's figure "flows" counts the
search's flows.

Where the paper is silent: equal slacks go to the later gate, and of the cheapest cuts that the search meets, the
one that hides most gates of cost 1 wins. Where it departs: leaves are guessed one at a time among the nodes that
the last failed flow crosses, so the pruning of Theorem 3 applies at every guess, and a bound below the optimum
gives the optimum. The paper maps to the optimal depth whatever the bound. Here a looser bound is tried too, and
kept if it saves LUTs; it often does not, and flowmap-r as a refine pass makes better use of it. Arrival times are
rounded up to whole levels.

The search is exponential in K / 2.`,
  options: z.strictObject({
    largeMffc: z.int().min(1).default(5).describe('The gates that an MFFC needs for its root to be free'),
    pruning: z.boolean().default(true).describe('Skip guesses that carry too little flow (Theorem 3)'),
    limit: workLimitOption,
  }),
  apply(hooks, options) {
    hooks.map.tap('cutmap', (design, { target, depthBound, figure }) => {
      const work = new WorkLimit('cutmap', options.limit);
      const subject = subjectOf(design);
      let flows = 0;
      const mapWithin = (boundOf: (optimum: number) => number): { mapped: Design; isLoose: boolean } => {
        const labelling = new FlowLabels(subject, target.lutSize, inputLevels(design), work);
        const mapper = new CutMapper(labelling, options);
        const optimum = labelling.depth();
        const mapped = applyCover(design, mapper.map(boundOf(optimum)));
        flows += mapper.search.flows;
        figure('flows', flows);
        return { mapped, isLoose: boundOf(optimum) > optimum };
      };
      const { mapped, isLoose } = mapWithin(depthBound);
      if (!isLoose) return mapped;
      const tight = mapWithin((optimum) => optimum).mapped;
      return measure(mapped.logic).nodes < measure(tight.logic).nodes ? mapped : tight;
    });
  },
});
