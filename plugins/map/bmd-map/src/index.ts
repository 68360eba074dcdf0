import { type BlockCut, BlockLabels, coverWithBlocks, recoverOption } from '@riffler/blocks';
import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { BottomUpCuts, type CutList } from '@riffler/mapping';
import { type Extraction, extractionsOf } from './extraction.ts';

export default definePlugin({
  name: 'bmd-map',
  summary: 'Fewer levels of multiplexer blocks, by Boolean matching and decomposition of wide cuts',
  help: `
Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks With Applications to Architecture Evaluation and
Technology Mapping", 2001, where it serves the XC5200. With q the largest label among a gate's fanins, the gate gets
label q if one of all its 7-feasible cuts of height q - 1 passes one of three checks: it is K-feasible; its function
fits one block; or the function is half-fit, a gate of two leaves can be pulled out of its oversized cofactor, and
that gate has a K-feasible cut of height q - 2. The cones of critical outputs are covered with blocks, and the rest
with LUTs.

The target says what fits. On one whose block is one LUT, this is a plain LUT mapper. The packer keeps the blocks
formed here; a refine pass other than pddsyn drops them, and sees only their LUTs.

Deviations:
- One gate is pulled out, so the oversized cofactor may have only one input too many.
- The paper leaves these open: among cuts that give the same label, and in the other cones, the cheapest is taken by
  the estimate of pddmap; and those cones keep to the depth bound.
- Wide gates are first split in two.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(9).default(7).describe('The most leaves of a wide cut'),
    decompose: z
      .boolean()
      .default(true)
      .describe("Make the third check; false gives the paper's BM-Map for the XC5200"),
    recover: recoverOption,
    limit: workLimitOption,
  }),
  apply(hooks, { inputs, decompose, recover, limit }) {
    hooks.map.tap('bmd-map', (design, context) => {
      const labelled = new BlockLabels(design, context.target, new WorkLimit('bmd-map', limit));
      const { network, capacity, labels } = labelled;
      const width = Math.max(capacity.lutSize, Math.min(inputs, capacity.maxInputs));
      const enumerator = new BottomUpCuts(network, width, labelled.limit);
      const known = new Map<string, Extraction[]>();
      const search = (gate: number, height: number, cuts: CutList): BlockCut[] => {
        const wide: number[][] = [];
        for (let cut = 0; cut < cuts.count; cut++) {
          if (cuts.height(cut, labels) <= height) wide.push(cuts.cut(cut));
        }
        const fitting = wide.flatMap((cut) => labelled.match(gate, cut));
        if (fitting.length > 0 || !decompose || height === 0) return fitting;
        return wide.flatMap((cut) => {
          const { table, inputs: leaves } = labelled.functionOf(gate, cut);
          const extractions = known.get(`${table}`) ?? extractionsOf(table, capacity.slotInputs);
          known.set(`${table}`, extractions);
          return extractions.flatMap((extraction) => withHelper(labelled, leaves, extraction, height));
        });
      };
      labelled.labelAll((gate) => enumerator.cutsOf(gate), search);
      return coverWithBlocks(design, labelled, context, recover);
    });
  },
});

/** The block, if it fits and the extracted gate can be a LUT that is no later than `height`. */
function withHelper(
  labelled: BlockLabels,
  leaves: readonly number[],
  { pair, gate, kept, table }: Extraction,
  height: number,
): BlockCut[] {
  const { capacity, cone, flow } = labelled;
  const share = capacity.shareOf(table);
  const fanins = pair.map((variable) => leaves[variable]);
  const inputs = share === undefined ? undefined : flow.minimumCut(fanins, height - 1);
  if (share === undefined || !inputs) return [];
  const helper = {
    inputs,
    table: gate.compose(
      inputs.length,
      fanins.map((fanin) => cone.table(fanin, inputs)),
    ),
  };
  return [
    {
      leaves: kept.map((variable) => leaves[variable]),
      table,
      helper,
      share: share + (capacity.shareOf(helper.table) ?? 1),
    },
  ];
}
