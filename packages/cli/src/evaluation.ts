import { BlockFitter, fitsWiring, type TreeWiring } from '@riffler/blocks';
import type { Target } from '@riffler/core';
import { WorkLimit } from '@riffler/core';
import { BottomUpCuts, ConeFunction } from '@riffler/mapping';
import { type Design, DesignError, type TruthTable, toAig } from '@riffler/netlist';

/** How one block does on the cuts of each size. A ratio that has no denominator is `null`. */
export interface BlockScore {
  readonly name: string;
  readonly lutBits: number | null;
  readonly cuts: readonly {
    readonly inputs: number;
    readonly total: number;
    readonly matched: number;
    readonly share: number | null;
    readonly matchedPerBit: number | null;
    /** For two LUTs that feed a third: the cuts that each of `CONFIGURATIONS` matches. One cut may fit several. */
    readonly configurations?: Readonly<Record<string, number>>;
  }[];
}

/** The ways to wire a block that the paper counts apart. */
const CONFIGURATIONS: Readonly<Record<string, TreeWiring>> = {
  'A unbridged': { configuration: 'A', bridged: false },
  A: { configuration: 'A' },
  B: { configuration: 'B' },
  C: { configuration: 'C' },
  D: { configuration: 'D' },
};

/** One block's tally for the cuts of one size. */
interface Counts {
  total: number;
  matched: number;
  readonly configurations: Record<string, number>;
}

/** Equal functions are matched together, in batches of this many distinct ones, which bounds memory. */
const BATCH = 1 << 17;
const CUT_SIZES: readonly number[] = [5, 6, 7];
/** What working out a cut's function counts as. */
const CUT_STEPS = 100;

/**
 * The architecture evaluation of Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks With Applications to
 * Architecture Evaluation and Technology Mapping", 2001: every minimal cut of each circuit's AIG, against each block.
 * A cut whose function ignores a leaf is not as wide as it looks, and is left out.
 */
export class Evaluation {
  private readonly blocks: readonly { name: string; target: Target; capacity: BlockFitter; counts: Counts[] }[];
  /** Functions that are yet to be matched, each with the number of cuts that have it. */
  private readonly waiting: Map<string, { readonly table: TruthTable; cuts: number }> = new Map();
  private readonly millions: number;

  constructor(blocks: ReadonlyMap<string, Target>, millions: number) {
    const none = (): Counts => ({
      total: 0,
      matched: 0,
      configurations: Object.fromEntries(Object.keys(CONFIGURATIONS).map((name) => [name, 0])),
    });
    this.blocks = [...blocks].map(([name, target]) => ({
      name,
      target,
      capacity: new BlockFitter(target),
      counts: CUT_SIZES.map(none),
    }));
    this.millions = millions;
  }

  add(design: Design, file: string): void {
    const aig = toAig(design.logic);
    const limit = new WorkLimit('evaluate', this.millions);
    const enumerator = new BottomUpCuts(aig, Math.max(...CUT_SIZES), limit);
    const cone = new ConeFunction(aig);
    try {
      for (let gate = aig.firstAnd; gate < aig.nodeCount; gate++) {
        const cuts = enumerator.cutsOf(gate);
        limit.spend(CUT_STEPS * cuts.count);
        for (let cut = 0; cut < cuts.count; cut++) {
          if (CUT_SIZES.includes(cuts.sizes[cut])) this.count(cone.table(gate, cuts.cut(cut)));
        }
      }
    } catch (error) {
      if (!(error instanceof DesignError)) throw error;
      const advice = 'raise --limit, or cost the blocks with riffler bench, which scales to large designs';
      throw new DesignError(`listing every cut stopped at the limit of ${this.millions} million steps; ${advice}`, {
        file,
      });
    }
  }

  scores(): BlockScore[] {
    this.matchWaiting();
    return this.blocks.map(({ name, target: { lutBits = null }, capacity, counts }) => ({
      name,
      lutBits,
      cuts: counts.map(({ total, matched, configurations }, at) => ({
        inputs: CUT_SIZES[at],
        total,
        matched,
        share: total > 0 ? matched / total : null,
        matchedPerBit: lutBits ? matched / lutBits : null,
        ...(capacity.tree && { configurations }),
      })),
    }));
  }

  private count(table: TruthTable): void {
    if (table.support().length < table.variables) return;
    const key = `${table.variables} ${table}`;
    const known = this.waiting.get(key) ?? { table, cuts: 0 };
    known.cuts++;
    if (this.waiting.set(key, known).size >= BATCH) this.matchWaiting();
  }

  private matchWaiting(): void {
    for (const { table, cuts } of this.waiting.values()) {
      for (const { capacity, counts } of this.blocks) {
        const own = counts[CUT_SIZES.indexOf(table.variables)];
        own.total += cuts;
        if (capacity.shareOf(table) === undefined) continue;
        own.matched += cuts;
        for (const [name, wiring] of Object.entries(CONFIGURATIONS)) {
          if (capacity.tree && fitsWiring(table, capacity.tree, wiring)) own.configurations[name] += cuts;
        }
      }
    }
    this.waiting.clear();
  }
}
