import { type Context, LutCosts } from '@riffler/core';
import { aigInputLevels, aigOutputLevels, scheduleOf, Timing } from '@riffler/logic';
import { type Design, outputNodes } from '@riffler/netlist';
import type { Wires } from './wires.ts';

/** The share of their length that a hopeful part expects the paths in other parts to keep. */
const HOPE = 0.7;
/** A later deadline, in ticks, is as good as none. */
const NEVER = 2 ** 30;

/** The times of a design's nodes as its parts see them, in LUT levels. */
export interface Borders {
  /** When a part may count on a node of an earlier one. */
  arrival(node: number): number;
  /** How long the paths go on behind a node that an output reads, and behind one that a later part does. */
  beyondOutput(node: number): number;
  beyondBorder(node: number): number;
  /** What no path may exceed. Infinite if any depth will do. */
  readonly depth: number;
}

/**
 * Parts are changed side by side, so two on one path must not both spend its slack. A net between them is given the
 * middle of its earliest and latest time, which like those two rises by a gate's delay along every wire.
 */
export function bordersOf(
  design: Design,
  { firstInput, firstGate, starts, fanins }: Wires,
  context: Pick<Context, 'target' | 'depthBound'>,
  isHopeful: boolean,
): Borders {
  const { logic } = design;
  const outputs = outputNodes(logic);
  const costs = new LutCosts(context.target);
  const schedule = logic.kind === 'network' ? scheduleOf(design, logic, context.depthBound, costs) : undefined;
  // Times are whole ticks, so that no rounding in a part can add to them. In an AIG, a tick is a level of ANDs.
  const timing = schedule && new Timing(design, costs);
  const unit = timing?.lutDelay ?? Math.log2(context.target.lutSize);
  const ticks = (levels: number): number => Math.floor(levels * unit + 1e-6);

  const delays = timing && new Int32Array(starts[logic.nodeCount]);
  const earliest = new Int32Array(logic.nodeCount);
  earliest.set(schedule ? Array.from(schedule.arrivals, ticks) : aigInputLevels(design, context.target), firstInput);
  for (let node = firstGate; node < logic.nodeCount; node++) {
    const first = starts[node];
    const size = starts[node + 1] - first;
    const isLut = logic.kind === 'network' && logic.isLut(node);
    const pins = timing?.pinDelays[size];
    for (let at = first; at < first + size; at++) {
      // The latest input gets the fastest pin.
      let rank = 0;
      for (let other = first; pins && other < first + size; other++) {
        if (earliest[fanins[other]] + Number(other < at) > earliest[fanins[at]]) rank++;
      }
      if (delays && isLut) delays[at] = pins ? pins[rank] : unit;
      earliest[node] = Math.max(earliest[node], earliest[fanins[at]] + (delays ? delays[at] : 1));
    }
  }

  const given = schedule ? Array.from(schedule.deadlines, ticks) : [];
  const isFree = given.some((time) => time > NEVER);
  const depthOf = (times: readonly number[]): number => times.reduce((most, time) => Math.max(most, time), 0);
  const beyond = schedule ? [] : aigOutputLevels(design, context.target);
  const depth = depthOf(schedule && !isFree ? given : outputs.map((node, at) => earliest[node] + (beyond[at] ?? 0)));
  const deadlines = schedule && !isFree ? given : outputs.map((_, at) => depth - (beyond[at] ?? 0));

  const latest = new Int32Array(logic.nodeCount).fill(depth);
  for (let at = 0; at < outputs.length; at++) latest[outputs[at]] = Math.min(latest[outputs[at]], deadlines[at]);
  const dueAtOutput = latest.slice();
  for (let node = logic.nodeCount - 1; node >= firstGate; node--) {
    for (let at = starts[node]; at < starts[node + 1]; at++)
      latest[fanins[at]] = Math.min(latest[fanins[at]], latest[node] - (delays ? delays[at] : 1));
  }
  const middle = (node: number): number => Math.max(earliest[node], Math.floor((earliest[node] + latest[node]) / 2));
  const expected = (node: number): number => (isHopeful ? HOPE * earliest[node] : middle(node));
  return {
    arrival: (node) => (node < firstGate ? earliest[node] : expected(node)) / unit,
    beyondOutput: (node) => (depth - dueAtOutput[node]) / unit,
    beyondBorder: (node) => (isHopeful ? HOPE * (depth - latest[node]) : depth - middle(node)) / unit,
    depth: isFree ? Infinity : depth / unit,
  };
}
