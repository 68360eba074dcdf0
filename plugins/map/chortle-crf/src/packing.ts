import type { WorkLimit } from 'riffler/core';
import { type BinRules, packBins } from 'riffler/solvers';

/** A LUT that can still be packed with others. */
export interface Box {
  readonly inputs: readonly number[];
}

/** The LUTs of one gate. Each takes in some boxes and the outputs of some earlier LUTs; the last is the root. */
export type Chain<Item> = { readonly boxes: readonly Item[]; readonly reads: number[]; used: number }[];

/** Above this many fanins, reconvergent paths are not looked for, because that takes a quadratic search. */
export const WIDEST_SEARCH = 256;

/** The fewest LUTs that the packing finds for the fanin LUTs of a gate, and among those the smallest root. */
export function packGate<Item extends Box>(
  boxes: readonly Item[],
  lutSize: number,
  reconvergence: boolean,
  limit: WorkLimit,
): Chain<Item> {
  const inputsOf = (items: readonly Box[]): number => new Set(items.flatMap(({ inputs }) => inputs)).size;
  const chainOf = (rules: Pick<BinRules<Item>, 'sizeWith' | 'fit'>): Chain<Item> => {
    const bins = packBins(boxes, { ...rules, capacity: lutSize, size: ({ inputs }) => inputs.length });
    limit.spend(boxes.length * bins.length);
    return connect(
      bins.map(({ items }) => ({ boxes: items, reads: [], used: inputsOf(items) })),
      lutSize,
    );
  };
  const apart = chainOf({});
  const isShared = inputsOf(boxes) < boxes.reduce((sum, { inputs }) => sum + inputs.length, 0);
  if (!reconvergence || !isShared || boxes.length > WIDEST_SEARCH) return apart;
  const together = chainOf({ fit: 'sharing', sizeWith: (bin, box) => inputsOf([...bin.items, box]) });
  const gain = apart.length - together.length || apart[apart.length - 1].used - together[together.length - 1].used;
  return gain > 0 ? together : apart;
}

/** Fullest first, each LUT takes a spare pin of a later one, or else of a new root. */
function connect<Item>(chain: Chain<Item>, lutSize: number): Chain<Item> {
  chain.sort((a, b) => b.used - a.used);
  for (let lut = 0, reader = 0; lut < chain.length - 1; lut++) {
    while (reader <= lut || (reader < chain.length && chain[reader].used >= lutSize)) reader++;
    chain[reader] ??= { boxes: [], reads: [], used: 0 };
    chain[reader].reads.push(lut);
    chain[reader].used++;
  }
  return chain;
}
