import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { FlowLabels, Mffcs } from 'riffler/mapping';
import { levelsOf, type Network } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';

export type CutSource = (node: number) => number[][];

/** For each root of the partition into MFFCs, the inputs of its cone, if there are at most `most`. */
export function mffcCuts(network: Network, most: number): CutSource {
  const mffcs = new Mffcs(network);
  const roots = new Int32Array(network.nodeCount);
  const inputs = new Map<number, number[]>();
  for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
    if (mffcs.parents[node] < 0) continue;
    roots[node] = mffcs.isRoot(node) ? node : roots[mffcs.parents[node]];
    for (const fanin of network.fanins(node)) if (mffcs.isRoot(fanin)) appendTo(inputs, roots[node], fanin);
  }
  return (node) => {
    const leaves = [...new Set(inputs.get(node))];
    return leaves.length > 0 && leaves.length <= most ? [leaves] : [];
  };
}

/** For each node, its minimum cut at every height, for as long as that has at most `most` leaves. */
export function minimumCuts(network: Network, most: number, limit: WorkLimit): CutSource {
  const flow = new FlowLabels(network, most, Array.from(levelsOf(network)), limit);
  return (node) => {
    const cuts: number[][] = [];
    for (let height = flow.labels[node] - 1; height >= 0;) {
      const leaves = flow.minimumCut(network.fanins(node), height);
      if (!leaves) break;
      cuts.push(leaves);
      // The heights down to the cut's own give the same cut again.
      height = highestLabel(leaves, flow.labels) - 1;
    }
    return cuts;
  };
}
