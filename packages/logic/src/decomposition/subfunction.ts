import type { Network, TruthTable } from '@riffler/netlist';

/** A function of some of another function's variables: variable `i` of `table` is `inputs[i]`. */
export interface Subfunction {
  readonly table: TruthTable;
  readonly inputs: readonly number[];
}

/** `table` of `inputs`, over only those that it depends on. */
export function withoutIgnoredInputs(table: TruthTable, inputs: readonly number[]): Subfunction {
  const support = table.support();
  if (support.length === inputs.length) return { table, inputs };
  return { table: table.select(support), inputs: support.map((variable) => inputs[variable]) };
}

// In a list of LUTs over some leaves, input `leaves.length + i` is LUT `i`, and the last LUT gives the result.

/** Adds a list of LUTs to `network`, and returns the node of the last. */
export function addLuts(network: Network, leaves: readonly number[], luts: readonly Subfunction[]): number {
  const nodes = [...leaves];
  for (const { inputs, table } of luts) {
    const fanins = inputs.map((input) => nodes[input]);
    nodes.push(network.add(fanins, table));
  }
  return nodes[nodes.length - 1];
}

/** For each leaf of a list of LUTs, the most LUTs on a path from it to the result; `-Infinity` if there is none. */
export function leafDelays(leafCount: number, luts: readonly Subfunction[]): number[] {
  const delays = new Array<number>(leafCount + luts.length).fill(-Infinity);
  delays[delays.length - 1] = 0;
  for (let lut = luts.length - 1; lut >= 0; lut--) {
    for (const input of luts[lut].inputs) delays[input] = Math.max(delays[input], delays[leafCount + lut] + 1);
  }
  return delays.slice(0, leafCount);
}
