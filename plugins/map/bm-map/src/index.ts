import { type BlockCut, BlockLabels, blockRecoveryOption, coverWithBlocks } from 'riffler/blocks';
import { definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { BottomUpCuts, CutList } from 'riffler/mapping';
import { hasPaperWiring } from './wirings.ts';

export default definePlugin({
  name: 'bm-map',
  summary: 'Fewer levels of blocks, by Boolean matching of wide cuts',
  help: `
BM-Map saves levels by fitting functions of up to 9 inputs into one logic block. It is from Cong and Hwang, "Boolean
Matching for LUT-Based Logic Blocks With Applications to Architecture Evaluation and Technology Mapping", 2001.

Suppose the largest label among a gate's fanins is q. The gate gets label q too if it has a cut whose leaves all have
labels below q, and that cut either fits a LUT or has a function that the target can fit in one block. The wide cuts
that are tried are unions of two LUT-sized cuts, one from each fanin. The logic of critical outputs is covered with
blocks, and the rest with LUTs.

On a target whose block is a single LUT, this is a plain LUT mapper. The packer keeps the blocks that are formed here.
Any refine pass other than pddsyn sees only their LUTs, and the blocks are lost.

Choices that the paper leaves open:
- Wide cuts are tried from the fewest leaves up.
- Among cuts that give the same label, and in the logic that is not critical, the cheapest is taken by pddmap's
  estimate. That logic also keeps to the depth bound.

Deviations from the paper:
- By default a function may use any wiring of the block, so more cuts fit than in the paper, which tries six wirings
  of the XC4000. "wirings: paper" keeps to six, and the preset papers/boolean-matching sets it. For 6 inputs they are
  no shared input, and configuration C. For 7 they are C and B, for 8 D, and for 9 B. (In B, H's outside pin feeds
  only H. In C it also feeds F and G, and in D one of them.) These are rebuilt from the paper's text without its
  figure, and the two for 7 inputs are our best reading.
- Gates of more than two inputs are split first.`,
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
    recover: blockRecoveryOption,
    limit: WorkLimit.option,
  }),
  apply(hooks, { cuts, wirings, extend, recover, limit }) {
    hooks.map.tap('bm-map', (design, context) => {
      const labelled = new BlockLabels(
        design,
        context.target,
        new WorkLimit('bm-map', limit).showing(context.progress),
      );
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
      if ((extend || !table) && highestLabel(cut, labels) <= height) offered.add(cut);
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
