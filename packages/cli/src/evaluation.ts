import { Capacity } from '@riffler/blocks';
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
  }[];
}

const CUT_SIZES: readonly number[] = [5, 6, 7];
/** What working out a cut's function counts as. */
const CUT_STEPS = 100;

/**
 * The architecture evaluation of Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks With Applications to
 * Architecture Evaluation and Technology Mapping", 2001: every minimal cut of each circuit's AIG, against each block.
 */
export class Evaluation {
  private readonly blocks: readonly { name: string; target: Target; capacity: Capacity; matched: Int32Array }[];
  /** Counts go by the number of leaves. */
  private readonly totals: Int32Array = new Int32Array(Math.max(...CUT_SIZES) + 1);
  private readonly millions: number;

  constructor(blocks: ReadonlyMap<string, Target>, millions: number) {
    this.blocks = [...blocks].map(([name, target]) => ({
      name,
      target,
      capacity: new Capacity(target),
      matched: this.totals.slice(),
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
    return this.blocks.map(({ name, target: { lutBits = null }, matched }) => ({
      name,
      lutBits,
      cuts: CUT_SIZES.map((inputs) => ({
        inputs,
        total: this.totals[inputs],
        matched: matched[inputs],
        share: this.totals[inputs] > 0 ? matched[inputs] / this.totals[inputs] : null,
        matchedPerBit: lutBits ? matched[inputs] / lutBits : null,
      })),
    }));
  }

  private count(table: TruthTable): void {
    const essential = table.select(table.support());
    this.totals[table.variables]++;
    for (const { capacity, matched } of this.blocks)
      if (capacity.shareOf(essential) !== undefined) matched[table.variables]++;
  }
}
