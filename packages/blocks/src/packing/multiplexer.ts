import { type Subfunction, withoutIgnoredInputs } from '@riffler/logic';
import type { Network } from '@riffler/netlist';
import type { LutMuxBlock } from '../matching/block.ts';

/** A node in slot M, seen as a multiplexer. */
export interface Multiplexer {
  readonly select: number;
  /** What reaches it through F, and through G, as functions of the node's fanins. */
  readonly sides: readonly Subfunction[];
}

/**
 * The node in M as a multiplexer, if it is one. Each side must be just the LUT in that slot. Where the slot is empty,
 * its table supplies the side: a constant, a wire, or a small function that has no node of its own.
 */
export function multiplexerOf(
  network: Network,
  { F, G, M }: { readonly F?: number; readonly G?: number; readonly M: number },
  { f, g, invertibleSelect }: Omit<LutMuxBlock, 'family'>,
): Multiplexer | undefined {
  const fanins = network.fanins(M);
  const table = network.table(M);
  const isOwn = (node: number): boolean => node === F || node === G;
  const supplies = (lut: number | undefined, size: number, { inputs, table: side }: Subfunction): boolean =>
    lut === undefined
      ? inputs.length <= size && !inputs.some(isOwn)
      : inputs.length === 1 && inputs[0] === lut && !side.get(0);
  for (const [variable, select] of fanins.entries()) {
    if (isOwn(select)) continue;
    const [low, high] = [false, true].map((value) => withoutIgnoredInputs(table.cofactor(variable, value), fanins));
    if (supplies(F, f, low) && supplies(G, g, high)) return { select, sides: [low, high] };
    if (invertibleSelect && supplies(F, f, high) && supplies(G, g, low)) return { select, sides: [high, low] };
  }
  return undefined;
}
