import { type Network, TruthTable } from '@riffler/netlist';
import type { NetFunction } from '../net-functions.ts';

/** The bounds of the search for a small cut far below a LUT. */
const DEEP = { steps: 160, frontier: 64 };

/** A cut of a LUT, and how many LUTs lie between it and that LUT, which is one of them. */
export interface Window {
  readonly leaves: readonly number[];
  readonly volume: number;
}

/** Finds the cuts of a LUT network that may suit a tree of multiplexers. */
export class Windows {
  private readonly network: Network;
  private readonly readers: Int32Array;
  private readonly fanins: readonly number[][];
  private readonly tables: readonly TruthTable[];

  constructor(network: Network, readers: Int32Array) {
    this.network = network;
    this.readers = readers;
    this.fanins = Array.from({ length: network.nodeCount }, (_, node) => network.fanins(node));
    this.tables = this.fanins.map((_, node) =>
      network.isInput(node) ? TruthTable.constant(0, false) : network.table(node),
    );
  }

  /** The cuts of at most `width` leaves that open some of the root's fanins, and any decoders below those. */
  near(root: number, width: number): Window[] {
    let windows: Window[] = [{ leaves: this.fanins[root], volume: 1 }];
    // From the last to the first, since a fanin may read an earlier one.
    for (const fanin of this.fanins[root].toSorted((a, b) => b - a)) {
      if (this.network.isInput(fanin)) continue;
      const opened = windows.map(({ leaves, volume }) => ({ leaves: this.open(leaves, [fanin]), volume: volume + 1 }));
      windows = [...windows, ...opened.filter(({ leaves }) => leaves.length <= width + 2)];
    }
    return windows
      .flatMap((window) => [window, ...this.pastDecoders(window)])
      .filter(({ leaves }) => leaves.length <= width);
  }

  /** The cut of at most `width` leaves with the most LUTs above it, as a table in logic has. Busy nets open last. */
  deep(root: number, width: number): Window | undefined {
    const { network, readers, fanins } = this;
    const frontier = new Set(fanins[root]);
    const inside = new Set([root]);
    let best: Window | undefined;
    while (inside.size < DEEP.steps && frontier.size < DEEP.frontier) {
      let next = -1;
      let inputs = 0;
      for (const leaf of frontier) {
        if (network.isInput(leaf)) inputs++;
        else if (next < 0 || readers[leaf] < readers[next]) next = leaf;
      }
      if (next < 0 || inputs > width) break;
      frontier.delete(next);
      inside.add(next);
      for (const fanin of fanins[next]) if (!inside.has(fanin)) frontier.add(fanin);
      if (frontier.size <= width && inside.size > frontier.size) best = { leaves: [...frontier], volume: inside.size };
    }
    return best;
  }

  functionOf(root: number, leaves: readonly number[]): NetFunction {
    const known = new Map(leaves.map((leaf, at) => [leaf, TruthTable.variable(leaves.length, at)]));
    const tableOf = (node: number): TruthTable => {
      const table = known.get(node) ?? this.tables[node].compose(leaves.length, this.fanins[node].map(tableOf));
      known.set(node, table);
      return table;
    };
    return { fanins: leaves, table: tableOf(root) };
  }

  private open(leaves: readonly number[], opened: readonly number[]): number[] {
    const result = leaves.filter((leaf) => !opened.includes(leaf));
    for (const node of opened) {
      for (const fanin of this.fanins[node]) if (!result.includes(fanin) && !opened.includes(fanin)) result.push(fanin);
    }
    return result;
  }

  /** The window without a group of leaves that are all functions of fewer other nets, if it has one. */
  private pastDecoders({ leaves, volume }: Window): Window[] {
    const luts = leaves.filter((leaf) => !this.network.isInput(leaf));
    for (const lut of luts) {
      const isKnown = (net: number): boolean => this.fanins[lut].includes(net) || leaves.includes(net);
      const group = luts.filter((other) => this.fanins[other].every(isKnown));
      const opened = group.length > 0 ? this.open(leaves, group) : leaves;
      if (opened.length < leaves.length) return [{ leaves: opened, volume: volume + group.length }];
    }
    return [];
  }
}
