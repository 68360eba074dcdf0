import type { WorkLimit } from '@riffler/core';
import type { Logic } from '@riffler/netlist';
import { CutList } from './cut-list.ts';

/** A source of K-feasible cuts. */
export interface CutEnumerator {
  /** The cuts of a gate, the trivial one apart. Ask for every gate once, in rising order; the list is then reused. */
  cutsOf(gate: number): CutList;
}

/** What storing a cut counts as. It is high so that a limit on work also bounds memory. */
export const STORE_STEPS: number = 60;

/** The first node that is not an input or an AIG's constant. */
export function firstGateOf(logic: Logic): number {
  return logic.kind === 'aig' ? logic.firstAnd : logic.inputCount;
}

/** The cuts of all nodes at once. Inputs, and gates that are not `wanted`, have an empty list. */
export function storeCuts(
  logic: Logic,
  enumerator: CutEnumerator,
  limit: WorkLimit,
  wanted: (gate: number) => boolean = () => true,
): CutList[] {
  const stored = new Array<CutList>(logic.nodeCount).fill(new CutList(0, 0));
  for (let gate = firstGateOf(logic); gate < logic.nodeCount; gate++) {
    const cuts = enumerator.cutsOf(gate);
    if (!wanted(gate)) continue;
    limit.spend(STORE_STEPS * cuts.count);
    stored[gate] = cuts.copy();
  }
  return stored;
}
