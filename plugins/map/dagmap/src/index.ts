import { definePlugin, progressWithin } from 'riffler/core';
import { highestLabel, inputLevels, subjectOf } from 'riffler/logic';
import { applyCover, Cover } from 'riffler/mapping';

export default definePlugin({
  name: 'dagmap',
  summary: "Small depth by Lawler's labelling, which tries one cluster at each gate",
  help: `
DAG-Map is a quick mapper for small depth, from Chen, Cong, Ding, Kahng and Trajmar, "DAG-Map: Graph-Based FPGA
Technology Mapping for Delay Optimization", 1992.

Each gate gets a label, which is the level of its LUT. Suppose the largest label among a gate's fanins is p. If the
gate and all its ancestors of label p have at most K inputs between them, the gate gets label p too. Otherwise it gets
p + 1. A gate's LUT covers the gate and its ancestors of the same label.

The depth is the least possible on a tree. Elsewhere it can be more than flowmap's. A depth bound changes nothing. The
preset papers/dagmap runs the paper's flow: dmig, dagmap and mp-pack.

Deviations from the paper:
- An input that a LUT's function turns out to ignore is dropped from the LUT. The paper does not do this, and it can
  save LUTs and even levels.
- Input arrival times are rounded up to whole levels.`,
  apply(hooks) {
    hooks.map.tap('dagmap', (design, { target, progress }) => {
      const network = subjectOf(design);
      const cover = new Cover(network, target.lutSize);
      const labels = inputLevels(design);
      const show = progressWithin(progress);
      for (let node = network.inputCount; node < network.nodeCount; node++) {
        show(node, network.nodeCount);
        const fanins = network.fanins(node);
        const height = highestLabel(fanins, labels);
        // The cut of a fanin of the top label is the inputs of its own cluster. An input joins no cluster.
        const joins = (fanin: number): boolean => labels[fanin] === height && !network.isInput(fanin);
        const leaves = [...new Set(fanins.flatMap((fanin) => (joins(fanin) ? cover.cut(fanin) : fanin)))];
        const fits = leaves.length <= target.lutSize && leaves.every((leaf) => labels[leaf] < height);
        labels[node] = fits ? height : height + 1;
        cover.setCut(node, fits ? leaves : fanins);
      }
      return applyCover(design, cover);
    });
  },
});
