import { type BlockReplacement, lutsToPack, PackingNets, replaceLuts } from 'riffler/blocks';
import { lutReaders, type NetFunction, netFunctionOf, substituteNet } from 'riffler/devices';
import { type Design, type Network, withLogic } from 'riffler/netlist';

/**
 * Fits the LUTs to the cells. A flip-flop takes a whole cell, LUT included, so the LUT before it is free. One that has
 * other readers too costs a second cell, unless those can take its function into themselves.
 */
export function reshape(design: Design, lutSize: number): Design {
  const { network } = lutsToPack(design);
  const absorbed = absorb(new PackingNets(design, network), lutSize);
  return withLogic(design, copyForRegisters(new PackingNets(design, absorbed)));
}

/** Merges each LUT into the LUTs that read it, where all have room and it has no other readers but flip-flops. */
function absorb(nets: PackingNets, lutSize: number): Network {
  const { network } = nets;
  const readers = lutReaders(network);
  const changed = new Map<number, NetFunction>();
  const current = (node: number): NetFunction => changed.get(node) ?? netFunctionOf(network, node);
  const onChain = chainOutputs(nets.design);
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const registers = nets.registersFedBy(node).length;
    if (readers[node].length === 0 || readers[node].length + registers < nets.readerCounts[node]) continue;
    const inner = current(node);
    if (inner.fanins.some((fanin) => onChain.has(fanin))) continue;
    const merged = readers[node].map((reader) => substituteNet(current(reader), node, inner));
    if (merged.some(({ fanins }) => fanins.length > lutSize)) continue;
    // Only earlier nodes gain readers, and those have had their turn.
    for (const [index, reader] of readers[node].entries()) changed.set(reader, merged[index]);
  }
  const replacements = new Map<number, BlockReplacement>();
  for (const [node, { fanins, table }] of changed) {
    replacements.set(node, { leaves: fanins, slots: [{ slot: 'LUT', table, inputs: [...fanins.keys()] }] });
  }
  return replaceLuts({ network, groups: [] }, replacements).network;
}

/** The outputs of carries and sums. The one LUT that reads such a net can join the chain, but two cannot. */
function chainOutputs({ boxes }: Design): Set<number> {
  const pins = boxes.flatMap(({ model, pins }) => (model === 'SB_CARRY' || model === 'SB_LUT4' ? pins : []));
  return new Set(pins.flatMap(({ direction, signal }) => (direction === 'output' ? signal : [])));
}

/** Gives each flip-flop a LUT of its own, in place of one that would only pass its data on a level later. */
function copyForRegisters(nets: PackingNets): Network {
  const { network, design } = nets;
  const onChain = chainOutputs(design);
  const counts = nets.readerCounts.slice();
  // The network is this pass's own, so it can grow in place.
  design.registers.forEach(({ data }, index) => {
    const node = nets.registers[index].data;
    if (!network.isLut(node) || counts[node] === 1) return;
    const fanins = network.fanins(node);
    if (fanins.some((fanin) => onChain.has(fanin) && nets.readerCounts[fanin] === 1)) return;
    counts[node]--;
    network.outputs[data] = network.add(fanins, network.table(node));
  });
  return network;
}
