import { withoutIgnoredInputs } from '@riffler/logic';
import type { TruthTable } from '@riffler/netlist';

/** LUTs F and G feeding a third, H. The XC4000 has `f` and `g` of 4 and an outside pin. */
export interface LutTreeBlock {
  readonly family: 'lut-tree';
  /** The number of inputs of F. */
  readonly f: number;
  /** The number of inputs of G. */
  readonly g: number;
  /** Whether H has a third input, from outside the block. */
  readonly outsidePin: boolean;
  /** Whether H may take outside signals in place of F and G, as in the XC4000E. This saves slots; no more functions fit. */
  readonly bypass?: boolean;
}

/** LUTs F and G feeding a multiplexer M, whose select comes from outside and picks F at 0. The XC5200 has `f` and `g` of 4. */
export interface LutMuxBlock {
  readonly family: 'lut-mux';
  /** The number of inputs of F. */
  readonly f: number;
  /** The number of inputs of G. */
  readonly g: number;
  /** Whether the select may also pick F at 1. It matters only when the LUTs differ in size. */
  readonly invertibleSelect?: boolean;
  /** The most distinct signals that F and G may read between them. In the XC3000's FGM mode it is 4, feedback aside. */
  readonly maxLutInputs?: number;
}

/** A logic block of either family. The output of F or of G can also leave the block directly. */
export type BlockShape = LutTreeBlock | LutMuxBlock;

export type SlotName = 'F' | 'G' | 'H' | 'M';

/** One programmed LUT or multiplexer. A table of one input may be a mere wire. */
export interface MatchedSlot {
  /** `F` and `G` read variables alone; `H` and `M` may also read those two. */
  readonly slot: SlotName;
  readonly table: TruthTable;
  /** What drives each variable of `table`: a variable of the matched function, or an earlier slot. */
  readonly inputs: readonly (number | SlotName)[];
}

/** The slots that a function uses, each after those it reads. The last one gives the function. */
export type BlockMatch = readonly MatchedSlot[];

/** A slot that reads only variables of the function, and of those only the ones it needs. */
export function leafSlot(slot: SlotName, table: TruthTable, inputs: readonly number[]): MatchedSlot {
  return { slot, ...withoutIgnoredInputs(table, inputs) };
}
