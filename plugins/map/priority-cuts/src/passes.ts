import type { Context } from 'riffler/core';
import type { Timing } from 'riffler/logic';
import { type CutPass, PriorityCuts } from 'riffler/mapping';
import type { Aig } from 'riffler/netlist';

export interface Recipe {
  readonly cuts: number | readonly number[];
  readonly passes: readonly CutPass[];
}

/** Runs all the passes. The optimum is in ticks, and is not taken to be under `least`. */
export function runPasses(
  aig: Aig,
  timing: Timing,
  { cuts, passes }: Recipe,
  { target, depthBound, progress }: Context,
  least: number = 0,
): { mapper: PriorityCuts; optimum: number } {
  const counts = [cuts].flat();
  const mapper = new PriorityCuts(aig, timing, target.lutSize, Math.max(...counts));
  let optimum = Infinity;
  for (const [index, pass] of ['depth' as const, ...passes].entries()) {
    if (index > 0) mapper.require(timing.bound(optimum, depthBound));
    if (pass !== 'expand' && counts.length > 0) mapper.limitCuts(counts.splice(0, 1)[0]);
    mapper.pass(pass, (done, total) => progress(index + done / total, passes.length + 1));
    optimum = Math.min(optimum, Math.max(least, mapper.latestArrival()));
  }
  return { mapper, optimum };
}
