import { definePlugin, progressWithin } from 'riffler/core';
import { SignalBuilder, SimpleGates } from 'riffler/logic';
import { withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'and-or',
  summary: 'Every gate as balanced trees of two-input ANDs and ORs, with nothing factored or shared',
  help: `
The plain decomposition that the classic papers start from and compare against. SIS calls it "tech_decomp -a 2 -o 2".
Each gate is written as a sum of products. Each product becomes a balanced tree of two-input ANDs, and the sum becomes
a balanced tree of two-input ORs. It takes no account of which inputs arrive late, and it neither factors a gate nor
merges equal gates.

Unlike SIS, it keeps a parity gate as a tree of XORs. In an AIG, each tree of ANDs or XORs without fanout counts as one
wide gate. dmig and dogma do both of these things too, so the three can be compared on equal terms.`,
  apply(hooks) {
    hooks.decompose.tap('and-or', (design, { progress }) => {
      const builder = new SignalBuilder(design.logic.inputCount);
      const network = new SimpleGates(design.logic).rebuild(
        builder,
        ({ operator, fanins }) => {
          // Each new gate joins the end of the queue, so a level is finished before the next begins.
          const queue = [...fanins];
          for (let at = 0; at + 1 < queue.length; at += 2) queue.push(builder.gate(operator, queue.slice(at, at + 2)));
          return queue[queue.length - 1];
        },
        { reach: progressWithin(progress) },
      );
      return withLogic(design, network);
    });
  },
});
