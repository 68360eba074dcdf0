import type { LutCosts } from '@riffler/core';
import type { Design, Network } from '@riffler/netlist';
import { Timing } from './timing.ts';

/** When each input of some logic settles, and by when each output must, in LUT levels. */
export interface Schedule {
  readonly arrivals: ArrayLike<number>;
  readonly deadlines: ArrayLike<number>;
}

/**
 * The times that keep the LUTs of a design within `depthBound` of their present depth. The outputs of boxes keep the
 * times that they have, so the slack of a path through a box goes to the LUTs after it. With `costs`, times
 * follow the target's LUT library, whose delays are rounded as in `Timing.pinDelays`.
 */
export function scheduleOf(
  design: Design,
  network: Network,
  depthBound: (depth: number) => number,
  costs?: LutCosts,
): Schedule {
  const timing = new Timing(design, costs);
  const times = new Float64Array(timing.arrivals(network)).map((ticks) => ticks / timing.lutDelay);
  const beyond = new Float64Array(timing.outputDelays).map((ticks) => ticks / timing.lutDelay);
  const latest = network.outputs.reduce((time, node, at) => Math.max(time, times[node] + beyond[at]), 0);
  const bound = timing.bound(latest * timing.lutDelay, depthBound) / timing.lutDelay;
  const deadlines = beyond.map((delay) => bound - delay);
  const { arcStart, arcOutput, arcDelay } = timing.through(network);
  for (let input = 0; input < network.inputCount && Number.isFinite(bound); input++) {
    for (let arc = arcStart[input]; arc < arcStart[input + 1]; arc++) {
      const output = arcOutput[arc];
      deadlines[output] = Math.min(deadlines[output], times[input] - arcDelay[arc] / timing.lutDelay);
    }
  }
  return { arrivals: times.subarray(0, network.inputCount), deadlines };
}

/** More levels than any pass would add. */
const AMPLE_SLACK = 1000;

/**
 * A depth bound for passes that may wire an output to inputs that it does not depend on. Where paths lead through boxes,
 * it is never infinite. A schedule then keeps each input of a box before its outputs, so that no wire closes a loop.
 */
export function loopFreeBound(design: Design, depthBound: (depth: number) => number): (depth: number) => number {
  if (!new Timing(design).hasBoxPaths) return depthBound;
  return (depth) => Math.min(depthBound(depth), depth + AMPLE_SLACK);
}
