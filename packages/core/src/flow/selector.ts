import type { Plan } from '../config/plan.ts';
import { suggest } from '../config/suggest.ts';
import { configError } from '../config/validate.ts';
import type { Figures } from '../report.ts';
import { FMAX } from '../router.ts';

function weighable(result: Figures): Map<string, number> {
  const { luts, edges, registers, figures, lutArea, lutDelay } = result;
  // Where each LUT is a block, a LUT library says what the blocks cost.
  const blocks = result.blocks === luts ? (lutArea ?? luts) : result.blocks;
  // As in the paper, the depth that counts is the depth in blocks, unless a library gives a delay.
  return new Map(Object.entries({ ...figures, blocks, depth: lutDelay ?? result.blockDepth, luts, edges, registers }));
}

/**
 * The solution selector of Cong, Peck and Ding, "RASP: A General Logic Synthesis System for SRAM-based FPGAs", 1996:
 * each figure is divided by its least value among the results, and weighted.
 */
export function costsOf(results: readonly Figures[], { weights, origin }: Plan['select']): number[] {
  const tables = results.map(weighable);
  const costs = results.map(() => 0);
  for (const [name, weight] of Object.entries(weights)) {
    const values = tables.map((table) => {
      const value = table.get(name);
      if (value !== undefined) return name === FMAX ? 1 / value : value;
      throw configError(origin, `no plugin reported the figure "${name}"; ${suggest(name, [...table.keys()])}`);
    });
    const least = Math.min(...values);
    values.forEach((value, index) => {
      costs[index] += weight * (least > 0 ? value / least : value + 1);
    });
  }
  return costs;
}

/** The position of the cheapest result. One within its depth bound beats one over it; a tie goes to the earlier. */
export function cheapest(
  results: readonly { readonly figures: Figures; readonly excessDepth: number }[],
  select: Plan['select'],
): number {
  const costs = costsOf(
    results.map(({ figures }) => figures),
    select,
  );
  return results.reduce((best, { excessDepth }, index) => {
    const lead = results[best].excessDepth - excessDepth || costs[best] - costs[index];
    return lead > 0 ? index : best;
  }, 0);
}
