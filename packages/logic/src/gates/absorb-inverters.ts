import { literalOf, type Network } from '@riffler/netlist';
import { LutBuilder } from './lut-builder.ts';
import { withoutUnread } from './without-unread.ts';

/** The same LUTs with each inverter folded into its neighbours, and with no LUT that reads a net twice. */
export function absorbInverters(network: Network): Network {
  const luts = new LutBuilder(network.inputCount, network.nodeCount);
  const signals = new Int32Array(network.nodeCount).map((_, node) => literalOf(node));
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const pins = network.fanins(node).map((fanin) => signals[fanin]);
    const next = luts.network.nodeCount;
    signals[node] = luts.addOver(pins, network.table(node));
    const name = network.names.get(node);
    if (name !== undefined && luts.network.nodeCount > next) luts.network.names.set(next, name);
  }
  luts.network.outputs = network.outputs.map((node) => luts.nodeFor(signals[node]));
  return withoutUnread(luts.network).network;
}
