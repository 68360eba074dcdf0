import { type BlockCut, BlockLabels, coverWithBlocks, recoverOption } from '@riffler/blocks';
import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { BottomUpCuts } from '@riffler/mapping';
import type { TruthTable } from '@riffler/netlist';
import { isCategoryOne, isCategoryTwo } from './categories.ts';

export default definePlugin({
  name: 'pddmap',
  summary: 'Fewer levels of blocks, by partially-dependent decomposition of wide minimum cuts',
  help: `
Cong and Hwang, "Partially-Dependent Functional Decomposition with Applications in FPGA Synthesis and Mapping", 1997.
Gates are labelled as in FlowMap, but a minimum cut of 6 or 7 leaves also keeps the label if its function is in
Category I (four inputs give two cofactors) or II (all but one give three or four, and two LUTs can encode them). The
cuts of greatest and of least volume are tried. The cones of critical outputs are covered with blocks, and the rest
with the cheapest of all K-feasible cuts, at 0.4, 0.6 or 1 block each.

The categories use the size of the target's LUTs, and the target must also find that the function fits. On a target
whose block is one LUT, this is a plain LUT mapper. The packer keeps the blocks formed here; a refine pass other than
pddsyn drops them, and sees only their LUTs.

Deviations:
- Encoders of least support are found one at a time by backtracking, not by the paper's dynamic programme.
- The other cones keep to the depth bound, and are covered in one sweep: estimates are refreshed once, not per output.
- Of the K-feasible cuts that give a gate its label, the cheapest is saved. Wide gates are first split in two.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(9).default(7).describe('The most leaves of a wide cut'),
    recover: recoverOption,
    limit: workLimitOption,
  }),
  apply(hooks, { inputs, recover, limit }) {
    hooks.map.tap('pddmap', (design, context) => {
      const labelled = new BlockLabels(design, context.target, new WorkLimit('pddmap', limit));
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
