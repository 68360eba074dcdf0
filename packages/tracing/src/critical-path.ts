import type { LutCosts, PathStep, SourceMap } from '@riffler/core';
import { Timing } from '@riffler/logic';
import { type Box, type Design, mapSignals, type Port, type Register, toNetwork } from '@riffler/netlist';

/** In ticks: so early that no path from a port or a constant is the slowest. */
const LONG_AGO = -(2 ** 28);

interface Terminal {
  readonly name: string;
  readonly owner: Port | Register | Box;
}

/** The slowest path between registers and boxes, or the slowest of all if there is no such path. */
export function criticalPathOf(design: Design, map: SourceMap, costs: LutCosts): PathStep[] {
  const inner = slowestPath(design, map, costs, false);
  return inner.length > 0 ? inner : slowestPath(design, map, costs, true);
}

function slowestPath(
  design: Design,
  { locations, places }: SourceMap,
  costs: LutCosts,
  withPorts: boolean,
): PathStep[] {
  const network = toNetwork(design.logic);
  const timing = new Timing(design, costs);
  const { order, arcStart, arcOutput, arcDelay } = timing.through(network);
  const [drivers, readers]: Terminal[][] = [[], []];
  const noteIn = (terminals: Terminal[]) => (_: number, name: string, owner: Terminal['owner']) =>
    terminals.push({ name, owner });
  mapSignals(design, noteIn(drivers), noteIn(readers));
  const clocks = new Set(design.registers.map(({ clock }) => clock));
  for (const { name, direction, signal } of design.boxes.flatMap(({ pins }) => pins)) {
    if (direction === 'input' && /cl(oc)?kn?$/i.test(name)) clocks.add(signal);
  }

  const arrivals = new Int32Array(network.nodeCount).fill(LONG_AGO);
  const previous = new Int32Array(network.nodeCount).fill(-1);
  const follow = (node: number, from: number, delay: number): void => {
    if (arrivals[from] + delay <= arrivals[node] && previous[node] >= 0) return;
    arrivals[node] = arrivals[from] + delay;
    previous[node] = from;
  };
  for (const node of order ?? arrivals.keys()) {
    if (!network.isInput(node)) {
      const latestFirst = network.fanins(node).sort((a, b) => arrivals[b] - arrivals[a]);
      for (const [rank, fanin] of latestFirst.entries()) {
        follow(
          node,
          fanin,
          network.isLut(node) ? (timing.pinDelays[latestFirst.length]?.[rank] ?? timing.lutDelay) : 0,
        );
      }
    } else if (arcStart[node] === arcStart[node + 1]) {
      if (withPorts || node >= design.inputs.length) arrivals[node] = timing.inputArrivals[node];
    } else if (clocks.has(arcOutput[arcStart[node]])) arrivals[node] = arcDelay[arcStart[node]];
    else {
      for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
        follow(node, network.outputs[arcOutput[arc]], arcDelay[arc]);
      }
    }
  }

  const passing = new Set(arcOutput);
  const timeOf = (signal: number): number => arrivals[network.outputs[signal]] + timing.outputDelays[signal];
  const ends = [...readers.keys()]
    .slice(withPorts ? 0 : design.outputs.length)
    .filter((signal) => !clocks.has(signal) && !passing.has(signal) && timeOf(signal) > 0);
  if (ends.length === 0) return [];
  const end = ends.reduce((latest, signal) => (timeOf(signal) > timeOf(latest) ? signal : latest));

  const step = (name: string | undefined, cell: string, ticks: number, location: PathStep['location']): PathStep => ({
    ...(name !== undefined && { name }),
    cell,
    time: Number((ticks / timing.lutDelay).toFixed(2)),
    ...(location && { location }),
  });
  const locationOf = ({ owner }: Terminal): PathStep['location'] => ('signal' in owner ? undefined : owner.location);
  const path = [step(readers[end].name, 'end', timeOf(end), locationOf(readers[end]))];
  for (let node = network.outputs[end]; node >= 0; node = previous[node]) {
    if (network.isInput(node)) {
      const { name, owner } = drivers[node];
      const cell = 'model' in owner ? owner.model : 'trigger' in owner ? 'register' : 'port';
      // The reader numbers the boxes that have no name.
      path.push(step(/^box\d+\./.test(name) ? undefined : name, cell, arrivals[node], locationOf(drivers[node])));
    } else if (network.isLut(node))
      path.push(step(network.names.get(node), 'LUT', arrivals[node], locations[places[node]]));
  }
  return path.reverse();
}
