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

/** A part as the design that plugins are given: logic between ports, and nothing else. */
export function designOfPart(part: Part): Design {
  const ports = (prefix: string, count: number): Port[] =>
    Array.from({ length: count }, (_, signal) => ({ name: `${prefix}${signal}`, signal }));
  const timesOf = (owners: readonly Port[], times: Float64Array): Map<string, number> =>
    new Map(owners.filter(({ signal }) => times[signal]).map(({ name, signal }) => [name, times[signal]]));
  const { logic } = part;
  const inputs = ports('in', logic.inputCount);
  const outputs = ports('out', logic.outputs.length);
  const bare = { name: 'part', logic, inputs, outputs, registers: [], boxes: [], models: [], annotations: new Map() };
  return outputDelays.set(arrivalTimes.set(bare, timesOf(inputs, part.arrivals)), timesOf(outputs, part.outputDelays));
}
