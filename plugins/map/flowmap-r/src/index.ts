import { type Context, definePlugin, structuralCover, WorkLimit, z } from 'riffler/core';
import { inputLevels, subjectOf } from 'riffler/logic';
import { applyCover, Cover, FlowLabels } from 'riffler/mapping';
import { type Design, measure, withLogic } from 'riffler/netlist';
import { Relaxation } from './relaxation.ts';
import { TimedCover } from './timed-cover.ts';

const options = z.strictObject({
  pack: z.boolean().default(true).describe('End each bound with mp-pack and flowpack'),
  limit: WorkLimit.option,
});

export default definePlugin({
  name: 'flowmap-r',
  summary: 'Trades depth for LUTs: splits the LUTs that have slack, then maps again for area',
  help: `
FlowMap-r spends slack to save LUTs. It is from Cong and Ding, "On Area/Depth Trade-Off in LUT-Based FPGA Technology
Mapping", 1994.

It starts from FlowMap's cover, and tries each depth bound from the optimum up to the one that you give with --slack
or --depth. At each bound it splits LUTs that have slack at their inner gates, until no more can be split. Then dfmap,
mp-pack and flowpack run on the LUTs. The smallest result is kept. With --depth any it stops at the first bound that
saves nothing, as the paper does.

The split with the highest score (4 Rex + Rim + 5) / (Rslk + 1) goes first. Rex is the number of LUTs that it saves at
once, Rim is the number that it may let later steps save, and Rslk is the number of outputs that it delays.

Choices that the paper leaves open:
- The constant 5 is ours, and so is Rim. It counts the neighbours that either half could be packed with, plus 1 for a
  new LUT that other copies of its gate could share.
- Scores are refreshed around each split, and again when their turn comes.
- Each bound goes on from the splits of the one before.

You can also use it as a refine pass, as Cong and Hwang do after CutMap. It then starts from the mapper's structural
cover, so put it first in the list. Slack counts from the optimal depth of that cover's subject graph, and the result
is never larger than the input. If the pass before left no cover, the LUTs have no inner gates to split at, and only
the mapping for area is done.`,
  options,
  apply(hooks, settings) {
    const labelling = (design: Design, { target }: Context, work: WorkLimit): FlowLabels =>
      new FlowLabels(subjectOf(design), target.lutSize, inputLevels(design), work);

    hooks.map.tapPromise('flowmap-r', (design, context) => {
      const work = new WorkLimit('flowmap-r', settings.limit).showing(context.progress);
      const flow = labelling(design, context, work);
      const cover = flow.labelAll();
      return sweep(applyCover(design, cover), cover, flow.depth(), context, settings, work);
    });

    hooks.refine.tapPromise('flowmap-r', (design, context) => {
      const work = new WorkLimit('flowmap-r', settings.limit).showing(context.progress);
      const given = structuralCover.get(design);
      if (!given) return remap(design, context, settings);
      const flow = labelling(withLogic(design, given.subject), context, work);
      flow.labelAll();
      const cover = new Cover(given.subject, Math.max(given.width, context.target.lutSize));
      const source = Cover.copyOf(given);
      for (let node = 0; node < given.subject.nodeCount; node++) cover.setCut(node, source.cut(node));
      return sweep(design, cover, flow.depth(), context, settings, work);
    });
  },
});

/** The smallest of `start`, whose cover is `cover`, and the results at each bound. */
async function sweep(
  start: Design,
  cover: Cover,
  optimum: number,
  context: Context,
  settings: z.output<typeof options>,
  work: WorkLimit,
): Promise<Design> {
  const luts = new TimedCover(cover, inputLevels(start), work);
  const relaxation = new Relaxation(luts, context.target.lutSize, work);
  const first = luts.depth();
  const last = Math.max(first, context.depthBound(Math.min(optimum, first)));
  let best = start;
  for (let bound = first; bound <= last; bound++) {
    if (!relaxation.relax(bound) && bound > first) break;
    // What the three passes cost, roughly.
    work.spend(500 * cover.subject.nodeCount);
    const result = await remap(applyCover(start, Cover.copyOf(cover)), context, settings);
    if (measure(result.logic).nodes < measure(best.logic).nodes) best = result;
    else if (last === Infinity && bound > first) break;
  }
  return best;
}

async function remap(design: Design, { run }: Context, { pack }: z.output<typeof options>): Promise<Design> {
  const mapped = await run('map', ['dfmap', { goal: 'area' }], design);
  return pack ? run('refine', 'flowpack', await run('refine', 'mp-pack', mapped)) : mapped;
}
