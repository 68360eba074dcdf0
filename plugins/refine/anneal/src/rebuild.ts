import { Network } from 'riffler/netlist';
import type { Lut } from './peeling.ts';

/** The network with `changes` in place of some nodes' LUTs. A node that is still there keeps its name. */
export function rebuild(given: Network, changes: ReadonlyMap<number, Lut>): Network {
  const network = new Network(given.inputCount, given.nodeCount);
  const images = new Map(Array.from({ length: given.inputCount }, (_, input) => [input, input]));
  const stack = given.outputs.toReversed();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (images.has(node)) continue;
    const { fanins, table } = changes.get(node) ?? { fanins: given.fanins(node), table: given.table(node) };
    const waiting = fanins.filter((fanin) => !images.has(fanin));
    if (waiting.length > 0) stack.push(node, ...waiting);
    else
      images.set(
        node,
        network.add(
          fanins.map((fanin) => images.get(fanin) ?? 0),
          table,
        ),
      );
  }
  for (const [node, name] of given.names) {
    const image = images.get(node);
    if (image !== undefined) network.names.set(image, name);
  }
  network.outputs = given.outputs.map((node) => images.get(node) ?? 0);
  return network;
}
