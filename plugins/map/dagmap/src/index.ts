import { definePlugin } from '@riffler/core';
import { heightOf, inputLevels, subjectOf } from '@riffler/logic';
import { applyCover, Cover } from '@riffler/mapping';

export default definePlugin({
  name: 'dagmap',
  summary: "Small depth by Lawler's labelling, which tries one cluster at each gate",
  help: `
Chen, Cong, Ding, Kahng and Trajmar, "DAG-Map: Graph-Based FPGA Technology Mapping for Delay Optimization", 1992.
With p the largest label among a gate's fanins, the gate keeps p if it and all its ancestors of label p have at most
K inputs between them, and otherwise gets p + 1. Its LUT is itself and its ancestors of equal label.

The depth is optimal on trees, and elsewhere at least flowmap's. A depth bound changes nothing. The paper's flow is
dmig, dagmap, then mp-pack. Arrival times are rounded up to whole levels.`,
  apply(hooks) {
    hooks.map.tap('dagmap', (design, { target }) => {
      const network = subjectOf(design);
      const cover = new Cover(network, target.lutSize);
      const labels = inputLevels(design);
      for (let node = network.inputCount; node < network.nodeCount; node++) {
        const fanins = network.fanins(node);
        const height = heightOf(fanins, labels);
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
