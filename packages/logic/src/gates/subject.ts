import type { WorkLimit } from '@riffler/core';
import { type Design, type Logic, literalOf, type Network, toNetwork } from '@riffler/netlist';
import { type Cube, cubesOver } from './cubes.ts';
import { LutBuilder } from './lut-builder.ts';
import { SignalBuilder } from './signal-builder.ts';
import { withoutUnread } from './without-unread.ts';

/**
 * The K-bounded logic of a design as a network for a structural mapper: every gate reaches an output, and one that a
 * gate reads has two or more distinct fanins. So every gate that is the root of a cut costs a LUT and a level.
 */
export function subjectOf(design: Design): Network {
  const { network } = withoutUnread(toNetwork(design.logic));
  const isPlain = (node: number): boolean => {
    const fanins = network.fanins(node);
    if (fanins.length === 1) return network.isInput(fanins[0]) && !network.isWire(node);
    return fanins.every(
      (fanin, index) => fanins.indexOf(fanin) === index && (network.isInput(fanin) || network.faninCount(fanin) > 1),
    );
  };
  let node = network.inputCount;
  while (node < network.nodeCount && isPlain(node)) node++;
  return node === network.nodeCount ? network : splitWideGates(network, Infinity, () => LutBuilder.FALSE);
}

/**
 * `logic` as a network of gates with at most `width` fanins. For each wider gate, `split` builds the sum of its cubes,
 * which hold no constants; it is also told what to call the gate in a message.
 */
export function splitWideGates(
  logic: Logic,
  width: number,
  split: (builder: SignalBuilder, cubes: readonly Cube[], name: string) => number,
  limit?: WorkLimit,
): Network {
  const { network } = withoutUnread(toNetwork(logic));
  const builder = new SignalBuilder(network.inputCount);
  const signals = Array.from({ length: network.inputCount }, (_, input) => literalOf(input));
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const fanins = network.fanins(node).map((fanin) => signals[fanin]);
    if (fanins.length <= width) {
      signals[node] = builder.add(fanins, network.table(node));
      continue;
    }
    limit?.reach(node, network.nodeCount);
    const { cubes, complement } = cubesOver(network.functionOf(node), fanins);
    const possible = cubes.filter((cube) => !cube.includes(LutBuilder.FALSE));
    const plain = possible.map((cube) => cube.filter((signal) => signal >= 0));
    signals[node] = split(builder, plain, network.names.get(node) ?? `gate ${node}`) ^ complement;
  }
  return builder.finish(
    network.outputs.map((node) => signals[node]),
    Array.from(network.names, ([node, name]) => [signals[node], name] as const),
  );
}
