import type { WorkLimit } from 'riffler/core';
import {
  type Decomposition,
  decomposeDisjoint,
  highestLabel,
  leafDelays,
  type Subfunction,
  withoutIgnoredInputs,
} from 'riffler/logic';
import type { TruthTable } from 'riffler/netlist';
import { membersOf, subsetsOfSize } from 'riffler/solvers';

/** The LUTs that compute a gate from the leaves of a cut. */
export interface Implementation {
  readonly leaves: readonly number[];
  /** The levels from each leaf to the root. */
  readonly delays: readonly number[];
  /** As for `leafDelays`. Without them, it is the one LUT that covers the cone. */
  readonly luts?: readonly Subfunction[];
}

export function structural(leaves: readonly number[]): Implementation {
  return { leaves, delays: leaves.map(() => 1) };
}

export function levelOf({ leaves, delays }: Implementation, levels: ArrayLike<number>): number {
  return leaves.reduce((level, leaf, index) => Math.max(level, levels[leaf] + delays[index]), 0);
}

export interface Rules {
  readonly lutSize: number;
  /** How many bound sets to try at each step. */
  readonly boundSets: number;
  /** Whether to stop at the first cut and bound set that will do, or to try all and take the best. */
  readonly decomposition: 'first' | 'best';
  readonly limit: WorkLimit;
}

/**
 * Decomposes `given`, a function of `cut`, until it fits a LUT. Each step encodes K of the earliest variables in fewer
 * bits. There is no result if a step fails or the root would come after level `latest`.
 */
export function resynthesize(
  given: TruthTable,
  cut: readonly number[],
  labels: readonly number[],
  latest: number,
  rules: Rules,
): Implementation | undefined {
  const { table: whole, inputs: leaves } = withoutIgnoredInputs(given, cut);
  const levels = leaves.map((leaf) => labels[leaf]);
  const luts: Subfunction[] = [];
  const add = (lut: Subfunction): number => {
    luts.push(lut);
    return levels.push(1 + highestLabel(lut.inputs, levels)) - 1;
  };
  let rest: Subfunction = { inputs: [...leaves.keys()], table: whole };
  while (rest.inputs.length > rules.lutSize) {
    const { inputs, table } = rest;
    const found = findDecomposition(
      table,
      inputs.map((input) => levels[input]),
      rules,
    );
    if (!found) return undefined;
    const codes = found.encoders.map((encoder) => add({ ...encoder, inputs: encoder.inputs.map((at) => inputs[at]) }));
    if (codes.some((code) => levels[code] >= latest)) return undefined;
    rest = { inputs: [...codes, ...found.direct.map((at) => inputs[at])], table: found.composition };
  }
  if (levels[add(rest)] > latest) return undefined;
  return { leaves, delays: leafDelays(leaves.length, luts), luts };
}

/**
 * Bound sets that leave out the later variables come first. The best decomposition is the one whose encoders are ready
 * earliest, then the one that leaves the fewest variables, and then the one with the fewest encoders.
 */
function findDecomposition(table: TruthTable, levels: readonly number[], rules: Rules): Decomposition | undefined {
  const { lutSize, boundSets, limit } = rules;
  const order = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
  const earliest = Math.min(order.length, lutSize + boundSets - 1);
  const found: Decomposition[] = [];
  for (const set of subsetsOfSize(2 ** earliest - 1, lutSize).slice(0, boundSets)) {
    const split = decomposeDisjoint(
      table,
      membersOf(set).map((position) => order[position]),
    );
    limit.spend(20 * 2 ** lutSize + (split ? 2 ** table.variables : 0));
    if (split && rules.decomposition === 'first') return split;
    if (split) found.push(split);
  }
  const heightOfEncoders = ({ encoders }: Decomposition): number =>
    highestLabel(
      encoders.flatMap(({ inputs }) => inputs),
      levels,
    );
  const size = ({ composition, encoders }: Decomposition): number => composition.variables * lutSize + encoders.length;
  return found.sort((a, b) => heightOfEncoders(a) - heightOfEncoders(b) || size(a) - size(b))[0];
}
