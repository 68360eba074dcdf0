import type { Timing } from 'riffler/logic';
import { type Cover, PriorityCuts } from 'riffler/mapping';
import type { Aig } from 'riffler/netlist';

/** What cones are mapped for. */
export interface Goal {
  readonly lutSize: number;
  readonly timing: Timing;
  /** Whether depth counts at all. */
  readonly preserveLevels: boolean;
}

/** A quick mapping, to tell what logic costs. Times are in the ticks of `Timing`. */
export interface Mapping {
  readonly cover: Cover;
  /** The soonest that each output could arrive, and the latest of those. */
  readonly earliest: Int32Array;
  readonly depth: number;
}

export const ANY_TIME: number = 2 ** 28;
const CUTS = 8;

/** Maps for the least depth. An output that cannot arrive by its deadline, if it has one, holds up no other. */
export function mapQuickly(
  aig: Aig,
  { lutSize, timing, preserveLevels }: Goal,
  deadlines?: readonly number[],
): Mapping {
  const mapper = new PriorityCuts(aig, timing, lutSize, CUTS);
  mapper.pass('depth');
  const earliest = mapper.outputArrivals();
  const deadlineOf = (output: number): number => deadlines?.[output] ?? ANY_TIME;
  const depth = earliest.reduce((most, time, output) => (time > deadlineOf(output) ? most : Math.max(most, time)), 0);
  const required = earliest.map((time, output) => Math.max(time, Math.min(depth, deadlineOf(output))));
  for (const pass of ['flow', 'exact'] as const) {
    mapper.require(preserveLevels ? required : ANY_TIME);
    mapper.pass(pass);
  }
  return { cover: mapper.cover(), earliest, depth };
}
