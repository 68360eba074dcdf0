import { type BlockCut, BlockLabels, blockRecoveryOption, coverWithBlocks } from 'riffler/blocks';
import { definePlugin, WorkLimit, z } from 'riffler/core';
import { BottomUpCuts } from 'riffler/mapping';
import type { TruthTable } from 'riffler/netlist';
import { isCategoryOne, isCategoryTwo } from './categories.ts';

export default definePlugin({
  name: 'pddmap',
  summary: 'Fewer levels of blocks, by partially-dependent decomposition of wide minimum cuts',
  help: `
PDDMAP saves levels by fitting functions of 6 or 7 inputs into one block of the XC4000's kind. It is from Cong and
Hwang, "Partially-Dependent Functional Decomposition with Applications in FPGA Synthesis and Mapping", 1997.

Gates are labelled as in FlowMap, but a minimum cut of 6 or 7 leaves also saves a level if its function is in one of
two categories. In Category I, four of six inputs give only two different cofactors, so one LUT can stand for them. In
Category II, all inputs but one give three or four cofactors, and two LUTs can encode which one. Two cuts are tried at
each gate: the minimum cuts that cover the most and the fewest gates. The logic of critical outputs is covered with
blocks. The rest takes the cheapest of all cuts with at most K leaves, where a LUT counts as 0.4, 0.6 or 1 block.

The categories use the size of the target's LUTs, and the target must also agree that the function fits. On a target
whose block is a single LUT, this is a plain LUT mapper. The packer keeps the blocks that are formed here. Any refine
pass other than pddsyn sees only their LUTs, and the blocks are lost.

Deviations from the paper:
- Category II is decided by an exact search for both encoders together, and not by the paper's dynamic programme.
- The logic that is not critical keeps to the depth bound. It is covered in one sweep, so its estimates are refreshed
  once and not for each output.
- Of the cuts with at most K leaves that give a gate its label, the cheapest is saved.
- Gates of more than two inputs are split first.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(9).default(7).describe('The most leaves of a wide cut'),
    recover: blockRecoveryOption,
    limit: WorkLimit.option,
  }),
  apply(hooks, { inputs, recover, limit }) {
    hooks.map.tap('pddmap', (design, context) => {
      const labelled = new BlockLabels(
        design,
        context.target,
        new WorkLimit('pddmap', limit).showing(context.progress),
      );
      const { network, capacity, flow } = labelled;
      const most = Math.min(inputs, capacity.maxInputs);
      const verdicts = new Map<string, boolean>();
      const isInCategory = (table: TruthTable): boolean => {
        if (table.variables <= capacity.lutSize) return true;
        const key = table.toString();
        const verdict =
          verdicts.get(key) ?? (isCategoryOne(table, capacity.slotInputs) || isCategoryTwo(table, capacity.slotInputs));
        verdicts.set(key, verdict);
        return verdict;
      };
      const search = (gate: number, height: number): BlockCut[] => {
        if (flow.cutSize(network.fanins(gate), height, most) > most) return [];
        return [flow.flow.nearestCut(), flow.flow.cut()]
          .flatMap((leaves) => labelled.match(gate, leaves))
          .filter(({ table }) => table && isInCategory(table));
      };
      const enumerator = new BottomUpCuts(network, capacity.lutSize, labelled.limit);
      labelled.labelAll((gate) => enumerator.cutsOf(gate), search);
      return coverWithBlocks(design, labelled, context, recover);
    });
  },
});
