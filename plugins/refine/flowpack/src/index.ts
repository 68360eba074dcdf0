import { definePlugin, WorkLimit, z } from 'riffler/core';
import { subjectOf } from 'riffler/logic';
import { applyCover, ConeFlow, coverFromOutputs } from 'riffler/mapping';
import type { Network } from 'riffler/netlist';

export default definePlugin({
  name: 'flowpack',
  summary: 'Collapses each LUT with as many of its predecessors as fit, by maximum flow',
  help: `
FlowPack removes LUTs by making each LUT take in as many of the LUTs before it as will fit. It is from Cong and Ding,
"FlowMap: An Optimal Technology Mapping Algorithm for Delay Optimization in Lookup-Table Based FPGA Designs", 1994.

Each LUT starts from the smallest cut through the LUTs that feed it, and of those the one that covers the most. Each
round then tries to take in each leaf, cuts again, and goes on from the smallest cut that it found. Of equally small
cuts it takes the one that covers the most LUTs. The last cut with at most K leaves becomes the new LUT. A LUT that
was taken in stays as long as others read it. Neither the depth nor the number of LUTs rises.

It works on any network of LUTs. That network is the subject graph of the structural cover that it leaves for later
passes.

The paper gives no order for the LUTs. Here they are visited from the outputs back, so no time goes to a LUT that is
no longer read.`,
  options: z.strictObject({ limit: WorkLimit.option }),
  apply(hooks, { limit }) {
    hooks.refine.tap('flowpack', (design, { target, progress }) => {
      const network = subjectOf(design);
      const work = new WorkLimit('flowpack', limit, 'mp-pack').showing(progress);
      const flow = new ConeFlow(network, work);
      const cover = coverFromOutputs(network, target.lutSize, (root) => {
        work.reach(network.nodeCount - root, network.nodeCount);
        return packedCut(network, flow, root, target.lutSize);
      });
      return applyCover(design, cover);
    });
  },
});

function packedCut(network: Network, flow: ConeFlow, root: number, lutSize: number): number[] {
  const fanins = network.fanins(root);
  const absorbed = new Set<number>();
  const cutWithout = (leaf: number): { leaves: number[]; volume: number } | undefined => {
    const size = flow.maximize(fanins, (node) => (node === leaf || absorbed.has(node) ? Infinity : 1), lutSize);
    return size > lutSize ? undefined : { leaves: flow.cut(), volume: flow.volume(() => true) };
  };
  let leaves = fanins;
  for (let next = cutWithout(root); next;) {
    leaves = next.leaves;
    const cone = new Set([root]);
    for (const node of cone) {
      absorbed.add(node);
      for (const fanin of network.fanins(node)) if (!leaves.includes(fanin)) cone.add(fanin);
    }
    // Each round gives a larger cut than the last, so a full one is final.
    next = leaves
      .filter((leaf) => !network.isInput(leaf) && leaves.length < lutSize)
      .flatMap((leaf) => cutWithout(leaf) ?? [])
      .sort((a, b) => a.leaves.length - b.leaves.length || b.volume - a.volume)[0];
  }
  return leaves;
}
