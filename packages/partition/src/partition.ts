import type { Context, Part } from '@riffler/core';
import { type Design, type Logic, toAig, withLogic } from '@riffler/netlist';
import { bordersOf } from './borders.ts';
import { Cutting } from './cutting.ts';
import { type Layout, layOut } from './layout.ts';
import { wiresOf } from './wires.ts';

/** How to cut a design. */
export interface PartitionOptions {
  /** About the most gates in a part: ANDs of an AIG, or LUTs of a network. */
  readonly size: number;
  /** Another seed gives other borders. */
  readonly seed?: number;
  /**
   * For passes that seek depth and keep the old structure as a choice: each part takes it that the others get faster
   * too. The times then guide it better, but no longer ensure the depth bound.
   */
  readonly hopeful?: boolean;
}

/**
 * A design's logic, cut into parts that can be changed side by side. The cut depends on the logic and the options alone.
 * If each result keeps to the times of its part, the whole keeps to the flow's depth bound. Choices are dropped.
 */
export class Partition {
  /** Each reads only inputs of the design and parts before it. They are ready for `context.runParts`. */
  readonly parts: readonly Part[];
  private readonly design: Design;
  private readonly source: Logic;
  private readonly layout: Layout;
  private readonly cutting: Cutting;

  constructor(
    design: Design,
    context: Pick<Context, 'target' | 'depthBound'>,
    { size, seed = 0, hopeful = false }: PartitionOptions,
  ) {
    if (!(size >= 1)) throw new RangeError(`a part cannot have ${size} gates`);
    const source = design.logic.kind === 'aig' ? toAig(design.logic) : design.logic;
    this.design = design;
    this.source = source;
    const wires = wiresOf(source);
    this.layout = layOut(source, wires, size, seed);
    this.cutting = new Cutting(source, this.layout);
    const { crosses, pieces } = this.cutting;
    const { arrival, beyondOutput, beyondBorder, depth } = bordersOf(
      withLogic(design, source),
      wires,
      context,
      hopeful,
    );
    const bounds = source.kind === 'network' && { bounds: { depth: depth === Infinity ? ('any' as const) : depth } };
    this.parts = pieces.map(({ logic, inputs, outputs }) => ({
      logic,
      arrivals: new Float64Array(inputs).map(arrival),
      outputDelays: new Float64Array(outputs).map((node) => (crosses[node] ? beyondBorder : beyondOutput)(node)),
      ...bounds,
    }));
  }

  /** The design with `results[i]` in place of part `i`. Of those that came from `context.runParts`, the proof is done. */
  join(results: readonly Logic[]): Design {
    const { design, source, layout } = this;
    if (results.every((result, part) => result === this.parts[part]?.logic) && results.length === this.parts.length) {
      return withLogic(design, source);
    }
    const joint = { ...layout, source, results: [...results] };
    return Cutting.record.set(withLogic(design, this.cutting.join(results)), [
      ...(Cutting.record.get(design) ?? []),
      joint,
    ]);
  }
}

/**
 * Lets a plugin treat a large design part by part, on all threads. If the logic has more than one and a half times `size`
 * gates, the plugin is run again on each part; otherwise, as on such a part, `treatWhole` does the work.
 */
export async function inParts(
  design: Design,
  context: Context,
  options: PartitionOptions,
  treatWhole: () => Design | Promise<Design>,
): Promise<Design> {
  const { logic } = design;
  if (logic.nodeCount - logic.inputCount <= 1.5 * options.size + 2) return treatWhole();
  const partition = new Partition(design, context, options);
  return partition.join(await context.runParts(partition.parts));
}
