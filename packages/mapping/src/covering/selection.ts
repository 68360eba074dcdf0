import type { Network } from '@riffler/netlist';
import { Cover } from '../cover/cover.ts';
import type { CutList } from '../cuts/cut-list.ts';

/**
 * Covers a network from its outputs back, so that each root's required level is final when `pick` chooses among its
 * cuts. `bound` is the level that the outputs must meet.
 */
export function selectCuts(
  network: Network,
  lutSize: number,
  cuts: readonly CutList[],
  bound: number,
  pick: (root: number, required: number) => number,
): Cover {
  const cover = new Cover(network, lutSize);
  const required = new Float64Array(network.nodeCount).fill(Infinity);
  // Finite even when any depth will do: infinity marks the nodes that no LUT reads.
  for (const output of network.outputs) required[output] = Math.min(bound, 2 ** 30);
  for (let root = network.nodeCount - 1; root >= network.inputCount; root--) {
    if (required[root] === Infinity) continue;
    cuts[root].select(pick(root, required[root]), cover, root);
    for (let index = 0; index < cover.sizes[root]; index++) {
      const leaf = cover.leaf(root, index);
      required[leaf] = Math.min(required[leaf], required[root] - 1);
    }
  }
  return cover;
}

/** Covers a network from its outputs back, asking `cutOf` only for the gates that come to be read. */
export function coverFromOutputs(network: Network, lutSize: number, cutOf: (root: number) => readonly number[]): Cover {
  const cover = new Cover(network, lutSize);
  const needed = new Set(network.outputs);
  for (let root = network.nodeCount - 1; root >= network.inputCount; root--) {
    if (!needed.has(root)) continue;
    const leaves = cutOf(root);
    cover.setCut(root, leaves);
    for (const leaf of leaves) needed.add(leaf);
  }
  return cover;
}
