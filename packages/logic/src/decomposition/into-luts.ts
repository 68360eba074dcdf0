import { countBits, type Random, type TruthTable } from '@riffler/netlist';
import { bitsFor, membersOf, subsetsOfSize } from '@riffler/solvers';
import { ColumnCounter } from './column-counter.ts';
import { columnClasses } from './columns.ts';
import { decomposeNonDisjoint } from './decompose.ts';
import { type Subfunction, withoutIgnoredInputs } from './subfunction.ts';

/** What a decomposition into LUTs must keep to. Times are in LUT levels. */
export interface LutBudget {
  /** When each variable settles. */
  readonly arrivals: readonly number[];
  /** By when the result must. */
  readonly deadline: number;
  readonly luts: number;
}

/** A bound set and how to encode it. */
interface Step {
  readonly bound: readonly number[];
  readonly shared: readonly number[];
  readonly encoders: number;
  readonly cost: number;
}

interface CodeLimits {
  readonly minBits: number;
  readonly maxBits: number;
  readonly maxEncoders: number;
  /** The encoders that this step and the later ones may take. */
  readonly spare: number;
  readonly ceiling: number;
}

/** The most bits of a code, so that a set of column classes fits a word. */
const MAX_BITS = 5;
/** The same for a step that leaves more to do. Larger codes are slow to screen and seldom pay. */
const MAX_INTERIM_BITS = 2;

/** Splits functions of up to 16 variables into LUTs by a greedy series of disjoint and non-disjoint decompositions. */
export class LutDecomposer {
  private readonly lutSize: number;
  private readonly random: Random | undefined;
  private readonly subsets: Map<number, readonly (readonly number[])[]> = new Map();
  private readonly counter: ColumnCounter = new ColumnCounter();
  private readonly cells: Int32Array;

  /** With `random`, chance decides between steps that take equally many LUTs; without it, fewer wires do. */
  constructor(lutSize: number, random?: Random) {
    this.lutSize = lutSize;
    this.random = random;
    this.cells = new Int32Array(1 << lutSize);
  }

  /**
   * LUTs of which the last gives `table`, if it finds any within the budget. Input `table.variables + i` of a LUT is
   * LUT `i` of the list.
   */
  decompose(table: TruthTable, { arrivals, deadline, luts: most }: LutBudget): Subfunction[] | undefined {
    const luts: Subfunction[] = [];
    const times = [...arrivals];
    let rest = withoutIgnoredInputs(table, membersOf((1 << table.variables) - 1));
    if (rest.inputs.some((input) => times[input] + 1 > deadline)) return undefined;
    while (rest.inputs.length > this.lutSize) {
      const { inputs } = rest;
      const slacks = inputs.map((input) => deadline - 2 - times[input]);
      const step = this.bestStep(rest.table, slacks, most - luts.length - 1);
      const split = step && decomposeNonDisjoint(rest.table, step.bound, step.shared, step.encoders);
      if (!split) return undefined;
      const codes = split.encoders.map((encoder) => {
        const fanins = encoder.inputs.map((variable) => inputs[variable]);
        luts.push({ table: encoder.table, inputs: fanins });
        return times.push(1 + Math.max(...fanins.map((input) => times[input]))) - 1;
      });
      rest = { table: split.composition, inputs: [...codes, ...split.direct.map((variable) => inputs[variable])] };
    }
    return [...luts, rest];
  }

  /** `slacks` says how much later each variable could be and still pass through two LUTs; `spare` bounds encoders. */
  private bestStep(table: TruthTable, slacks: readonly number[], spare: number): Step | undefined {
    const { lutSize } = this;
    const excess = table.variables - lutSize;
    const early = slacks.reduce((set, slack, variable) => (slack >= 0 ? set | (1 << variable) : set), 0);
    const rootPins = lutSize - (table.variables - countBits(early));
    if (spare < 1 || rootPins < 1) return undefined;
    const leastSaving = Math.max(1, excess - (spare - 1) * (lutSize - 1));
    let best: Step | undefined;
    this.counter.load(table);
    for (let size = Math.min(lutSize, countBits(early)); size > leastSaving; size--) {
      if (best && estimate(1, excess - size + 1) > best.cost) break;
      const maxBits = Math.min(size - leastSaving, Math.max(size - excess, MAX_INTERIM_BITS), MAX_BITS);
      for (const bound of this.subsetsOf(early, size)) {
        let slack = 8;
        for (const variable of bound) slack = Math.min(slack, slacks[variable]);
        const tieBreak = this.random ? 0.1 * this.random.fraction() : 0.001 * size + 0.01 * (8 - slack);
        const ceiling = best ? best.cost - tieBreak : Number.POSITIVE_INFINITY;
        if (estimate(1, excess - size + 1) >= ceiling) continue;
        const minBits = bitsFor(this.counter.count(bound, 1 << maxBits));
        if (minBits > maxBits) continue;
        const maxEncoders = Math.min(minBits, spare, slack < 1 ? rootPins : spare);
        const step = this.encode(table, bound, { minBits, maxBits, maxEncoders, spare, ceiling });
        if (step) best = { ...step, cost: step.cost + tieBreak };
      }
    }
    return best;
  }

  /** The cheapest code for a bound set, of encoders and shared variables, if one costs less than the ceiling. */
  private encode(table: TruthTable, bound: readonly number[], limits: CodeLimits): Step | undefined {
    let best: Step | undefined;
    let classOf: readonly number[] | undefined;
    for (let encoders = 1; encoders <= limits.maxEncoders; encoders++) {
      for (let bits = limits.minBits; bits <= limits.maxBits; bits++) {
        const left = table.variables - this.lutSize - bound.length + bits;
        const cost = estimate(encoders, left) + 0.001 * bits;
        if (cost >= (best?.cost ?? limits.ceiling) || left > (limits.spare - encoders) * (this.lutSize - 1)) break;
        classOf ??= columnClasses(table, bound)?.classOf ?? [];
        const shared = bits === encoders ? [] : this.findShared(classOf, bound.length, bits - encoders, encoders);
        if (shared) best = { bound, shared: shared.map((place) => bound[place]), encoders, cost };
      }
    }
    return best;
  }

  /** `count` places in the bound set such that, whatever their values, `encoders` bits tell the classes apart. */
  private findShared(
    classOf: readonly number[],
    size: number,
    count: number,
    encoders: number,
  ): readonly number[] | undefined {
    const { cells } = this;
    return this.subsetsOf((1 << size) - 1, count).find((places) => {
      let mask = 0;
      for (const place of places) mask |= 1 << place;
      cells.fill(0, 0, mask + 1);
      for (let assignment = 0; assignment < classOf.length; assignment++) {
        cells[assignment & mask] |= 1 << classOf[assignment];
        if (countBits(cells[assignment & mask]) > 1 << encoders) return false;
      }
      return true;
    });
  }

  private subsetsOf(members: number, size: number): readonly (readonly number[])[] {
    const key = 16 * members + size;
    const subsets = this.subsets.get(key) ?? subsetsOfSize(members, size).map(membersOf);
    // Only sets without gaps are kept: there are few of them, and callers that list late variables last ask for no others.
    if ((members & (members + 1)) === 0) this.subsets.set(key, subsets);
    return subsets;
  }
}

/** The LUTs that a step takes, and a guess at those for the `left` variables by which the rest is still too wide. */
function estimate(encoders: number, left: number): number {
  return left > 0 ? encoders + 0.6 + 0.4 * left : encoders;
}
