import type { Step } from 'riffler/core';
import { type Logic, toAig } from 'riffler/netlist';
import { Cutting, type Joint } from 'riffler/partition';
import { areIdentical } from './identical.ts';
import { simulateAlike } from './simulation.ts';
import { isWellFormed } from './well-formed.ts';

/**
 * The logic that a step cut into parts, if its result is those parts joined again, each as it was or as the core has
 * had it proved. The result's choices are then true too.
 */
export function originOfJoints({ design, parts = [] }: Step, before: Logic): Logic | undefined {
  const rounds = Cutting.record.get(design);
  if (!Array.isArray(rounds)) return undefined;
  const origins = new Map(parts.map(({ given, result }) => [result, given]));
  let { logic } = design;
  for (const joint of rounds.toReversed()) {
    if (logic === before || !holds(joint, logic, origins)) break;
    logic = joint.source;
  }
  if (logic === design.logic) return undefined;
  // A pass over ANDs cuts the AIG of the gates that it was given.
  return logic.kind === 'aig' && logic !== before && before.kind === 'network' && areIdentical(logic, toAig(before))
    ? before
    : logic;
}

function holds(joint: Joint, whole: Logic, origins: ReadonlyMap<Logic, Logic>): boolean {
  const { source, results } = joint;
  if (!isWellFormed(source, whole) || source.outputs.length !== whole.outputs.length) return false;
  try {
    const cutting = new Cutting(source, joint);
    const areProved = cutting.pieces.every(({ logic }, part) => descends(results[part], logic, origins));
    // The plugin cut and joined with the same code; simulation shares none of it.
    return areProved && areIdentical(cutting.join(results), whole) && simulateAlike(source, whole, 1);
  } catch (error) {
    if (error instanceof RangeError || error instanceof TypeError) return false;
    throw error;
  }
}

/** A part may have been through several runs. */
function descends(result: Logic, part: Logic, origins: ReadonlyMap<Logic, Logic>): boolean {
  let logic: Logic | undefined = result;
  for (let runs = 0; logic && runs <= origins.size; runs++, logic = origins.get(logic)) {
    if (areIdentical(logic, part)) return true;
  }
  return false;
}
