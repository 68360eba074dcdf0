/** Items that fit together, and their joint size. */
export interface Bin<Item> {
  readonly items: Item[];
  size: number;
}

/** A bin-packing problem in which items may take less room together than apart. */
export interface BinRules<Item> {
  readonly capacity: number;
  /** The size of an item alone. */
  size(item: Item): number;
  /** The size of `bin` with `item` added, or anything over the capacity. By default sizes add up. */
  sizeWith?(bin: Bin<Item>, item: Item): number;
  /** Heavier items go first. By default the weight is the size. */
  weight?(item: Item, size: number): number;
  /** The bin that an item takes: the `first` that fits (the default), the `best` filled, or the one of most `sharing`. */
  readonly fit?: 'first' | 'best' | 'sharing';
}

/** First-fit, best-fit or maximal-sharing decreasing. Items of equal weight keep their order. */
export function packBins<Item>(items: readonly Item[], rules: BinRules<Item>): Bin<Item>[] {
  const { capacity, fit = 'first' } = rules;
  const sized = items.map((item) => {
    const size = rules.size(item);
    return { item, size, weight: rules.weight?.(item, size) ?? size };
  });
  const bins: Bin<Item>[] = [];
  const open = new Set<Bin<Item>>();
  for (const { item, size } of sized.sort((a, b) => b.weight - a.weight)) {
    let best = { bin: { items: [], size } as Bin<Item>, size, merit: -Infinity };
    for (const bin of open) {
      const joint = rules.sizeWith?.(bin, item) ?? bin.size + size;
      const merit = fit === 'best' ? joint : bin.size + size - joint;
      if (joint > capacity || merit <= best.merit) continue;
      best = { bin, size: joint, merit };
      if (fit === 'first') break;
    }
    if (best.bin.items.push(item) === 1) bins.push(best.bin);
    best.bin.size = best.size;
    if (rules.sizeWith || best.size < capacity) open.add(best.bin);
    else open.delete(best.bin);
  }
  return bins;
}
