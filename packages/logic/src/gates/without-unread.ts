import { fanoutCounts, Network } from '@riffler/netlist';

/** `network` without the nodes that no output needs, and the old number of each node that is left. */
export function withoutUnread(network: Network): { network: Network; origins: Int32Array } {
  const readers = fanoutCounts(network);
  const origins = new Int32Array(network.nodeCount);
  for (let node = 0; node < origins.length; node++) origins[node] = node;
  if (!readers.includes(0, network.inputCount)) return { network, origins };

  const copy = new Network(network.inputCount, network.nodeCount - network.inputCount);
  const images = origins.slice();
  const fanins: number[] = [];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    if (readers[node] === 0) continue;
    const count = network.faninCount(node);
    for (let index = 0; index < count; index++) fanins[index] = images[network.fanin(node, index)];
    images[node] = network.hasTable(node)
      ? copy.addWords(fanins, count, network.words, network.wordStart[node])
      : copy.add(fanins.slice(0, count), network.functionOf(node));
    origins[images[node]] = node;
  }
  for (const [node, name] of network.names) if (readers[node] > 0) copy.names.set(images[node], name);
  copy.outputs = network.outputs.map((node) => images[node]);
  return { network: copy, origins: origins.subarray(0, copy.nodeCount) };
}
