import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { Cover, Mffcs } from 'riffler/mapping';
import { fanoutCounts, type Network } from 'riffler/netlist';

/** Leaves in rising order. */
type Cut = readonly number[];

/** What merging two cuts and storing the result counts as. It is high so that the limit also bounds memory. */
const MERGE_STEPS = 4;
const STORE_STEPS = 200;

/** The dynamic programme of DF-Map, over the fanout-free cones of each gate. */
export class DuplicationFreeMapper {
  private readonly network: Network;
  private readonly lutSize: number;
  private readonly limit: WorkLimit;
  private readonly mffcs: Mffcs;
  private readonly fanouts: Int32Array;
  /** The cuts of each gate within its block of the MFFC partition, until its last reader has used them. */
  private readonly cuts: Cut[][] = [];
  /** The LUTs that the MFFC of each gate takes, and the sum of that over the largest MFFCs inside it. */
  private readonly areas: Int32Array;
  private readonly innerAreas: Int32Array;
  /** How often the cone under test reads each node. */
  private readonly reads: Int32Array;

  constructor(network: Network, lutSize: number, limit: WorkLimit) {
    this.network = network;
    this.lutSize = lutSize;
    this.limit = limit;
    this.mffcs = new Mffcs(network);
    this.fanouts = fanoutCounts(network);
    this.areas = new Int32Array(network.nodeCount);
    this.innerAreas = new Int32Array(network.nodeCount);
    this.reads = new Int32Array(network.nodeCount);
  }

  map(goal: 'area' | 'depth', arrivals: readonly number[]): Cover {
    const { network, mffcs, areas } = this;
    const cover = new Cover(network, this.lutSize);
    const levels = [...arrivals];
    const unread = this.fanouts.slice();
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      this.limit.reach(node, network.nodeCount);
      const isOutside = (cut: Cut): boolean => cut.every((leaf) => !mffcs.contains(node, leaf));
      let cuts = this.mergeFanins(node);
      // Theorem 2: an MFFC that fits one LUT need never be cut into. That holds for area alone.
      const whole = cuts.filter(isOutside);
      if (goal === 'area' && whole.some((cut) => this.areaWith(node, cut) === 1)) cuts = whole;
      areas[node] = 2 ** 30;
      levels[node] = Infinity;
      for (const cut of cuts) {
        const area = this.areaWith(node, cut);
        if (area === undefined) continue;
        const level = highestLabel(cut, levels) + 1;
        const [smaller, earlier] = [areas[node] - area, levels[node] - level];
        if ((goal === 'area' ? smaller || earlier : earlier || smaller) <= 0) continue;
        areas[node] = area;
        levels[node] = level;
        cover.setCut(node, cut);
      }
      for (const fanin of network.fanins(node)) if (--unread[fanin] === 0) this.cuts[fanin] = [];
      this.cuts[node] = mffcs.isRoot(node) ? [] : cuts;
      if (!mffcs.isRoot(node)) this.innerAreas[mffcs.parents[node]] += areas[node];
    }
    return cover;
  }

  private mergeFanins(node: number): Cut[] {
    let cuts: Cut[] = [[]];
    for (const fanin of this.network.fanins(node)) {
      const merged = new Map<string, Cut>();
      for (const other of [[fanin], ...(this.cuts[fanin] ?? [])]) {
        const before = merged.size;
        for (const cut of cuts) {
          const leaves = union(cut, other, this.lutSize);
          if (leaves) merged.set(String(leaves), leaves);
        }
        this.limit.spend(MERGE_STEPS * cuts.length + STORE_STEPS * (merged.size - before));
      }
      cuts = [...merged.values()];
    }
    return cuts;
  }

  /** The LUTs that the MFFC of `root` takes with `cut` for its root LUT, if that LUT would duplicate no gate. */
  private areaWith(root: number, cut: Cut): number | undefined {
    const { network, reads } = this;
    const reached = [root];
    for (const node of reached) {
      if (cut.includes(node)) continue;
      for (let index = 0; index < network.faninCount(node); index++) {
        if (reads[network.fanin(node, index)]++ === 0) reached.push(network.fanin(node, index));
      }
    }
    this.limit.spend(2 * reached.length);
    const inner = reached.filter((node) => node !== root && !cut.includes(node));
    const isFanoutFree = inner.every((node) => reads[node] === this.fanouts[node]);
    for (const node of reached) reads[node] = 0;
    if (!isFanoutFree) return undefined;
    // What remains of the MFFC is those directly inside the gates of the cone, less the cone's own gates.
    return inner.reduce((area, node) => area + this.innerAreas[node] - this.areas[node], 1 + this.innerAreas[root]);
  }
}

function union(a: Cut, b: Cut, most: number): Cut | undefined {
  let size = a.length;
  for (const leaf of b) if (!a.includes(leaf) && ++size > most) return undefined;
  return [...a, ...b.filter((leaf) => !a.includes(leaf))].sort((x, y) => x - y);
}
