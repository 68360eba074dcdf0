import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, subjectOf } from '@riffler/logic';
import { applyCover, FlowLabels } from '@riffler/mapping';

export default definePlugin({
  name: 'flowmap',
  summary: 'The least depth of any cover, by maximum flow',
  help: `
Cong and Ding, "FlowMap: An Optimal Technology Mapping Algorithm for Delay Optimization in Lookup-Table Based FPGA
Designs", 1994. With p the largest label among a gate's fanins, the gate gets label p if at most K + 1 augmenting
paths show a cut of K leaves below label p, and its LUT is the minimum cut of largest volume. Otherwise it gets p +
1 and a LUT of its own. LUTs are then generated from the outputs.

Every LUT has its least depth, so a depth bound changes nothing and many gates are duplicated. The paper's flow is
dmig, flowmap, mp-pack with gate decomposition alone, then flowpack. Arrival times are rounded up to whole levels.`,
  options: z.strictObject({ limit: workLimitOption }),
  apply(hooks, { limit }) {
    hooks.map.tap('flowmap', (design, { target }) => {
      const work = new WorkLimit('flowmap', limit);
      return applyCover(
        design,
        new FlowLabels(subjectOf(design), target.lutSize, inputLevels(design), work).labelAll(),
      );
    });
  },
});
