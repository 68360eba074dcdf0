import { appendTo } from '@riffler/solvers';

/** A net of more pins than this says nothing about which cells belong together. */
const MOST_ATTRACTING_PINS = 48;
/** How many unrelated cells a cluster tries when no connected one fits. */
const MOST_STRANGERS = 48;

/** What a cell asks of its cluster. */
export interface ClusterDemand {
  readonly reads: readonly number[];
  readonly drives: readonly number[];
  /** The lines that it needs of each kind of control, such as clocks and clears. */
  readonly controls: readonly (readonly number[])[];
  /** Cells of one class are tried together. */
  readonly registerClass: number;
}

/** What one cluster has room for. Any cell must fit an empty one. */
export interface ClusterLimits {
  readonly cells: number;
  /** Signals from outside. */
  readonly inputs: number;
  /** The lines of each kind of control. */
  readonly controls: readonly number[];
}

/** The cells of each cluster, by greedy growth as in Betz and Rose, "Cluster-Based Logic Blocks for FPGAs", 1997. */
export function growClusters(demands: readonly ClusterDemand[], limits: ClusterLimits): number[][] {
  const cellsOn = new Map<number, number[]>();
  demands.forEach(({ reads, drives }, cell) => {
    for (const net of [...reads, ...drives]) appendTo(cellsOn, net, cell);
  });
  // Cells of one register class stand together, and within it the widest come first, as they are hardest to place.
  const waiting = [...demands.keys()]
    .sort(
      (a, b) =>
        demands[b].registerClass - demands[a].registerClass || demands[b].reads.length - demands[a].reads.length,
    )
    .reverse();
  const isPlaced = new Uint8Array(demands.length);
  const strangers = (): number[] => {
    const found: number[] = [];
    while (waiting.length > 0 && found.length < MOST_STRANGERS) {
      const cell = waiting.pop() ?? 0;
      if (!isPlaced[cell]) found.push(cell);
    }
    waiting.push(...found.toReversed());
    return found;
  };

  const clusters: number[][] = [];
  for (let placed = 0; placed < demands.length; placed += clusters[clusters.length - 1].length) {
    const cluster = new Cluster(limits);
    const attraction = new Map<number, number>();
    while (cluster.cells.length < limits.cells) {
      const cell =
        cluster.best(attraction.keys(), demands, (candidate) => attraction.get(candidate) ?? 0) ??
        cluster.best(cluster.cells.length === 0 ? strangers().slice(0, 1) : strangers(), demands, () => 0);
      if (cell === undefined) break;
      isPlaced[cell] = 1;
      attraction.delete(cell);
      for (const net of cluster.add(cell, demands[cell])) {
        const neighbours = cellsOn.get(net) ?? [];
        if (neighbours.length > MOST_ATTRACTING_PINS) continue;
        for (const other of neighbours) if (!isPlaced[other]) attraction.set(other, (attraction.get(other) ?? 0) + 1);
      }
    }
    clusters.push(cluster.cells);
  }
  return clusters;
}

class Cluster {
  readonly cells: number[] = [];
  /** Every net that a cell reads or drives, and those of them that come from outside. */
  private readonly nets: Set<number> = new Set();
  private readonly inputs: Set<number> = new Set();
  private readonly controls: readonly Set<number>[];
  private readonly limits: ClusterLimits;

  constructor(limits: ClusterLimits) {
    this.limits = limits;
    this.controls = limits.controls.map(() => new Set());
  }

  /** Of the candidates that fit, the most attracted, and among those the one that brings in fewest signals. */
  best(
    candidates: Iterable<number>,
    demands: readonly ClusterDemand[],
    attraction: (cell: number) => number,
  ): number | undefined {
    let best: number | undefined;
    let highest = -Infinity;
    for (const cell of candidates) {
      const { reads, drives, controls } = demands[cell];
      const added = countAbsent(reads, this.nets) - drives.filter((net) => this.supplies(net, reads)).length;
      const score = 2 * attraction(cell) - added;
      if (score <= highest || this.inputs.size + added > this.limits.inputs) continue;
      const isShort = (lines: readonly number[], kind: number): boolean =>
        this.controls[kind].size + countAbsent(lines, this.controls[kind]) > this.limits.controls[kind];
      if (controls.some(isShort)) continue;
      best = cell;
      highest = score;
    }
    return best;
  }

  /** Takes the cell in, and returns the nets that are new to the cluster. */
  add(cell: number, { reads, drives, controls }: ClusterDemand): number[] {
    const fresh = [...new Set([...reads, ...drives])].filter((net) => !this.nets.has(net));
    for (const net of fresh) {
      this.nets.add(net);
      this.inputs.add(net);
    }
    for (const net of drives) this.inputs.delete(net);
    for (const [kind, lines] of controls.entries()) for (const line of lines) this.controls[kind].add(line);
    this.cells.push(cell);
    return fresh;
  }

  /** Whether a cell that drives `net` and has these `reads` spares the cluster an input. */
  private supplies(net: number, reads: readonly number[]): boolean {
    return this.inputs.has(net) || reads.includes(net);
  }
}

function countAbsent(items: readonly number[], present: ReadonlySet<number>): number {
  let absent = 0;
  for (const item of items) if (!present.has(item)) absent++;
  return absent;
}
