import { type BlockCapacity, formedBlocks, type Target } from '@riffler/core';
import { type Design, type Network, TruthTable, withLogic } from '@riffler/netlist';
import type { LutTreeBlock } from '../matching/block.ts';
import { BlockMatcher } from '../matching/matcher.ts';
import { type BlockReplacement, replaceLuts } from '../packing/replace-luts.ts';

/** The share of a block that a function takes, by its number of slots: Cong and Hwang's estimates for the XC4000. */
const SHARES: readonly number[] = [0, 0.4, 0.6, 1];

/** What one block of a target holds. A target that does not say holds one LUT. */
export class BlockFitter {
  readonly lutSize: number;
  /** No wider function fits. */
  readonly maxInputs: number;
  /** Every function of this many inputs takes a single slot. */
  readonly slotInputs: number;
  /** The block's shape, if it is two LUTs that feed a third. */
  readonly tree: LutTreeBlock | undefined;
  private readonly block: BlockCapacity | undefined;

  constructor({ lutSize, block }: Target) {
    this.lutSize = lutSize;
    this.block = block;
    this.tree = block instanceof BlockMatcher && block.shape.family === 'lut-tree' ? block.shape : undefined;
    this.maxInputs = Math.min(Math.max(lutSize, block?.maxInputs ?? 0), TruthTable.MAX_VARIABLES);
    let width = lutSize;
    const conjunction = (): TruthTable => TruthTable.from(width, (minterm) => minterm === (1 << width) - 1);
    while (block && width > 1 && block.match(conjunction())?.length !== 1) width--;
    this.slotInputs = width;
  }

  /** The part of a block that `table` takes, or `undefined` if it does not fit one. */
  shareOf(table: TruthTable): number | undefined {
    if (table.variables <= this.slotInputs) return SHARES[1];
    const slots = this.slotsOf(table);
    if (slots) return SHARES[slots.length] ?? 1;
    return table.variables <= this.lutSize ? 1 : undefined;
  }

  /** No circuit of LUTs and blocks that reads this many signals takes less. */
  leastArea(inputs: number): number {
    const perInput = Math.min(
      SHARES[1] / (this.slotInputs - 1),
      this.block ? SHARES[2] / (this.slotInputs + 1) : 1,
      1 / (this.maxInputs - 1),
    );
    return Math.max(SHARES[1], (inputs - 1) * perInput);
  }

  /** The design with `network` as its logic. Its nodes of more than K inputs, which must fit, become `formedBlocks`. */
  formBlocks(design: Design, network: Network): Design {
    const replacements = new Map<number, BlockReplacement>();
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      const slots = network.faninCount(node) > this.lutSize && this.slotsOf(network.table(node));
      if (slots) replacements.set(node, { leaves: network.fanins(node), slots });
    }
    const { network: luts, added } = replaceLuts({ network, groups: [] }, replacements);
    return formedBlocks.set(withLogic(design, luts), added);
  }

  /** A user's K may be less than the block's own LUTs. */
  private slotsOf(table: TruthTable): BlockReplacement['slots'] | undefined {
    const slots = this.block?.match(table);
    return slots?.every(({ inputs }) => inputs.length <= this.lutSize) ? slots : undefined;
  }
}

/** The share of a block that a function in one slot takes. */
export const SLOT_SHARE: number = SHARES[1];
