import type { WorkLimit } from 'riffler/core';
import { type Cover, coverFromOutputs } from 'riffler/mapping';
import { fanoutCounts, type Network } from 'riffler/netlist';

/** The cover that collapses each MFFC of at most `most` inputs, and leaves the other gates as they are. */
export function shrinkingCover(network: Network, most: number, lutSize: number, limit: WorkLimit): Cover {
  const unread = fanoutCounts(network);
  const inputsOfMffc = (root: number): number[] | undefined => {
    const members = [root];
    const reached: number[] = [];
    // The network's own inputs never join the cone, so too many of them end the search early.
    const primary = new Set<number>();
    for (let next = 0; next < members.length && primary.size <= most; next++) {
      for (const fanin of network.fanins(members[next])) {
        reached.push(fanin);
        if (network.isInput(fanin)) primary.add(fanin);
        else if (--unread[fanin] === 0) members.push(fanin);
      }
    }
    limit.spend(8 * reached.length);
    const inputs = new Set(reached.filter((node) => unread[node] > 0));
    for (const node of reached) if (!network.isInput(node)) unread[node]++;
    return inputs.size <= most ? [...inputs] : undefined;
  };

  return coverFromOutputs(network, lutSize, (gate) => inputsOfMffc(gate) ?? network.fanins(gate));
}
