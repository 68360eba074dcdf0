import { Timing } from '@riffler/logic';
import { DesignBuilder, simulateNodes, TruthTable } from '@riffler/netlist';
import { everyVector, runOn } from './circuits.ts';

const tableOf = (variables, compute) =>
  TruthTable.from(variables, (minterm) =>
    compute(...Array.from({ length: variables }, (_, bit) => (minterm >> bit) & 1)),
  );

/** A design of gates `name: [fanins, function of their bits]`. Nets that no gate drives are its inputs. */
export function gatesDesign(gates, outputs, finish = (_builder) => []) {
  const builder = new DesignBuilder('gates');
  const driven = new Set([...Object.keys(gates), ...finish(builder)]);
  for (const [name, [list, compute]] of Object.entries(gates)) {
    const fanins = list.split(' ');
    for (const input of fanins.filter((fanin) => !driven.has(fanin))) {
      driven.add(input);
      builder.addInput({ name: input, signal: builder.net(input) });
    }
    builder.addGate(
      builder.net(name),
      fanins.map((fanin) => builder.net(fanin)),
      tableOf(fanins.length, compute),
    );
  }
  for (const name of outputs) builder.addOutput({ name, signal: builder.net(name) });
  return builder.build();
}

export const asIs = {
  name: 'as-is',
  summary: 'Takes each gate for a LUT',
  apply(hooks) {
    hooks.decompose.tap('as-is', (design) => design);
    hooks.map.tap('as-is', (design) => design);
  },
};

/** Runs refine passes on a design whose gates are LUTs already. */
export const refined = (design, k, refine, config = {}) =>
  runOn(design, { k, decompose: asIs, map: asIs, refine, ...config });

/** What each named net of a network with at most 16 inputs computes. */
export function netFunctions(network) {
  const { inputs, words } = everyVector(network.inputCount);
  const values = simulateNodes(network, inputs, words);
  return Object.fromEntries(
    [...network.names].map(([node, name]) => [name, String(values.subarray(node * words, (node + 1) * words))]),
  );
}

/** When the last output settles, in LUT levels, with late ports and the delays of boxes. */
export function settlingTime(design) {
  const timing = new Timing(design);
  const arrivals = timing.arrivals(design.logic);
  return Math.max(...design.logic.outputs.map((node) => arrivals[node])) / timing.lutDelay;
}
