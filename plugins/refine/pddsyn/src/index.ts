import { Capacity, lutsToPack } from '@riffler/blocks';
import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { heightOf, inputLevels, withoutUnread } from '@riffler/logic';
import { ConeFunction } from '@riffler/mapping';
import { type Design, fanoutCounts, Network } from '@riffler/netlist';
import { mffcCuts, minimumCuts } from './cuts.ts';
import { Resynthesis } from './resynthesis.ts';
import { blockLevels, Sweep } from './sweep.ts';

export default definePlugin({
  name: 'pddsyn',
  summary: 'Fewer blocks, by resynthesis with partially-dependent decomposition',
  help: `
Cong and Hwang, "Partially-Dependent Functional Decomposition with Applications in FPGA Synthesis and Mapping", 1997.
It works on any mapped network, and takes a block that a mapper has formed as one node. Each MFFC is resynthesised,
and then each node over its minimum cut at every height, until nothing improves. A function of up to 7 inputs is tried
as one block; otherwise it is decomposed again and again, over bound sets of up to 5 inputs, with encoders of least
support. A replacement must take less area than the logic that dies, at 0.4, 0.6 or 1 block for a node.

The target says what fits a block; on one whose block is one LUT, LUTs are counted. The packer keeps the blocks that
leave this pass, unless another refine pass follows: that drops them, and sees only their LUTs.

Deviations:
- Functions are truth tables, not BDDs, so cuts of more than "inputs" leaves are passed over.
- The test for one block is the target's, not the two categories of pddmap.
- The bound set, which the paper leaves open, is the one with the least area for each variable saved, of the four that
  save most for each encoder. Encoders are found by backtracking, not by the paper's dynamic programme.
- A node's best cut is chosen when its turn to be replaced comes, so its gain is exact, and the depth bound is kept.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(16).default(10).describe('The most leaves of a cut'),
    encoders: z
      .enum(['in-turn', 'together'])
      .default('in-turn')
      .describe('Fix the smallest encoder and then the next, or list all and take the largest set that goes together'),
    limit: workLimitOption,
  }),
  apply(hooks, { inputs, encoders, limit: millions }) {
    hooks.refine.tap('pddsyn', (design, { target, depthBound }) => {
      const capacity = new Capacity(target);
      const limit = new WorkLimit('pddsyn', millions, 'resynthesize');
      const setting = {
        capacity,
        limit,
        resynthesis: new Resynthesis(capacity, limit, encoders),
        arrivals: inputLevels(design),
      };
      let network = blocksAsNodes(design, capacity);
      const depth = heightOf(network.outputs, blockLevels(network, setting.arrivals));
      const bound = Math.max(depth, depthBound(depth));
      for (let before: Network | undefined; before !== network; ) {
        before = network;
        network = new Sweep(network, setting).run(bound, mffcCuts(network, inputs)) ?? network;
        network = new Sweep(network, setting).run(bound, minimumCuts(network, inputs, limit)) ?? network;
      }
      return capacity.formBlocks(design, network);
    });
  },
});

/** The design's LUTs, with one wide node for each formed block that has a single result. */
function blocksAsNodes(design: Design, capacity: Capacity): Network {
  const { network, groups } = lutsToPack(design);
  const readers = fanoutCounts(network);
  const cone = new ConeFunction(network);
  const membersByRoot = new Map(groups.map((group) => [Math.max(...Object.values(group)), Object.values(group)]));
  const result = new Network(network.inputCount, network.nodeCount);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const fanins = network.fanins(node);
    const feeders = fanins.filter((fanin) => readers[fanin] === 1 && membersByRoot.get(node)?.includes(fanin));
    const leaves = [...new Set(fanins.flatMap((fanin) => (feeders.includes(fanin) ? network.fanins(fanin) : fanin)))];
    const table = feeders.length > 0 && leaves.length <= capacity.maxInputs ? cone.table(node, leaves) : undefined;
    if (table && capacity.shareOf(table) !== undefined) result.add(leaves, table);
    else result.add(fanins, network.table(node));
  }
  for (const [node, name] of network.names) result.names.set(node, name);
  result.outputs = network.outputs;
  return withoutUnread(result).network;
}
