import type { EditableNetwork } from '@riffler/logic';
import type { Random, TruthTable } from '@riffler/netlist';
import type { SatResult } from '@riffler/solvers';
import { CareSet } from './care-set.ts';
import { Covers } from './covers.ts';
import { Dependency } from './dependency.ts';
import { HittingSet } from './hitting-set.ts';
import { Prover } from './prover.ts';
import { Signatures } from './signatures.ts';
import { Window, type WindowLimits } from './window.ts';

export interface ResubstitutionLimits extends WindowLimits {
  /** Words of 32 simulation patterns. */
  readonly words: number;
  /** How often the search for other fanins may exchange one that it has for another. */
  readonly swaps: number;
  /** The most readers that a fanin may have for its replacement to be tried. */
  readonly readers: number;
}

/** The cost of reading any node. Reading a LUT also costs the reader's share of that LUT. */
const WIRE_COST = 0.05;

interface Replacement {
  readonly fanins: readonly number[];
  readonly table: TruthTable;
}

/** Re-expresses one LUT at a time over other nodes of its window. */
export class Resubstitution {
  work: number = 0;
  private readonly network: EditableNetwork;
  private readonly limits: ResubstitutionLimits;
  private readonly random: Random;
  private readonly covers: Covers;
  private readonly signatures: Signatures;
  private readonly window: Window;
  private readonly care: CareSet;
  private readonly support: HittingSet;
  private readonly dependency: Dependency;
  private readonly prover: Prover;
  /** The divisors of the best LUT so far for the pivot. */
  private current: number[] = [];
  private replacement: Replacement | undefined;
  private proving: boolean = false;

  constructor(network: EditableNetwork, limits: ResubstitutionLimits, random: Random) {
    this.network = network;
    this.limits = limits;
    this.random = random;
    this.covers = new Covers(network);
    this.signatures = new Signatures(network, this.covers, limits.words, random);
    this.window = new Window(network, limits);
    this.care = new CareSet(this.window, this.signatures);
    this.support = new HittingSet(this.window.divisors.length, network.lutSize, random);
    this.dependency = new Dependency(this.window, this.signatures, this.care, this.support);
    this.prover = new Prover(network, this.window, this.covers);
  }

  /** Brings the signatures up to date after others have changed the network. */
  resimulate(): void {
    const { signatures } = this;
    for (const node of this.network.order()) signatures.simulate(node, 0, signatures.globalWords);
    this.work += this.network.lutCount / 16;
  }

  /** Gives `pivot` cheaper fanins, or ones that cost up to `tolerance` more. Says whether it did. */
  visit(pivot: number, tolerance: number): boolean {
    const { network, window, support, limits } = this;
    this.work++;
    this.open(pivot);
    // With nothing banned, this drops needless fanins.
    this.search(this.current, network.lutSize, 0, this.costOf(this.current) - WIRE_COST / 2);
    for (const victim of this.current.toSorted((a, b) => support.costs[b] - support.costs[a])) {
      if (!this.current.includes(victim)) continue;
      const node = window.divisors[victim];
      if (this.isRemovable(node) && network.readerCounts[node] <= limits.readers)
        this.replace(victim, limits.swaps, tolerance);
      else if (tolerance > 0 && this.random.below(4) === 0) this.replace(victim, 0, tolerance);
    }
    if (this.current.length > 1) this.search([], this.current.length - 1, 0, this.costOf(this.current));
    if (this.replacement) this.commit(this.replacement);
    return this.replacement !== undefined;
  }

  private isRemovable(node: number): boolean {
    return node >= this.network.inputCount && this.network.outputUses[node] === 0;
  }

  private open(pivot: number): void {
    const { network, window, support } = this;
    this.signatures.learn();
    network.refreshArrival(pivot);
    window.open(pivot);
    this.care.compute(0, this.signatures.globalWords);
    support.reset(window.divisorCount);
    this.current = network.fanins(pivot).map((_, index) => index);
    this.replacement = undefined;
    this.proving = false;
    for (let divisor = 0; divisor < window.divisorCount; divisor++) {
      const node = window.divisors[divisor];
      const sharers = network.readerCounts[node] + (divisor < network.sizes[pivot] ? 0 : 1);
      const share = this.isRemovable(node) ? 1 / sharers : 0;
      support.costs[divisor] = WIRE_COST + share + 0.001 * this.random.fraction();
    }
  }

  /** Tries to do without the divisor `victim`, which stays banned for this visit if that works. */
  private replace(victim: number, swaps: number, tolerance: number): void {
    const { costs } = this.support;
    const cost = costs[victim];
    const others = this.current.filter((divisor) => divisor !== victim);
    const bound = this.costOf(this.current) + tolerance;
    costs[victim] = Number.POSITIVE_INFINITY;
    if (!this.search(others, this.network.lutSize, swaps, bound)) costs[victim] = cost;
  }

  private costOf(divisors: readonly number[]): number {
    return divisors.reduce((sum, divisor) => sum + this.support.costs[divisor], 0);
  }

  /** Looks from `start` for at most `limit` divisors that cost less than `bound`, and makes them the current ones. */
  private search(start: readonly number[], limit: number, swaps: number, bound: number): boolean {
    const { support } = this;
    while (support.rowCount < HittingSet.MAX_ROWS) {
      support.choose(start);
      if (!support.solve(limit, swaps)) return false;
      // A single divisor is worth any cost, as the pivot then is no LUT any more.
      if (support.size > Math.min(1, this.current.length - 1) && support.cost() >= bound) return false;
      if (!this.dependency.holds()) continue;
      const outcome = this.prove();
      if (outcome !== 'refuted') return outcome === 'proved';
    }
    return false;
  }

  /** Tries the chosen divisors, which simulation allows, until they are proved or a counterexample rules them out. */
  private prove(): 'proved' | 'refuted' | 'undecided' {
    const { support, signatures, care, prover, window } = this;
    const divisors = Array.from(support.chosen.subarray(0, support.size));
    const fanins = divisors.map((divisor) => window.divisors[divisor]);
    do {
      if (care.wordCount === signatures.stride) return 'undecided';
      const table = this.covers.simplest(this.dependency.seen(1), this.dependency.seen(0));
      const result = signatures.exhaustive ? 'unsatisfiable' : this.refute(fanins, table);
      if (result === 'unsatisfiable') {
        this.current = divisors;
        this.replacement = { fanins, table };
        return 'proved';
      }
      if (result !== 'satisfiable') return 'undecided';
      prover.recordCounterexample(signatures, care.wordCount, this.random);
      care.compute(care.wordCount, care.wordCount + 1);
    } while (this.dependency.holds());
    return 'refuted';
  }

  private refute(fanins: readonly number[], table: TruthTable): SatResult {
    const { prover } = this;
    if (!this.proving) {
      this.proving = true;
      this.work++;
      this.window.close();
      prover.begin();
    }
    const before = prover.conflicts;
    const result = prover.refute(fanins, this.covers.compute(table));
    this.work += 0.75 + (prover.conflicts - before) / 16;
    return result;
  }

  private commit({ fanins, table }: Replacement): void {
    const { network, signatures } = this;
    const { pivot, roots, rootCount, observerCount } = this.window;
    const observers = this.window.observers.subarray(0, observerCount);
    const named =
      network.names.size === 0
        ? []
        : observers.filter((node) => network.names.has(node) && !roots.subarray(0, rootCount).includes(node));
    if (named.length > 0 && !this.keepsFunction(fanins, table)) for (const node of named) network.names.delete(node);
    network.log.observe(observers.subarray(1));
    network.define(pivot, fanins, table);
    if (observerCount === 1) return;
    for (const node of observers) if (network.tables[node]) signatures.simulate(node, 0, signatures.globalWords);
  }

  /** Whether the pivot is known to stay the same even where no root would notice. */
  private keepsFunction(fanins: readonly number[], table: TruthTable): boolean {
    const cover = this.covers.compute(table);
    const { signatures, window } = this;
    return signatures.exhaustive
      ? signatures.agrees(window.pivot, fanins, cover)
      : this.prover.provesEqual(fanins, cover);
  }
}
