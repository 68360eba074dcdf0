import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, subjectOf } from 'riffler/logic';
import { applyCover, FlowLabels } from 'riffler/mapping';

export default definePlugin({
  name: 'flowmap',
  summary: 'The least depth of any cover, by maximum flow',
  help: `
FlowMap finds a cover with the least possible depth. It is from Cong and Ding, "FlowMap: An Optimal Technology Mapping
Algorithm for Delay Optimization in Lookup-Table Based FPGA Designs", 1994.

Each gate gets a label, which is the least depth at which a LUT can compute it. Suppose the largest label among a
gate's fanins is p. A maximum flow, of at most K + 1 augmenting paths, tells whether at most K signals with labels
below p cut the gate off from the inputs. If they do, the gate gets label p, and its LUT is the minimum cut that
covers the most gates. If not, the gate gets label p + 1 and a LUT of its own. The LUTs are then generated from the
outputs back.

Every LUT is as shallow as it can be, so many gates are duplicated, and a depth bound changes nothing. The preset
papers/flowmap runs the paper's flow: dmig, flowmap, mp-pack with gate decomposition alone, and flowpack.

Deviations from the paper:
- An input that a LUT's function turns out to ignore is dropped from the LUT. The paper does not do this, and it can
  save LUTs and even levels.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({ limit: WorkLimit.option }),
  apply(hooks, { limit }) {
    hooks.map.tap('flowmap', (design, { target, progress }) => {
      const work = new WorkLimit('flowmap', limit).showing(progress);
      return applyCover(
        design,
        new FlowLabels(subjectOf(design), target.lutSize, inputLevels(design), work).labelAll(),
      );
    });
  },
});
