import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, subjectOf } from 'riffler/logic';
import { applyCover, FlowLabels } from 'riffler/mapping';
import { type Design, measure } from 'riffler/netlist';
import { CutMapper } from './mapper.ts';

export default definePlugin({
  name: 'cutmap',
  summary: "FlowMap's depth with fewer LUTs, from cuts that reuse the LUTs already there",
  help: `
CutMap reaches FlowMap's depth with fewer LUTs, by preferring cuts whose leaves will be LUTs anyway. It is from Cong
and Hwang, "Simultaneous Depth and Area Minimization in LUT-based FPGA Mapping", 1995.

After FlowMap's labelling, cuts are chosen from the outputs back, starting with the gate that has the least slack. A
leaf costs nothing if it is an input, if it is already sure to get a LUT, or if it is the root of a large MFFC (the
cone of gates that feed nothing but that root). Any other leaf costs 1. Each gate takes the cheapest cut of at most K
leaves that is in time. A gate that uses its slack raises the labels of the gates after it.

The cheapest cut is found exactly. For each cost in turn, some leaves are guessed and a maximum flow finds the rest.
The time this takes is exponential in K / 2, and the report's figure "flows" counts the flows. The preset
papers/cutmap runs the paper's flow.

Choices that the paper leaves open:
- Of two gates with equal slack, the later goes first.
- Of the cheapest cuts that the search meets, the one that hides the most gates of cost 1 wins.

Deviations from the paper:
- Leaves are guessed one at a time, among the nodes that the last failed flow crosses. The pruning of Theorem 3
  therefore applies at every guess.
- A depth bound below the optimum gives the optimum, where the paper gives up.
- The paper maps to the optimal depth whatever the bound. Here a looser bound is tried too, and its result is kept if
  it has fewer LUTs. Often it has not; flowmap-r as a refine pass makes better use of slack.
- An input that a LUT's function turns out to ignore is dropped from the LUT. The paper does not do this, and it can
  save LUTs and even levels.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    largeMffc: z.int().min(1).default(5).describe('The gates that an MFFC needs for its root to be free'),
    pruning: z.boolean().default(true).describe('Skip guesses that carry too little flow (Theorem 3)'),
    limit: WorkLimit.option,
  }),
  apply(hooks, options) {
    hooks.map.tap('cutmap', (design, { target, depthBound, figure, progress }) => {
      const work = new WorkLimit('cutmap', options.limit).showing(progress);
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
