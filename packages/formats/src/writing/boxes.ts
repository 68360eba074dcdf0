import { type Box, type Design, DesignError, fanoutCounts, type Network } from '@riffler/netlist';

/** The error for a box that a format cannot hold. */
export function boxRefusal({ name, model, location }: Box, format: string, reason: string): DesignError {
  const box = name === undefined ? model : `${model} ${name}`;
  return new DesignError(`the ${box} cannot be written as ${format}: ${reason}`, location);
}

/** How often each node is read by anything but an output port. A pad's tri-state driver must have no such reader. */
export function innerReaderCounts({ outputs }: Design, network: Network): Int32Array {
  const counts = fanoutCounts(network);
  for (const { signal } of outputs) counts[network.outputs[signal]]--;
  return counts;
}
