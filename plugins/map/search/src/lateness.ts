// A mapper that cannot meet a depth bound goes over it, so the search checks the bound itself.
import { type Context, designOfPart, LutCosts, type Part } from 'riffler/core';
import { Timing } from 'riffler/logic';
import { type Design, type Logic, toNetwork } from 'riffler/netlist';

/** The mappings of one design that keep to the flow's bound, if the fastest of them is as fast as can be had. */
export function inTime<Result extends { readonly design: Design }>(
  results: readonly Result[],
  { target, depthBound }: Context,
): Result[] {
  const timing = new Timing(results[0].design, new LutCosts(target));
  const delays = results.map(({ design }) => timing.latest(toNetwork(design.logic)));
  const bound = timing.bound(Math.min(...delays), depthBound);
  return results.filter((_, at) => delays[at] <= bound);
}

/** Whether `logic` in the place of a part would miss that part's bound, and by more than the part does. */
export function isLate(logic: Logic, part: Part, { target }: Context): boolean {
  const depth = part.bounds?.depth;
  if (typeof depth !== 'number') return false;
  const timing = new Timing(designOfPart(part), new LutCosts(target));
  const bound = Math.max(Math.round(depth * timing.lutDelay), timing.latest(toNetwork(part.logic)));
  return timing.latest(toNetwork(logic)) > bound;
}
