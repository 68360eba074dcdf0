import { Annotation, type Design, type Logic, type Port } from '@riffler/netlist';
import { arrivalTimes } from './annotations.ts';
import type { Bounds, Sequence } from './hooks.ts';

/** How long the paths go on behind output ports, by name, in LUT levels. The others end at the port. */
export const outputDelays: Annotation<ReadonlyMap<string, number>> = new Annotation('outputDelays', 'design');

/** A piece of a design's logic, with the times that the rest of the design sets for it, in LUT levels. */
export interface Part {
  readonly logic: Logic;
  /** When each input settles. */
  readonly arrivals: Float64Array;
  /** How long the paths go on behind each output. */
  readonly outputDelays: Float64Array;
  /** Replaces the flow's depth bound. */
  readonly bounds?: Bounds;
}

/** A part with the plugins to run on it. Without a `sequence`, the plugin that asks is run, with the same options. */
export interface PartRun extends Part {
  readonly sequence?: Sequence;
}

/** What the verifier has proved: `result` computes what `given` does, and any choices of it are true. */
export interface ProvedPart {
  readonly given: Logic;
  readonly result: Logic;
}

/** Parts come by the hundred, each with thousands of ports, so all share one read-only port of each name. */
const PORTS: Readonly<Record<'in' | 'out', Port[]>> = { in: [], out: [] };

function portsOf(prefix: keyof typeof PORTS, count: number): Port[] {
  const ports = PORTS[prefix];
  while (ports.length < count) ports.push(Object.freeze({ name: `${prefix}${ports.length}`, signal: ports.length }));
  return ports.slice(0, count);
}

function timesOf(ports: readonly Port[], times: Float64Array): Map<string, number> {
  const byName = new Map<string, number>();
  for (const { name, signal } of ports) if (times[signal]) byName.set(name, times[signal]);
  return byName;
}

/** A part as the design that plugins are given: logic between ports, and nothing else. */
export function designOfPart(part: Part): Design {
  const { logic } = part;
  const inputs = portsOf('in', logic.inputCount);
  const outputs = portsOf('out', logic.outputs.length);
  const bare = { name: 'part', logic, inputs, outputs, registers: [], boxes: [], models: [], annotations: new Map() };
  return outputDelays.set(arrivalTimes.set(bare, timesOf(inputs, part.arrivals)), timesOf(outputs, part.outputDelays));
}
