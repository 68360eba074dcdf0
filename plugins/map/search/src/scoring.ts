import { type Context, type Figures, LutCosts } from 'riffler/core';
import { scheduleOf, Timing } from 'riffler/logic';
import { type Design, type Logic, toNetwork, withLogic } from 'riffler/netlist';
import { blend } from './blend.ts';

export interface Scored {
  readonly design: Design;
  readonly figures: Figures;
}

/** What a result must keep to. */
export interface Limits {
  readonly mostLuts: number;
  readonly depthBound: Context['depthBound'];
}

export async function scored(design: Design, { measure }: Context): Promise<Scored> {
  return { design, figures: await measure(design) };
}

/** What is saved on the way from one result to another, in LUTs' worth of cost. LUTs over the cap count before all else. */
export function savingOf(from: Figures, to: Figures, mostLuts: number, { costs }: Context): number {
  const excess = Math.max(0, from.luts - mostLuts) - Math.max(0, to.luts - mostLuts);
  const [before, after] = costs([from, to]);
  return excess || (before === after ? 0 : (Math.max(1, from.luts) * (before - after)) / before);
}

/** `base` blended with `donor`, if that is in time and the flow finds it cheaper, and otherwise `base`. */
export async function enriched(base: Scored, donor: Logic, limits: Limits, context: Context): Promise<Scored> {
  const costs = new LutCosts(context.target);
  const own = toNetwork(base.design.logic);
  const network = blend(own, toNetwork(donor), costs, scheduleOf(base.design, own, limits.depthBound, costs));
  if (network === own) return base;
  const timing = new Timing(base.design, costs);
  const latest = timing.latest(own);
  if (timing.latest(network) > Math.max(latest, timing.bound(latest, limits.depthBound))) return base;
  const result = await scored(withLogic(base.design, network), context);
  return savingOf(base.figures, result.figures, limits.mostLuts, context) > 0 ? result : base;
}
