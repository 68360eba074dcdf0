import { type Block, formedBlocks, type SlotFunction } from '@riffler/core';
import { withoutIgnoredInputs, withoutUnread } from '@riffler/logic';
import { type Design, Network, TruthTable, toNetwork } from '@riffler/netlist';

/** A network on its way into blocks, with the LUTs that must share one. */
export interface GroupedLuts {
  readonly network: Network;
  readonly groups: readonly Block['luts'][];
}

/** Adds a LUT without its repeated, constant and ignored fanins. For a mere wire it returns the wire's source. */
function addLut(network: Network, fanins: readonly number[], table: TruthTable): number {
  const isConstant = (node: number): boolean => !network.isInput(node) && network.faninCount(node) === 0;
  const distinct = [...new Set(fanins)].filter((fanin) => !isConstant(fanin));
  const variableFor = (fanin: number): TruthTable =>
    isConstant(fanin)
      ? TruthTable.constant(distinct.length, network.table(fanin).get(0))
      : TruthTable.variable(distinct.length, distinct.indexOf(fanin));
  const merged = distinct.length === fanins.length ? table : table.compose(distinct.length, fanins.map(variableFor));
  const needed = withoutIgnoredInputs(merged, distinct);
  if (needed.inputs.length === 1 && !merged.get(0)) return needed.inputs[0];
  return network.add(needed.inputs, needed.table);
}

/** What takes the place of a node: one block's LUTs, whose variables are `leaves`. */
export interface BlockReplacement {
  readonly leaves: readonly number[];
  readonly slots: readonly SlotFunction[];
}

/**
 * A copy with some nodes replaced, and with no wires, unread nodes or needless fanins. `groups` are the given ones in
 * their new numbers, and `added` are the replacements' LUTs. A block of fewer than two LUTs is in neither list.
 */
export function replaceLuts(
  { network, groups }: GroupedLuts,
  replacements: ReadonlyMap<number, BlockReplacement>,
): GroupedLuts & { readonly added: readonly Block['luts'][] } {
  const copy = new Network(network.inputCount, network.nodeCount);
  const images = Int32Array.from({ length: network.nodeCount }, (_, node) => node);
  const isOwn = new Uint8Array(network.nodeCount);
  const added: Block['luts'][] = [];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    const replacement = replacements.get(node);
    const fanins = (replacement?.leaves ?? network.fanins(node)).map((fanin) => images[fanin]);
    const first = copy.nodeCount;
    images[node] = replacement
      ? addSlots(copy, fanins, replacement.slots, added)
      : addLut(copy, fanins, network.table(node));
    isOwn[node] = images[node] >= first ? 1 : 0;
  }
  for (const [node, name] of network.names) if (isOwn[node]) copy.names.set(images[node], name);
  copy.outputs = network.outputs.map((node) => images[node]);

  const { network: result, origins } = withoutUnread(copy);
  const survivors = new Int32Array(copy.nodeCount).fill(-1);
  for (let node = result.inputCount; node < result.nodeCount; node++) {
    if (result.faninCount(node) > 0) survivors[origins[node]] = node;
  }
  return {
    network: result,
    groups: renumber(groups, (node) => (isOwn[node] ? survivors[images[node]] : -1)),
    added: renumber(added, (node) => survivors[node]),
  };
}

/** A design's LUTs as a packer wants them, each node a LUT that is read or a constant, with its `formedBlocks`. */
export function lutsToPack(design: Design): GroupedLuts {
  return replaceLuts({ network: toNetwork(design.logic), groups: formedBlocks.get(design) ?? [] }, new Map());
}

function renumber(groups: readonly Block['luts'][], imageOf: (node: number) => number): Block['luts'][] {
  return groups
    .map((group) => Object.entries(group).map(([slot, node]) => [slot, imageOf(node)] as const))
    .map((entries) => entries.filter(([, node]) => node >= 0))
    .filter((entries) => entries.length > 1)
    .map((entries) => Object.fromEntries(entries));
}

/** Adds a block's LUTs and returns the last. A slot that only passes or inverts one signal is folded into its reader. */
function addSlots(network: Network, leaves: number[], slots: readonly SlotFunction[], added: Block['luts'][]): number {
  const luts: Record<string, number> = {};
  const signals = new Map<string, { node: number; inverted: boolean }>();
  let result = 0;
  slots.forEach(({ slot, table, inputs }, position) => {
    const sources = inputs.map((input) => signals.get(`${input}`) ?? { node: leaves[Number(input)], inverted: false });
    const plain = sources.reduce((done, { inverted }, variable) => (inverted ? done.flip(variable) : done), table);
    const support = plain.support();
    if (support.length === 1 && position < slots.length - 1) {
      signals.set(slot, { node: sources[support[0]].node, inverted: plain.get(0) });
      return;
    }
    const first = network.nodeCount;
    result = addLut(
      network,
      sources.map(({ node }) => node),
      plain,
    );
    signals.set(slot, { node: result, inverted: false });
    if (result >= first) luts[slot] = result;
  });
  added.push(luts);
  return result;
}
