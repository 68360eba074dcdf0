import { mintermOf } from '@riffler/logic';
import { TruthTable } from '@riffler/netlist';
import { membersOf, subsetsOfSize } from '@riffler/solvers';
import { type BlockMatch, type LutTreeBlock, leafSlot, type MatchedSlot } from './block.ts';
import { Feeder } from './feeder.ts';
import { solveRootLut } from './root-lut.ts';

/**
 * Matches functions that depend on all their variables, and are too wide for F or G alone, to two LUTs into a third.
 * Cong and Hwang's configurations A to D differ only in which LUTs also read the outside pin, so one search over the
 * wirings covers them all. A spare input never hurts, so only wirings that fill the LUTs are tried.
 */
export class LutTreeSearch {
  readonly maxVariables: number;
  private readonly block: LutTreeBlock;
  private readonly pins: number;
  private readonly f: Feeder;
  private readonly g: Feeder;
  private readonly subsetLists = new Map<number, readonly number[]>();

  constructor(block: LutTreeBlock) {
    this.block = block;
    this.pins = block.outsidePin ? 1 : 0;
    this.maxVariables = Math.min(block.f + block.g + this.pins, TruthTable.MAX_VARIABLES);
    this.f = new Feeder(this.maxVariables);
    this.g = new Feeder(this.maxVariables);
  }

  match(table: TruthTable): BlockMatch | undefined {
    const { block, pins } = this;
    if (block.bypass && table.variables <= pins + 2) return [leafSlot('H', table, table.support())];
    for (let direct = 1; direct <= pins + 1; direct++) {
      const match =
        this.matchOneFeeder(table, 'F', block.f, direct) ??
        (block.g > block.f ? this.matchOneFeeder(table, 'G', block.g, direct) : undefined);
      if (match) return direct > pins && !block.bypass ? throughWire(match) : match;
    }
    return this.matchTwoFeeders(table);
  }

  /** H reads one LUT, of `size` inputs, and `directCount` variables. */
  private matchOneFeeder(
    table: TruthTable,
    slot: 'F' | 'G',
    size: number,
    directCount: number,
  ): BlockMatch | undefined {
    const { f: feeder } = this;
    const all = (1 << table.variables) - 1;
    const spare = size - (table.variables - directCount);
    if (spare < 0) return undefined;
    for (const direct of this.subsets(all, directCount)) {
      for (const shared of this.subsets(direct, spare)) {
        if (!feeder.tryInputs(table.words, all & ~direct, shared)) continue;
        const variables = membersOf(direct);
        const root = TruthTable.from(1 + directCount, (assignment) => {
          const base = mintermOf(assignment >> 1, variables);
          return table.get(assignment & 1 ? base | feeder.second[base & shared] : base);
        });
        feeder.polarity.fill(0, 0, shared + 1);
        return [feeder.toSlot(slot, table.words), { slot: 'H', table: root, inputs: [slot, ...variables] }];
      }
    }
    return undefined;
  }

  /** G and the pin read all but F's own inputs: first with the pin apart from G, then with it bridged to G. */
  private matchTwoFeeders(table: TruthTable): BlockMatch | undefined {
    const { block } = this;
    const all = (1 << table.variables) - 1;
    for (let others = block.g + this.pins; others >= block.g; others--) {
      const ownCount = table.variables - others;
      for (const own of this.subsets(all, ownCount)) {
        for (const shared of this.subsets(all & ~own, block.f - ownCount)) {
          const match = this.f.tryInputs(table.words, own, shared) && this.completeF(table, others === block.g);
          if (match) return match;
        }
      }
    }
    return undefined;
  }

  /** With F wired, each choice of the pin fixes the inputs of G. */
  private completeF(table: TruthTable, pinFeedsG: boolean): BlockMatch | undefined {
    const { f, g } = this;
    const others = ((1 << table.variables) - 1) & ~f.own;
    for (const pin of this.subsets(others, this.pins)) {
      const inputs = pinFeedsG ? others : others & ~pin;
      const shared = inputs & (f.shared | pin);
      const root = g.tryInputs(table.words, inputs & ~shared, shared) && solveRootLut(table, f, g, pin);
      if (!root) continue;
      const support = root.support();
      const sources = ['F', 'G', 31 - Math.clz32(pin)] as const;
      return [
        f.toSlot('F', table.words),
        g.toSlot('G', table.words),
        { slot: 'H', table: root.select(support), inputs: support.map((input) => sources[input]) },
      ];
    }
    return undefined;
  }

  private subsets(members: number, size: number): readonly number[] {
    const key = (size << TruthTable.MAX_VARIABLES) | members;
    let subsets = this.subsetLists.get(key);
    if (!subsets) {
      subsets = subsetsOfSize(members, size);
      this.subsetLists.set(key, subsets);
    }
    return subsets;
  }
}

/** Routes the first variable that H reads through the LUT that is still free. */
function throughWire([feeder, root]: BlockMatch): BlockMatch {
  const slot = feeder.slot === 'F' ? 'G' : 'F';
  const wire: MatchedSlot = { slot, table: TruthTable.variable(1, 0), inputs: [root.inputs[1]] };
  return [feeder, wire, { ...root, inputs: root.inputs.map((input, at) => (at === 1 ? slot : input)) }];
}
