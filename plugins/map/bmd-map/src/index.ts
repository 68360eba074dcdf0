import { type BlockCut, BlockLabels, blockRecoveryOption, coverWithBlocks } from 'riffler/blocks';
import { definePlugin, WorkLimit, z } from 'riffler/core';
import { BottomUpCuts, type CutList } from 'riffler/mapping';
import { type Extraction, extractionsOf } from './extraction.ts';

export default definePlugin({
  name: 'bmd-map',
  summary: 'Fewer levels of multiplexer blocks, by Boolean matching and decomposition of wide cuts',
  help: `
BMD-Map saves levels on blocks in which two LUTs feed a multiplexer, such as the XC5200's. It is from Cong and Hwang,
"Boolean Matching for LUT-Based Logic Blocks With Applications to Architecture Evaluation and Technology Mapping",
2001.

Suppose the largest label among a gate's fanins is q. All the gate's cuts of up to 7 leaves with labels below q are
tried, and the gate gets label q if one passes any of three checks:
- The cut fits a LUT.
- Its function fits one block.
- One cofactor of its function fits a LUT and the other is too wide, but a two-input gate can be pulled out of the
  wide one. That gate must have a LUT of its own whose leaves have labels below q - 1.

The logic of critical outputs is covered with blocks, and the rest with LUTs. The target says what fits. On a target
whose block is a single LUT, this is a plain LUT mapper. The packer keeps the blocks that are formed here. Any refine
pass other than pddsyn sees only their LUTs, and the blocks are lost.

The paper leaves open which cut to take among those that give the same label, and in the logic that is not critical.
Here it is the cheapest by pddmap's estimate, and that logic keeps to the depth bound.

Deviations from the paper:
- Only one gate is pulled out, so the wide cofactor may have only one input too many.
- Gates of more than two inputs are split first.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(9).default(7).describe('The most leaves of a wide cut'),
    decompose: z
      .boolean()
      .default(true)
      .describe("Make the third check; false gives the paper's BM-Map for the XC5200"),
    recover: blockRecoveryOption,
    limit: WorkLimit.option,
  }),
  apply(hooks, { inputs, decompose, recover, limit }) {
    hooks.map.tap('bmd-map', (design, context) => {
      const labelled = new BlockLabels(
        design,
        context.target,
        new WorkLimit('bmd-map', limit).showing(context.progress),
      );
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
