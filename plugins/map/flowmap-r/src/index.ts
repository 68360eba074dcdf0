import { type Context, definePlugin, structuralCover, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, subjectOf } from '@riffler/logic';
import { applyCover, Cover, FlowLabels } from '@riffler/mapping';
import { type Design, measure, withLogic } from '@riffler/netlist';
import { Relaxation } from './relaxation.ts';
import { TimedCover } from './timed-cover.ts';

const options = z.strictObject({
  pack: z.boolean().default(true).describe('End each bound with mp-pack and flowpack'),
  limit: workLimitOption,
});

export default definePlugin({
  name: 'flowmap-r',
  summary: 'Trades depth for LUTs: splits the LUTs that have slack, then maps again for area',
  help: `
Cong and Ding, "On Area/Depth Trade-Off in LUT-Based FPGA Technology Mapping", 1994. It starts from FlowMap's cover.
For each depth bound from the optimum up to the flow's (--slack or --depth), LUTs that have slack are split at their
inner gates until none can be, and dfmap, mp-pack and flowpack then run on the LUTs. The smallest result is kept.
With --depth any it stops, as the paper does, at the first bound that saves nothing.

The split of highest (4 Rex + Rim + 5) / (Rslk + 1) goes first. Rex is the LUTs saved at once, and Rslk the outputs
delayed. The paper gives neither the constant nor Rim: here Rim counts the neighbours that either half could then be
packed with, plus 1 for a new LUT that other copies of its gate could share. Potentials are refreshed around a split
and when their turn comes, and each bound goes on from the splits of the one before.

As a refine pass it starts from the structural cover of any mapper, as Cong and Hwang do after CutMap, so put it
first. Slack counts from the optimal depth of that cover's subject graph, and the result is never larger than the
input. Where the pass before left no cover, the LUTs have no inner gates, and only the mapping for area is done.`,
  options,
  apply(hooks, settings) {
    const labelling = (design: Design, { target }: Context, work: WorkLimit): FlowLabels =>
      new FlowLabels(subjectOf(design), target.lutSize, inputLevels(design), work);

    hooks.map.tapPromise('flowmap-r', (design, context) => {
      const work = new WorkLimit('flowmap-r', settings.limit);
      const flow = labelling(design, context, work);
      const cover = flow.labelAll();
      return sweep(applyCover(design, cover), cover, flow.depth(), context, settings, work);
    });

    hooks.refine.tapPromise('flowmap-r', (design, context) => {
      const work = new WorkLimit('flowmap-r', settings.limit);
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
