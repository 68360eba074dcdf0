// Maps the slices of a large graph side by side, and makes one cover of theirs.
import { type Context, designOfPart, LutCosts } from 'riffler/core';
import { Timing } from 'riffler/logic';
import { Cover } from 'riffler/mapping';
import type { Aig } from 'riffler/netlist';
import { type Recipe, runPasses } from '../passes.ts';
import { sliceOf } from './slice.ts';
import type { Slicing } from './slicing.ts';

/** Times are in LUT levels here and in the result, since each slice has ticks of its own. */
export interface SliceJob {
  readonly whole: Aig;
  readonly slicing: Slicing;
  readonly groups: number;
  readonly inputArrivals: Float64Array;
  readonly outputDelays: Float64Array;
  /** A depth that the whole needs anyway. */
  readonly least: number;
}

/** The LUTs of a slice, by the numbers of the whole. `sizes` and `leaves` are laid out as in a `Cover`, but by LUT. */
interface SliceCover {
  readonly optimum: number;
  readonly roots: Int32Array;
  readonly arrivals: Float64Array;
  readonly sizes: Uint8Array;
  readonly leaves: Int32Array;
}

/** The optimum is in ticks. */
export async function coverSlices(
  whole: Aig,
  slicing: Slicing,
  timing: Timing,
  context: Context,
): Promise<{ cover: Cover; optimum: number }> {
  const levelsOf = (ticks: Int32Array): Float64Array => new Float64Array(ticks).map((time) => time / timing.lutDelay);
  const terms = {
    whole,
    slicing,
    inputArrivals: levelsOf(timing.inputArrivals),
    outputDelays: levelsOf(timing.outputDelays),
  };
  const cover = (slices: readonly number[], least: number): Promise<SliceCover[]> =>
    context.runJobs(slices.map((groups): SliceJob => ({ ...terms, groups, least })));
  const covers = await cover(slicing.slices, 0);
  const depth = Math.max(...covers.map(({ optimum }) => optimum));
  // A shallower slice has spent LUTs on speed that the whole cannot use.
  const shallow = covers.findIndex(({ optimum }) => optimum < depth);
  if (shallow >= 0) [covers[shallow]] = await cover([slicing.slices[shallow]], depth);
  const optimum = depth * timing.lutDelay;
  // What the slices have spent of the flow's slack, later passes must not spend again.
  timing.bound(optimum, context.depthBound);
  return { cover: merged(whole, context.target.lutSize, covers), optimum };
}

export function coverSlice(job: SliceJob, recipe: Recipe, context: Context): SliceCover {
  const { aig, origins, outputs } = sliceOf(job.whole, job.slicing, job.groups);
  const arrivals = new Float64Array(origins.subarray(1, aig.firstAnd)).map((node) => job.inputArrivals[node - 1]);
  const outputDelays = new Float64Array(outputs).map((output) => job.outputDelays[output]);
  const timing = new Timing(designOfPart({ logic: aig, arrivals, outputDelays }), new LutCosts(context.target));
  const { lutDelay } = timing;
  const { mapper, optimum } = runPasses(aig, timing, recipe, context, job.least * lutDelay);

  const cover = mapper.cover();
  const times = mapper.nodeArrivals();
  const references = cover.references();
  const nodes = origins.map((_, node) => node).filter((node) => references[node] > 0 && aig.isAnd(node));
  const leaves = new Int32Array(nodes.length * cover.width);
  for (let lut = 0; lut < nodes.length; lut++) {
    for (let index = 0; index < cover.sizes[nodes[lut]]; index++) {
      leaves[lut * cover.width + index] = origins[cover.leaf(nodes[lut], index)];
    }
  }
  return {
    optimum: optimum / lutDelay,
    roots: nodes.map((node) => origins[node]),
    arrivals: new Float64Array(nodes).map((node) => times[node] / lutDelay),
    sizes: new Uint8Array(nodes.map((node) => cover.sizes[node])),
    leaves,
  };
}

/** A node that is a LUT in several slices takes the cut that arrives first. Then it is later in none of them. */
function merged(whole: Aig, width: number, covers: readonly SliceCover[]): Cover {
  const cover = new Cover(whole, width);
  const earliest = new Float64Array(whole.nodeCount).fill(Infinity);
  for (const { roots, arrivals, sizes, leaves } of covers) {
    for (let lut = 0; lut < roots.length; lut++) {
      const root = roots[lut];
      if (arrivals[lut] >= earliest[root]) continue;
      earliest[root] = arrivals[lut];
      cover.sizes[root] = sizes[lut];
      for (let index = 0; index < sizes[lut]; index++) cover.leaves[root * width + index] = leaves[lut * width + index];
    }
  }
  return cover;
}
