import { type Network, TruthTable } from 'riffler/netlist';
import type { Window } from './windows.ts';

/** In parity logic no pattern ever stands out, so the search for an origin ends after so many comparisons. */
const MOST_WORK = 2 ** 21;

/** A leaf or an output of a window, and whether the normal form has its complement. */
export interface Port {
  readonly node: number;
  readonly isNegated: boolean;
}

/** Windows with the same key compute the same, port for port. */
export interface NormalForm {
  readonly key: string;
  readonly leaves: readonly Port[];
  readonly outputs: readonly Port[];
}

/**
 * Orders and negates the ports by what the window computes, not by how. Ports that look alike keep their order, so two
 * equal windows may get different keys.
 */
export function normalFormOf(network: Network, { leaves, luts, outputs }: Window): NormalForm {
  const tables = new Map(leaves.map((leaf, at) => [leaf, TruthTable.variable(leaves.length, at)]));
  const tableOf = (node: number): TruthTable => tables.get(node) ?? TruthTable.constant(leaves.length, false);
  for (const node of luts)
    tables.set(node, network.table(node).compose(leaves.length, network.fanins(node).map(tableOf)));
  const places = leaves.map((_, place) => place);
  // By output and leaf: the patterns on which the leaf decides the output. No negation changes how many there are.
  const decisive = new Map(
    [...outputs].map((output) => [output, places.map((leaf) => tableOf(output).xor(tableOf(output).flip(leaf)))]),
  );
  const traitsOf = (output: number, leaf: number): string => {
    const sets = decisive.get(output) ?? [];
    return `${sets.map((other) => other.and(sets[leaf]).countOnes()).sort()}`;
  };
  const sortedOutputs = sortedBy([...outputs], (output) => `${places.map((leaf) => traitsOf(output, leaf)).sort()}`);
  const sortedPlaces = sortedBy(places, (leaf) => `${sortedOutputs.map((output) => traitsOf(output, leaf))}`);
  const functions = sortedOutputs.map((output) => tableOf(output).select(sortedPlaces));
  const origin = originOf(functions, leaves.length);
  const normal = functions.map((table) =>
    TruthTable.from(leaves.length, (pattern) => table.get(pattern ^ origin) !== table.get(origin)),
  );
  return {
    key: `${leaves.length} ${normal.map(({ words }) => words.join()).join(' ')}`,
    leaves: sortedPlaces.map((place, at) => ({ node: leaves[place], isNegated: ((origin >> at) & 1) === 1 })),
    outputs: sortedOutputs.map((node, at) => ({ node, isNegated: functions[at].get(origin) })),
  };
}

function sortedBy(items: readonly number[], keyOf: (item: number) => string): number[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ item }) => item);
}

/** The pattern from which the functions, read in order, stay unchanged the longest. */
function originOf(functions: readonly TruthTable[], variables: number): number {
  let origins = Array.from({ length: 2 ** variables }, (_, pattern) => pattern);
  for (let step = 1, work = 0; step < 2 ** variables && origins.length > 1 && work < MOST_WORK; step++) {
    work += origins.length * functions.length;
    for (const table of functions) {
      const steady = origins.filter((origin) => table.get(origin ^ step) === table.get(origin));
      if (steady.length > 0) origins = steady;
    }
  }
  return origins[0];
}
