import type { Timing } from 'riffler/logic';
import type { Cover, PriorityCuts } from 'riffler/mapping';

/** Each step allows this much more delay. */
const STEP = 1.04;
/** The search ends after so many steps in a row that do not pay. */
const PATIENCE = 2;
const MOST_STEPS = 8;

/** Relaxes the mapper's cover step by step, and gives the one that makes `area * delay ** price` least. */
export function cheapestCover(mapper: PriorityCuts, timing: Timing, price: number): Cover {
  const costOf = (cover: Cover): number => areaOf(cover, timing) * mapper.latestArrival() ** price;
  let best = mapper.cover();
  let bestCost = costOf(best);
  let bound = mapper.latestArrival();
  for (let step = 0, misses = 0; step < MOST_STEPS && misses < PATIENCE; step++) {
    bound = Math.ceil(bound * STEP);
    for (const pass of ['flow', 'exact'] as const) {
      mapper.require(bound);
      mapper.pass(pass);
    }
    const cover = mapper.cover();
    const cost = costOf(cover);
    misses = cost < bestCost ? 0 : misses + 1;
    if (misses === 0) [best, bestCost] = [cover, cost];
  }
  return best;
}

function areaOf(cover: Cover, { costs }: Timing): number {
  const lutAt = (node: number): number => costs?.areas[cover.sizes[node]] ?? Math.sign(cover.sizes[node]);
  return cover.references().reduce((area, references, node) => (references > 0 ? area + lutAt(node) : area), 0);
}
