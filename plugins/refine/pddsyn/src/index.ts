import { BlockFitter, lutsToPack } from 'riffler/blocks';
import { definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel, inputLevels, withoutUnread } from 'riffler/logic';
import { ConeFunction } from 'riffler/mapping';
import { type Design, fanoutCounts, Network } from 'riffler/netlist';
import { mffcCuts, minimumCuts } from './cuts.ts';
import { Resynthesis } from './resynthesis.ts';
import { blockLevels, Sweep } from './sweep.ts';

export default definePlugin({
  name: 'pddsyn',
  summary: 'Fewer blocks, by resynthesis with partially-dependent decomposition',
  help: `
PDDSYN saves blocks by building parts of a mapped design again from their functions. It is from Cong and Hwang,
"Partially-Dependent Functional Decomposition with Applications in FPGA Synthesis and Mapping", 1997.

It works on any mapped network, and treats a block that a mapper has formed as one node. First it rebuilds each MFFC,
which is a node with all the logic that feeds nothing else. Then it rebuilds each node over its minimum cut at every
height. This repeats until nothing improves. A function of up to 7 inputs is tried as one block. Otherwise it is
decomposed step by step: up to 5 inputs at a time are replaced by fewer encoders, each of which reads as few of them
as it can. A replacement must take less area than the logic that it frees, where a node counts as 0.4, 0.6 or 1 block.
"encoders" picks one of the paper's two ways to find the encoders.

The target says what fits a block. If its block is a single LUT, LUTs are counted. The packer keeps the blocks that
leave this pass. If another refine pass follows, that sees only their LUTs, and the blocks are lost.

The paper leaves open which inputs to encode. Here the four sets that save the most inputs per encoder are tried, and
the one with the least area per input saved wins.

Deviations from the paper:
- Functions are truth tables and not BDDs, so a cut with more leaves than "inputs" is passed over.
- The target decides whether a function fits one block, and not the two categories of pddmap.
- Encoders are found by backtracking, and not by the paper's dynamic programme. With "encoders: together", a set of
  inputs that gives more than 127 encoders is passed over, and the search keeps its best after 20,000 tests.
- A node's best cut is chosen when its turn comes to be replaced, so its gain is exact.
- The depth bound is kept.`,
  options: z.strictObject({
    inputs: z.int().min(2).max(16).default(10).describe('The most leaves of a cut'),
    encoders: z
      .enum(['in-turn', 'together'])
      .default('in-turn')
      .describe('Fix the smallest encoder and then the next, or list all and take the largest set that goes together'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { inputs, encoders, limit: millions }) {
    hooks.refine.tap('pddsyn', (design, { target, depthBound, progress }) => {
      const capacity = new BlockFitter(target);
      const limit = new WorkLimit('pddsyn', millions, 'resynthesize').showing(progress);
      const setting = {
        capacity,
        limit,
        resynthesis: new Resynthesis(capacity, limit, encoders),
        arrivals: inputLevels(design),
      };
      let network = blocksAsNodes(design, capacity);
      const depth = highestLabel(network.outputs, blockLevels(network, setting.arrivals));
      const bound = Math.max(depth, depthBound(depth));
      for (let before: Network | undefined; before !== network;) {
        before = network;
        network = new Sweep(network, setting).run(bound, mffcCuts(network, inputs)) ?? network;
        network = new Sweep(network, setting).run(bound, minimumCuts(network, inputs, limit)) ?? network;
      }
      return capacity.formBlocks(design, network);
    });
  },
});

/** The design's LUTs, with one wide node for each formed block that has a single result. */
function blocksAsNodes(design: Design, capacity: BlockFitter): Network {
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
