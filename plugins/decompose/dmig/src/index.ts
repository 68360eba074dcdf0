import { definePlugin, progressWithin, z } from 'riffler/core';
import { inputLevels, SignalBuilder, SimpleGates } from 'riffler/logic';
import { nodeOf, toAig, withLogic } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';

export default definePlugin({
  name: 'dmig',
  summary: 'Wide gates as trees of least gate depth, by joining the shallowest signals first',
  help: `
DMIG splits each wide gate into two-input gates so that the network has the fewest levels of gates. It is from Chen,
Cong, Ding, Kahng and Trajmar, "DAG-Map: Graph-Based FPGA Technology Mapping for Delay Optimization", 1992.

Each gate is first written as a sum of products. Going from the inputs to the outputs, each product and each sum then
becomes a tree in which the two shallowest signals are always joined next, as in Huffman coding. An AND of m inputs
gives m - 1 gates. Nothing is factored, and nothing is shared unless you set "hash". DMIG counts levels of gates;
dogma aims at levels of LUTs.

Deviations from the paper:
- A parity gate stays a tree of XORs.
- An AIG has only two-input ANDs, so its XORs are recognised, and each tree of ANDs or XORs without fanout counts as
  one wide gate.
- An input starts at the level of its arrival time.`,
  options: z.strictObject({
    width: z.int().min(2).default(2).describe('The most inputs of a new gate; the LUT size caps it'),
    hash: z.boolean().default(false).describe('Merge equal gates afterwards, which the paper does not; gives an AIG'),
  }),
  apply(hooks, options) {
    hooks.decompose.tap('dmig', (design, { target, progress }) => {
      const width = Math.min(options.width, target.lutSize);
      const builder = new SignalBuilder(design.logic.inputCount);
      const levels = inputLevels(design);
      const levelOf = (signal: number): number => (signal < 0 ? 0 : levels[nodeOf(signal)]);
      const network = new SimpleGates(design.logic).rebuild(
        builder,
        ({ operator, fanins }) => {
          const waiting = new Heap<number>();
          for (const signal of fanins) waiting.push(signal, levelOf(signal));
          // The one gate that is not full goes at the bottom, where it costs no level.
          for (let count = 2 + ((fanins.length - 2) % (width - 1)); waiting.size > 1; count = width) {
            const shallowest = Array.from({ length: count }, () => waiting.pop());
            const signal = builder.gate(operator, shallowest);
            if (nodeOf(signal) === levels.length) levels.push(1 + levelOf(shallowest[count - 1]));
            waiting.push(signal, levelOf(signal));
          }
          return waiting.pop();
        },
        { reach: progressWithin(progress) },
      );
      return withLogic(design, options.hash ? toAig(network) : network);
    });
  },
});
