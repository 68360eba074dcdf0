import type { WorkLimit } from '@riffler/core';
import { Heap } from '@riffler/solvers';
import { BottomUpCuts } from '../../cuts/bottom-up.ts';
import type { CutList } from '../../cuts/cut-list.ts';
import { storeCuts } from '../../cuts/enumerator.ts';
import { FreedCone } from './freed-cone.ts';
import type { LiveCover } from './live-cover.ts';

export interface SubstitutionRules {
  /** Ranks a move by what it is sure to free, or by the victim's tree of single-fanout LUTs. */
  readonly gain: 'exact' | 'estimated';
  /** Whether a move may add one LUT. */
  readonly addLut: boolean;
  /** The most cuts that a gate has to choose from. */
  readonly cuts: number;
}

/** New cuts for the readers of a victim, and perhaps for one new LUT, in rising order of their roots. */
interface Move {
  readonly roots: readonly number[];
  readonly picks: readonly number[];
  readonly gain: number;
}

const NONE = -1;
/** From `missingLeaf`: the cut reads the victim, or lacks several leaves. */
const UNUSABLE = -2;
const TOLERANCE = 1e-9;

/** Removes LUTs from a cover, the best gain first, by giving their readers other cuts. */
export class Substituter {
  /** How many moves have been made. */
  moves: number = 0;
  private readonly live: LiveCover;
  private cuts: readonly CutList[] = [];
  private readonly costs: Float64Array;
  private readonly rules: SubstitutionRules;
  private readonly limit: WorkLimit;
  private readonly cone: FreedCone;

  constructor(live: LiveCover, costs: Float64Array, rules: SubstitutionRules, limit: WorkLimit) {
    this.live = live;
    this.costs = costs;
    this.rules = rules;
    this.limit = limit;
    this.cone = new FreedCone(live, costs, limit);
  }

  /** Makes moves until none is left. */
  run(): void {
    // Only a LUT that was added can make other cuts usable.
    do {
      this.cuts = this.usableCuts();
      if (this.round() === 0) return;
      while (this.round() > 0);
    } while (this.rules.addLut);
  }

  /** The cuts that lack no leaf, or one if a LUT may be added. Their subcuts lack no more, so no others are merged. */
  private usableCuts(): CutList[] {
    const { live, rules, limit } = this;
    const { subject, width } = live.cover;
    const mayBeLeaf = (node: number): boolean => rules.addLut || live.isAvailable(node);
    const enumerator = new BottomUpCuts(subject, width, limit, { mayBeLeaf, most: rules.cuts });
    const cutsOf = (gate: number): CutList => {
      const cuts = enumerator.cutsOf(gate);
      if (rules.addLut) cuts.filter((cut) => this.missingLeaf(cuts, cut, NONE) !== UNUSABLE);
      return cuts;
    };
    return storeCuts(subject, { cutsOf }, limit, mayBeLeaf);
  }

  /** Ranks every LUT, makes the moves that still hold when their turn comes, and says how many it made. */
  private round(): number {
    const { live } = this;
    const ranking = new Heap<number>();
    for (let victim = live.firstGate; victim < this.cuts.length; victim++) {
      this.limit.reach(victim, this.cuts.length);
      const move = this.bestMove(victim);
      if (move) ranking.push(victim, -move.gain);
    }
    const before = this.moves;
    while (ranking.size > 0) {
      const victim = ranking.pop();
      const move = this.bestMove(victim);
      if (!move) continue;
      if (-move.gain > ranking.least) {
        ranking.push(victim, -move.gain);
        continue;
      }
      this.moves++;
      live.substitute(move.roots, move.picks, this.cuts);
    }
    return this.moves - before;
  }

  private bestMove(victim: number): Move | undefined {
    const { live } = this;
    if (live.isOutput[victim] || !live.isAvailable(victim)) return undefined;
    const additions = this.additionsFor(victim);
    if (additions.length === 0) return undefined;
    const readers = live.readers[victim].toSorted((a, b) => a - b);
    this.cone.begin(victim);
    const most = this.cone.gain;
    let best: Move | undefined;
    for (const added of additions) {
      if (added !== NONE && most - this.costs[added] <= (best?.gain ?? 0)) continue;
      const move = this.tryMove(victim, readers, added);
      if (move && move.gain > (best?.gain ?? -Infinity)) best = move;
      live.endTrial();
      this.cone.restore();
    }
    return best;
  }

  /** The nodes, or `NONE`, with which as a new LUT every reader has a cut that avoids the victim. */
  private additionsFor(victim: number): number[] {
    const useful = new Set<number>([NONE]);
    let common: Set<number> | undefined;
    for (const reader of this.live.readers[victim]) {
      const cuts = this.cuts[reader];
      const own = new Set<number>();
      this.limit.spend(8 + 2 * cuts.count);
      for (let cut = 0; cut < cuts.count; cut++) {
        const missing = this.missingLeaf(cuts, cut, victim);
        if (missing === NONE || (missing >= 0 && this.rules.addLut)) own.add(missing);
      }
      for (const node of own) useful.add(node);
      if (own.has(NONE)) continue;
      common = new Set([...own].filter((node) => common?.has(node) ?? true));
      if (common.size === 0) break;
    }
    return [...(common ?? useful)];
  }

  private missingLeaf(cuts: CutList, cut: number, victim: number): number {
    let missing = NONE;
    for (let index = 0; index < cuts.sizes[cut]; index++) {
      const leaf = cuts.leaf(cut, index);
      if (leaf === victim) return UNUSABLE;
      if (this.live.isAvailable(leaf)) continue;
      if (missing !== NONE) return UNUSABLE;
      missing = leaf;
    }
    return missing;
  }

  /** Serves the readers in topological order with fresh levels, so that no slack is spent twice. */
  private tryMove(victim: number, readers: readonly number[], added: number): Move | undefined {
    const { live, cone } = this;
    const roots = added === NONE ? readers : [...readers, added].sort((a, b) => a - b);
    const picks: number[] = [];
    let isAddedRead = false;
    for (const root of roots) {
      const cuts = this.cuts[root];
      live.propagate(root);
      const pick =
        root === added ? this.pickAdded(added, victim, readers) : this.pick(root, victim, added, live.required[root]);
      if (pick === NONE) return undefined;
      picks.push(pick);
      cone.keep(cuts, pick);
      live.tryLevel(root, cuts.height(pick, live.levels) + 1);
      isAddedRead ||= this.missingLeaf(cuts, pick, victim) >= 0;
    }
    const price = added === NONE ? 0 : this.costs[added];
    // An estimate may be too high, and a move that adds a LUT could then be undone and made again for ever.
    if (added !== NONE && (!isAddedRead || cone.gain - price < TOLERANCE)) return undefined;
    return { roots, picks, gain: (this.rules.gain === 'exact' ? cone.gain : cone.estimate) - price };
  }

  private pickAdded(added: number, victim: number, readers: readonly number[]): number {
    const { required } = this.live;
    const deadline = readers.reduce((least, reader) => Math.min(least, required[reader] - 1), Infinity);
    const timely = this.pick(added, victim, NONE, deadline);
    return timely !== NONE ? timely : this.pick(added, victim, NONE, Infinity, false);
  }

  /** The usable cut of least penalty if that counts, then the shallowest, then the smallest. */
  private pick(
    root: number,
    victim: number,
    added: number,
    required: number,
    byPenalty: boolean = this.rules.gain === 'exact',
  ): number {
    const cuts = this.cuts[root];
    let best = NONE;
    let bestPenalty = Infinity;
    let bestLevel = Infinity;
    this.limit.spend(8 + 2 * cuts.count);
    for (let cut = 0; cut < cuts.count; cut++) {
      const missing = this.missingLeaf(cuts, cut, victim);
      if (missing !== NONE && missing !== added) continue;
      const level = cuts.height(cut, this.live.levels) + 1;
      if (level > required) continue;
      const penalty = byPenalty ? this.cone.penalty(cuts, cut) : 0;
      if ((penalty - bestPenalty || level - bestLevel || cuts.sizes[cut] - cuts.sizes[best]) >= 0) continue;
      best = cut;
      bestPenalty = penalty;
      bestLevel = level;
    }
    return best;
  }
}
