import { addLuts, type EditableNetwork, leafDelays } from 'riffler/logic';
import { Network } from 'riffler/netlist';
import type { Shortcut, Shortcuts } from './shortcuts.ts';

/** The nodes that remain, from the outputs back, each with its shortcut if it takes one. */
export interface Selection {
  readonly nodes: ReadonlyMap<number, Shortcut | undefined>;
  readonly lutCount: number;
}

/** Meets `deadlines`, which no label may exceed, with a shortcut only where a node's own fanins cannot be in time. */
export function select(
  network: EditableNetwork,
  order: Int32Array,
  shortcuts: Shortcuts,
  deadlines: ArrayLike<number>,
): Selection {
  const required = new Float64Array(network.capacity).fill(Number.POSITIVE_INFINITY);
  const demand = (node: number, time: number): void => {
    required[node] = Math.min(required[node], time);
  };
  for (const [output, node] of network.outputNodes().entries()) demand(node, deadlines[output]);
  const nodes = new Map<number, Shortcut | undefined>();
  let lutCount = 0;
  for (const node of order.toReversed()) {
    if (required[node] === Number.POSITIVE_INFINITY) continue;
    const shortcut = shortcuts.labelFromFanins(node) > required[node] ? shortcuts.byNode.get(node) : undefined;
    nodes.set(node, shortcut);
    if (shortcut) {
      lutCount += shortcut.luts.length;
      const levels = leafDelays(shortcut.leaves.length, shortcut.luts);
      for (const [index, leaf] of shortcut.leaves.entries()) demand(leaf, required[node] - levels[index]);
    } else {
      lutCount += Math.sign(network.sizes[node]);
      for (let index = 0; index < network.sizes[node]; index++) demand(network.fanin(node, index), required[node] - 1);
    }
  }
  return { nodes, lutCount };
}

/** The network that a selection stands for. Every node that remains keeps its function, and so its name. */
export function build(network: EditableNetwork, { nodes, lutCount }: Selection): Network {
  const built = new Network(network.inputCount, lutCount);
  const images = Int32Array.from(network.sizes, (_, node) => node);
  for (const [node, shortcut] of [...nodes].reverse()) {
    const signals = (shortcut?.leaves ?? network.fanins(node)).map((leaf) => images[leaf]);
    images[node] = shortcut ? addLuts(built, signals, shortcut.luts) : built.add(signals, network.table(node));
    const name = network.names.get(node);
    if (name !== undefined) built.names.set(images[node], name);
  }
  built.outputs = network.outputNodes().map((node) => images[node]);
  return built;
}
