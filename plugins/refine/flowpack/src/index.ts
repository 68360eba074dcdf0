import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { subjectOf } from '@riffler/logic';
import { applyCover, ConeFlow, coverFromOutputs } from '@riffler/mapping';
import type { Network } from '@riffler/netlist';

export default definePlugin({
  name: 'flowpack',
  summary: 'Collapses each LUT with as many of its predecessors as fit, by maximum flow',
  help: `
FlowPack, from Cong and Ding, "FlowMap: An Optimal Technology Mapping Algorithm for Delay Optimization in
Lookup-Table Based FPGA Designs", 1994. A LUT starts from the minimum cut of largest volume in its cone. Each round
absorbs each leaf in turn, cuts again, and goes on from the smallest cut, or of equal ones the largest in volume.
The last cut of at most K leaves becomes the LUT. An absorbed LUT stays while others read it. Neither depth nor LUT
count rises.

The paper gives no order; LUTs are visited from the outputs back, so none is packed that is no longer read. It works
on any LUT network, which becomes the subject graph of the structural cover that it leaves.`,
  options: z.strictObject({ limit: workLimitOption }),
  apply(hooks, { limit }) {
    hooks.refine.tap('flowpack', (design, { target }) => {
      const network = subjectOf(design);
      const flow = new ConeFlow(network, new WorkLimit('flowpack', limit, 'mp-pack'));
      const cover = coverFromOutputs(network, target.lutSize, (root) => packedCut(network, flow, root, target.lutSize));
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
  for (let next = cutWithout(root); next; ) {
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
