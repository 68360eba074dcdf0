import { definePlugin, progressWithin } from 'riffler/core';
import { overNodes, SignalBuilder } from 'riffler/logic';
import { literalOf, toNetwork, withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'merge-luts',
  summary: 'Merges LUTs that compute the same function, or its complement, of the same inputs',
  help: `
Structural hashing for LUTs. Going from the inputs to the outputs, a LUT is replaced by an earlier one that reads the
same nets and has the same truth table, or the opposite one. Neither the depth nor the number of LUTs rises.

The classic mappers do not merge equal LUTs, because their papers do not. On a netlist that has not been optimised,
this pass can therefore save a great deal after them. When you compare two mappers, run it after both or after neither.`,
  apply(hooks) {
    hooks.refine.tap('merge-luts', (design, { progress }) => {
      const network = toNetwork(design.logic);
      const builder = new SignalBuilder(network.inputCount);
      const signals = Array.from({ length: network.inputCount }, (_, input) => literalOf(input));
      const known = new Map<string, number>();
      const show = progressWithin(progress);
      for (let node = network.inputCount; node < network.nodeCount; node++) {
        show(node, network.nodeCount);
        const pins = network.fanins(node).map((fanin) => signals[fanin]);
        const { inputs, table } = overNodes(pins, network.table(node));
        // One form for all equal LUTs: only the inputs that matter, in rising order, and 0 when they are all 0.
        const order = table.support().sort((a, b) => inputs[a] - inputs[b]);
        const fanins = order.map((variable) => literalOf(inputs[variable]));
        const plain = (table.get(0) ? table.not() : table).select(order);
        const key = `${fanins}:${plain}`;
        const signal = known.get(key) ?? builder.add(fanins, plain);
        known.set(key, signal);
        signals[node] = signal ^ Number(table.get(0));
      }
      const outputs = network.outputs.map((node) => signals[node]);
      const names = Array.from(network.names, ([node, name]) => [signals[node], name] as const);
      return withLogic(design, builder.finish(outputs, names));
    });
  },
});
