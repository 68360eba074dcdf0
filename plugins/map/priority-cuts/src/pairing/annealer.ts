import type { Context, LutCosts } from 'riffler/core';
import type { Timing } from 'riffler/logic';
import { Cover } from 'riffler/mapping';
import { type Design, Random } from 'riffler/netlist';
import { type Candidates, candidatesFor } from './candidates.ts';
import { NONE, Sites } from './sites.ts';
import { CoverTimes } from './times.ts';

/** The temperatures of the first sweep and of the last, in sites. */
const HOT = 0.2;
const COLD = 0.03;
/** The moves that each LUT is offered in a sweep. */
const TRIES = 4;
/** The most LUTs that one move brings into the cover. */
const MOST_ADDED = 3;

/**
 * A cover that takes few sites where two narrow LUTs can share one, by simulated annealing from `cover`. No path ends
 * after `bound`, or after the last path of `cover` if that is later.
 */
export function annealPairs(
  design: Design,
  cover: Cover,
  { timing, costs, bound }: { timing: Timing; costs: LutCosts; bound: number },
  sweeps: number,
  progress?: Context['progress'],
): Cover {
  const annealer = new Annealer(Cover.copyOf(cover), candidatesFor(design, cover, costs), timing, costs);
  const deadline = Math.min(Math.max(annealer.times.latest, bound), 2 ** 28);
  const start = annealer.sites.area;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    progress?.(sweep, sweeps);
    annealer.sweep(HOT + ((COLD - HOT) * sweep) / sweeps, deadline);
  }
  annealer.sweep(0, deadline);
  return annealer.sites.area < start ? annealer.cover : cover;
}

/** A move gives one LUT another cut, brings in the LUTs that this needs, and finds partners for all that it leaves alone. */
class Annealer {
  readonly cover: Cover;
  readonly sites: Sites;
  readonly times: CoverTimes;
  private readonly candidates: Candidates;
  private readonly areas: Float64Array;
  private readonly random: Random = new Random(1);
  private readonly references: Int32Array;
  /** The candidate that each LUT has. */
  private readonly chosen: Int32Array;
  /** What the current move has done: the LUTs that came and went, the pairs that it parted, and one LUT of each new pair. */
  private readonly added: number[] = [];
  private readonly removed: number[] = [];
  private readonly parted: number[] = [];
  private readonly joined: number[] = [];

  constructor(cover: Cover, candidates: Candidates, timing: Timing, costs: LutCosts) {
    this.cover = cover;
    this.candidates = candidates;
    this.areas = costs.areas;
    this.sites = new Sites(cover, costs);
    this.times = new CoverTimes(cover, timing);
    this.references = cover.references();
    this.chosen = candidates.starts.slice();
    const luts = this.times.order.filter((node) => this.references[node] > 0 && this.isAnd(node));
    for (const lut of luts) this.sites.add(lut);
    for (const lut of luts) this.seat(lut);
  }

  /** From the inputs to the outputs, so that a LUT's leaves have their final times when it is moved. */
  sweep(temperature: number, bound: number): void {
    const { times, references, random } = this;
    const { starts } = this.candidates;
    times.require(bound, references);
    for (const node of times.order) {
      if (!this.isAnd(node)) times.update(node);
      else if (references[node] > 0) {
        for (let turn = 0; turn < TRIES; turn++) {
          const cut = starts[node] + random.below(starts[node + 1] - starts[node]);
          this.move(node, cut, -temperature * Math.log(1 - random.fraction()));
        }
        times.update(node);
      }
    }
  }

  /** Gives `lut` the cut if it is then in time, and the area grows by no more than `tolerance`. */
  private move(lut: number, cut: number, tolerance: number): void {
    const { sites, times, added, removed, parted, joined } = this;
    const former = this.chosen[lut];
    added.length = removed.length = parted.length = joined.length = 0;
    const isNear = this.bringLeaves(cut);
    for (const node of added) this.references[node] = 0;
    if (!isNear) return;
    for (const node of added) this.count(this.chosen[node], 1);
    this.count(cut, 1);
    this.release(former);
    const limit = sites.area + tolerance;
    // Two more LUTs hardly ever find two partners.
    if (added.length - removed.length <= 1) {
      this.unseat(lut);
      for (const node of removed) this.unseat(node);
      this.choose(lut, cut);
      if (times.update(lut) <= times.required[lut]) {
        for (const node of added) sites.add(node);
        for (const node of parted) if (node !== lut && this.references[node] > 0) this.seat(node);
        sites.add(lut);
        this.seat(lut);
        for (const node of added) this.seat(node);
        if (sites.area <= limit) return;
        for (const node of joined) sites.part(node);
        for (const node of added) sites.remove(node);
        sites.remove(lut);
      }
      this.choose(lut, former);
      sites.add(lut);
      for (const node of removed) sites.add(node);
      for (let at = 0; at < parted.length; at += 2) sites.join(parted[at], parted[at + 1]);
    }
    for (const node of removed) this.count(this.chosen[node], 1);
    this.count(former, 1);
    for (const node of added) this.count(this.chosen[node], -1);
    this.count(cut, -1);
  }

  /**
   * Chooses cuts for the leaves that are no LUTs yet, and lists them in `added`, with one reference as a mark. Says
   * whether there were few enough.
   */
  private bringLeaves(cut: number, depth: number = 0): boolean {
    const { cuts } = this.candidates;
    for (let index = 0; index < cuts.sizes[cut]; index++) {
      const leaf = cuts.leaf(cut, index);
      if (!this.isMissing(leaf)) continue;
      if (this.added.length + depth >= MOST_ADDED) return false;
      this.choose(leaf, this.cheapCut(leaf));
      if (!this.bringLeaves(this.chosen[leaf], depth + 1)) return false;
      this.times.update(leaf);
      this.references[leaf] = 1;
      this.added.push(leaf);
    }
    return true;
  }

  /** A cut that needs few further LUTs, with chance deciding between those that are about as good. */
  private cheapCut(node: number): number {
    const { cuts, starts } = this.candidates;
    let best = NONE;
    let least = Infinity;
    for (let cut = starts[node]; cut < starts[node + 1]; cut++) {
      let cost = this.areas[cuts.sizes[cut]] + this.random.fraction();
      for (let index = 0; index < cuts.sizes[cut] && cost < least; index++) {
        if (this.isMissing(cuts.leaf(cut, index))) cost++;
      }
      if (cost >= least) continue;
      best = cut;
      least = cost;
    }
    return best;
  }

  /** Takes back the references of a cut, and of the LUTs that nothing then reads, which it lists in `removed`. */
  private release(first: number): void {
    const { references, removed } = this;
    const { cuts } = this.candidates;
    for (let at = -1; at < removed.length; at++) {
      const cut = at < 0 ? first : this.chosen[removed[at]];
      for (let index = 0; index < cuts.sizes[cut]; index++) {
        const leaf = cuts.leaf(cut, index);
        if (--references[leaf] === 0 && this.isAnd(leaf)) removed.push(leaf);
      }
    }
  }

  private count(cut: number, step: 1 | -1): void {
    const { cuts } = this.candidates;
    for (let index = 0; index < cuts.sizes[cut]; index++) this.references[cuts.leaf(cut, index)] += step;
  }

  private choose(node: number, cut: number): void {
    this.chosen[node] = cut;
    this.candidates.cuts.select(cut, this.cover, node);
  }

  private seat(lut: number): void {
    const partner = this.sites.partners[lut] === NONE ? this.sites.partnerFor(lut) : NONE;
    if (partner === NONE) return;
    this.sites.join(lut, partner);
    this.joined.push(lut);
  }

  private unseat(lut: number): void {
    const partner = this.sites.partners[lut];
    if (partner !== NONE) {
      this.sites.part(lut);
      this.parted.push(lut, partner);
    }
    this.sites.remove(lut);
  }

  private isAnd(node: number): boolean {
    return node > this.cover.subject.inputCount;
  }

  private isMissing(node: number): boolean {
    return this.references[node] === 0 && this.isAnd(node);
  }
}
