import { type BlockCut, BlockLabels, coverWithBlocks, recoverOption } from '@riffler/blocks';
import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { heightOf } from '@riffler/logic';
import { BottomUpCuts, CutList } from '@riffler/mapping';
import { hasPaperWiring } from './wirings.ts';

export default definePlugin({
  name: 'bm-map',
  summary: 'Fewer levels of blocks, by Boolean matching of wide cuts',
  help: `
Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks With Applications to Architecture Evaluation and
Technology Mapping", 2001. With q the largest label among a gate's fanins, the gate gets label q if a K-feasible cut
has height q - 1, or if a wide cut does whose function the target can fit in one block. Wide cuts are unions of the
two fanins' K-feasible cuts. The cones of critical outputs are covered with blocks, and the rest with LUTs.

On a target whose block is one LUT, this is a plain LUT mapper. The packer keeps the blocks formed here; a refine pass
other than pddsyn drops them, and sees only their LUTs.

Deviations:
- The built-in targets match exactly, where the paper tries six of the XC4000's wirings. More cuts fit.
- The paper leaves these open: wide cuts are tried from the fewest leaves up; among cuts that give the same label, and
  in the other cones, the cheapest is taken by the estimate of pddmap; and those cones keep to the depth bound.
- Wide gates are first split in two.`,
  options: z.strictObject({
    cuts: z.int().min(0).default(50).describe('Wide cuts tried at each gate'),
    wirings: z
      .enum(['all', 'paper'])
      .default('all')
      .describe("Match a function to every wiring of the block, or only to the paper's six"),
    extend: z
      .boolean()
      .default(false)
      .describe("Also build wide cuts on the fanins' wide cuts, which the paper does not"),
    recover: recoverOption,
    limit: workLimitOption,
  }),
  apply(hooks, { cuts, wirings, extend, recover, limit }) {
    hooks.map.tap('bm-map', (design, context) => {
      const labelled = new BlockLabels(design, context.target, new WorkLimit('bm-map', limit));
      const enumerator = new BottomUpCuts(labelled.network, context.target.lutSize, labelled.limit);
      const search = (gate: number, height: number): BlockCut[] =>
        wideCuts(labelled, gate, height, cuts, extend)
          .flatMap((leaves) => labelled.match(gate, leaves))
          .filter(({ table }) => wirings === 'all' || (table && hasPaperWiring(table, labelled.capacity)));
      labelled.labelAll((gate) => enumerator.cutsOf(gate), search);
      return coverWithBlocks(design, labelled, context, recover);
    });
  },
});

/** The `most` smallest unions of the fanins' cuts that are no higher than `height`. */
function wideCuts(labelled: BlockLabels, gate: number, height: number, most: number, extend: boolean): number[][] {
  const { network, capacity, labels, limit } = labelled;
  const [left, right] = network.fanins(gate).map((fanin) => {
    const offered = new CutList(capacity.maxInputs);
    if (labels[fanin] <= height) offered.addTrivial(fanin);
    for (const { leaves, table, cut = leaves } of labelled.cuts[fanin] ?? []) {
      if ((extend || !table) && heightOf(cut, labels) <= height) offered.add(cut);
    }
    return offered;
  });
  const merged = new CutList(capacity.maxInputs);
  for (let a = 0; right && a < left.count; a++) {
    for (let b = 0; b < right.count; b++) if (merged.addUnion(left, a, right, b)) merged.dropRepeated();
    limit.spend(right.count * (1 + merged.count / 4));
  }
  merged.keepSmallest(most);
  return Array.from({ length: merged.count }, (_, cut) => merged.cut(cut));
}
