import type { Schedule } from 'riffler/logic';
import type { Network } from 'riffler/netlist';
import type { Timetable } from './annealer.ts';

/**
 * Gives each LUT a time between its earliest and its latest. `share` is the part of its slack that it may use itself;
 * the rest goes to the LUTs after it.
 */
export function timetableOf(network: Network, { arrivals, deadlines }: Schedule, share: number): Timetable {
  const { inputCount, nodeCount, outputs } = network;
  const earliest = new Float64Array(nodeCount);
  earliest.set(arrivals);
  let depth = 0;
  for (let node = inputCount; node < nodeCount; node++) {
    for (const fanin of network.fanins(node)) earliest[node] = Math.max(earliest[node], earliest[fanin] + 1);
    depth = Math.max(depth, earliest[node]);
  }
  const isBounded = outputs.some((_, output) => Number.isFinite(deadlines[output]));
  const latest = new Float64Array(nodeCount).fill(isBounded ? 2 ** 24 : depth);
  for (const [output, node] of outputs.entries()) latest[node] = Math.min(latest[node], deadlines[output]);
  const isRead = new Uint8Array(nodeCount);
  const times = new Float64Array(nodeCount);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const slack = node < inputCount ? 0 : Math.max(0, latest[node] - earliest[node]);
    times[node] = Math.floor(earliest[node] + (isRead[node] ? share * slack : slack));
    for (const fanin of network.fanins(node)) {
      latest[fanin] = Math.min(latest[fanin], latest[node] - 1);
      isRead[fanin] = 1;
    }
  }
  // Rounding down must not put a node before its earliest time, nor less than a level after a fanin.
  times.set(arrivals);
  for (let node = inputCount; node < nodeCount; node++) {
    for (const fanin of network.fanins(node)) times[node] = Math.max(times[node], times[fanin] + 1);
  }
  return { times, lutDelay: isBounded ? 1 : 0 };
}
