import { type Network, TruthTable } from 'riffler/netlist';
import type { Window } from './windows.ts';

export interface Lut {
  readonly fanins: readonly number[];
  readonly table: TruthTable;
}

/**
 * An output LUT in two parts. The shell reads leaves that no other LUT of the window does, such as an enable or a key,
 * and as its last variable the core. Only the core need be searched, on fewer pins and far fewer patterns.
 */
export interface Peeled {
  readonly core: Lut;
  readonly shell: Lut;
}

/** The outputs of a window that can be peeled, by node. */
export function peelOutputs(network: Network, { leaves, luts, outputs }: Window): Map<number, Peeled> {
  const reads = luts.flatMap((node) => network.fanins(node));
  const isPrivate = (node: number): boolean => leaves.includes(node) && reads.indexOf(node) === reads.lastIndexOf(node);
  const peeled = new Map<number, Peeled>();
  for (const node of outputs) {
    const fanins = network.fanins(node);
    const parts = reads.includes(node)
      ? undefined
      : peel({ fanins, table: network.table(node) }, fanins.filter(isPrivate));
    if (parts) peeled.set(node, parts);
  }
  return peeled;
}

/** The one LUT that a shell makes with a core. */
export function enclose({ fanins, table }: Lut, core: Lut): Lut {
  const count = fanins.length + core.fanins.length;
  const variables = Array.from({ length: count }, (_, variable) => TruthTable.variable(count, variable));
  const inner = core.table.compose(count, variables.slice(fanins.length));
  return {
    fanins: [...fanins, ...core.fanins],
    table: table.compose(count, [...variables.slice(0, fanins.length), inner]),
  };
}

/** Works if each value of `outer` leaves a constant, the core or its complement. */
function peel({ fanins, table }: Lut, outer: readonly number[]): Peeled | undefined {
  const inner = fanins.filter((fanin) => !outer.includes(fanin));
  if (outer.length === 0) return undefined;
  const sorted = table.select([...outer, ...inner].map((fanin) => fanins.indexOf(fanin)));
  const rows = 2 ** outer.length;
  const cofactors = Array.from({ length: rows }, (_, row) =>
    TruthTable.from(inner.length, (rest) => sorted.get(rest * rows + row)),
  );
  const core = cofactors.find((cofactor) => cofactor.countOnes() % 2 ** inner.length > 0);
  if (!core) return undefined;
  const samples = [false, true].map((value) =>
    Array.from({ length: 2 ** inner.length }, (_, rest) => core.get(rest)).indexOf(value),
  );
  const shell = {
    fanins: outer,
    table: TruthTable.from(outer.length + 1, (row) => cofactors[row % rows].get(samples[Number(row >= rows)])),
  };
  const parts = { shell, core: { fanins: inner, table: core } };
  return enclose(shell, parts.core).table.equals(sorted) ? parts : undefined;
}
