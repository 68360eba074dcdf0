import { ConfigError, definePlugin, WorkLimit, z } from 'riffler/core';
import { subjectOf } from 'riffler/logic';
import { applyCover, type Cover } from 'riffler/mapping';
import { measure } from 'riffler/netlist';
import { type Mapping, type Phase, Ranking } from './mapper.ts';
import { shrinkingCover } from './shrink.ts';

/** The bound needs every cut, and is left out if a gate has more than this. */
const MOST_CUTS_FOR_BOUND = 2000;

/** By inputs, from 0 to `lutSize`. A LUT takes the cheapest listed size that holds it; with none listed, 1. */
function areaTable(listed: Readonly<Record<string, number>>, lutSize: number): number[] {
  const sizes = Object.entries(listed).map(([size, area]) => ({ size: Number(size), area }));
  if (sizes.length === 0) sizes.push({ size: lutSize, area: 1 });
  if (!sizes.some(({ size }) => size >= lutSize)) {
    throw new ConfigError(
      `praetor.areas lists no LUT of ${lutSize} inputs; add "${lutSize}" with its area, or lower -k`,
    );
  }
  return Array.from({ length: lutSize + 1 }, (_, inputs) =>
    inputs === 0 ? 0 : Math.min(...sizes.filter(({ size }) => size >= inputs).map(({ area }) => area)),
  );
}

function areaOf(cover: Cover, areas: readonly number[]): number {
  return cover.references().reduce((sum, readers, node) => (readers > 0 ? sum + areas[cover.sizes[node]] : sum), 0);
}

export default definePlugin({
  name: 'praetor',
  summary: 'Least area at any depth by ranking and pruning cuts, with a lower bound on area',
  help: `
PRAETOR maps for the least area at any depth, and also reports a lower bound on the area. It is from Cong, Wu and
Ding, "Cut Ranking and Pruning: Enabling a General and Efficient FPGA Mapping Solution", 1999.

First, each MFFC (a cone of gates that feed nothing but its root) that fits the smallest LUT is collapsed. Cuts are
then ranked by their effective cost, in which every gate shares its cost evenly among its readers, whether it is a
leaf or lies inside the cut. A tie goes to the smaller cut, and then to the lower node numbers. Cuts that cannot be
part of a best cover are pruned. A depth bound changes nothing.

- "mode: general" maps twice, and keeps only the cheapest cuts of each gate. The second time, no gate that was a LUT
  the first time may be duplicated.
- "mode: duplication-free" keeps all the cuts that matter. Like dfmap, it finds the best cover that duplicates no
  gate.
- "areas" describes a device with LUTs of several sizes. The paper's is { "5": 1, "6": 2 } at K = 6.

The report's figure "area" is the area of the result. The figure "areaLowerBound" comes from one more pass, without
collapsing or pruning, and no cover of these gates is smaller. A different structure can be smaller, and so can a
cover whose LUTs simplify. If a gate has more than 2000 cuts, the bound is left out with a warning.

Deviations from the paper:
- A cut's cost is summed over its cone. That gives the same number as the paper's O(K) recurrence.
- The first mapping is kept if the second is larger.
- When LUTs have unequal areas, Theorem 3 does not hold, so its pruning is off.
- Gates are taken as the decomposer gives them, and are not split to two inputs.
- The paper does not say how many cuts it keeps, so that default is ours.`,
  options: z.strictObject({
    mode: z.enum(['general', 'duplication-free']).default('general').describe('Whether gates may be duplicated'),
    areas: z
      .record(z.string().regex(/^[1-9]\d*$/), z.number().positive())
      .default({})
      .describe('The area of each size of LUT, by its inputs; otherwise all are 1'),
    cuts: z.int().min(1).default(30).describe('Cuts kept per gate in general mode'),
    shrink: z.boolean().default(true).describe('Collapse the MFFCs that fit the smallest LUT'),
    pruning: z.boolean().default(true).describe('Drop non-essential subcuts (Theorem 3)'),
    lowerBound: z.boolean().default(true).describe('Work out the lower bound, which takes all cuts'),
    limit: WorkLimit.option,
  }),
  apply(hooks, options) {
    hooks.map.tap('praetor', (design, { target: { lutSize }, figure, warn, progress }) => {
      const limit = new WorkLimit('praetor', options.limit).showing(progress);
      const areas = areaTable(options.areas, lutSize);
      const smallest = areas.lastIndexOf(areas[1]);
      const given = subjectOf(design);
      if (options.lowerBound) {
        const all = new Ranking(given, areas, limit).map({
          pruning: false,
          most: Infinity,
          giveUpAt: MOST_CUTS_FOR_BOUND,
        });
        if (all) figure('areaLowerBound', Math.floor(1000 * all.cost + 1e-3) / 1000);
        else
          warn(
            `a gate has over ${MOST_CUTS_FOR_BOUND} cuts, so no lower bound is given; skip it with lowerBound: false`,
          );
      }

      const subject = options.shrink
        ? subjectOf(applyCover(design, shrinkingCover(given, smallest, lutSize, limit)))
        : given;
      const ranking = new Ranking(subject, areas, limit);
      const pruning = options.pruning && smallest === lutSize;
      const coverOf = (phase: Omit<Phase, 'pruning'>): Cover => (ranking.map({ ...phase, pruning }) as Mapping).cover;
      let cover: Cover;
      if (options.mode === 'duplication-free') {
        cover = coverOf({ marked: new Uint8Array(subject.nodeCount).fill(1), most: Infinity });
      } else {
        const first = coverOf({ most: options.cuts });
        const second = coverOf({ marked: Uint8Array.from(first.references(), Math.sign), most: options.cuts });
        cover = areaOf(second, areas) <= areaOf(first, areas) ? second : first;
      }
      const mapped = applyCover(design, cover);
      figure(
        'area',
        measure(mapped.logic).widths.reduce((sum, luts, inputs) => sum + luts * areas[inputs], 0),
      );
      return mapped;
    });
  },
});
