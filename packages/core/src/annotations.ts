import { Annotation, type Logic } from '@riffler/netlist';

/** A logic block of the target. */
export interface Block {
  readonly name: string;
  /** The node in each slot that is used. */
  readonly luts: Readonly<Record<string, number>>;
  /** Positions in `design.registers`. */
  readonly registers: readonly number[];
  /** Positions in `design.boxes` of the primitives that are part of the block, such as a carry. */
  readonly boxes?: readonly number[];
  /** The larger unit that holds the block, such as a LAB. */
  readonly group?: string;
}

/** The blocks of a packed design, which hold each LUT and register once. Without it, each LUT is a block. */
export const packing: Annotation<readonly Block[]> = new Annotation('packing', 'logic');

/** LUTs that a mapper has put in one block, by slot. A packer keeps them together. */
export const formedBlocks: Annotation<readonly Block['luts'][]> = new Annotation('formedBlocks', 'logic');

/** Where in the subject graph each LUT of a structural mapping came from. */
export interface StructuralCover {
  readonly subject: Logic;
  /** Subject node `n` has the cut `leaves[n * width ..]` of `sizes[n]` nodes. A LUT may ignore some of them. */
  readonly width: number;
  readonly sizes: Uint8Array;
  readonly leaves: Int32Array;
  /** What each node of the mapped network computes: a subject node as a literal, or -1 for a constant. */
  readonly roots: Int32Array;
}

/** The cover that a mapper made its LUTs from, which makes their proof quick. */
export const structuralCover: Annotation<StructuralCover> = new Annotation('structuralCover', 'logic');

/** When input ports and registers settle, by name, in LUT levels. The others settle at 0. */
export const arrivalTimes: Annotation<ReadonlyMap<string, number>> = new Annotation('arrivalTimes', 'design');

/** How many LUT levels before its data a register needs its enable, and its synchronous set or reset. */
export const controlDelay: Annotation<number> = new Annotation('controlDelay', 'design');

/** The positions in `design.registers` of those that hold the complement of what they held before `legalize`. */
export const invertedRegisters: Annotation<readonly number[]> = new Annotation('invertedRegisters', 'design');

/** The design was elaborated from a hardware description language, which has already merged and removed registers. */
export const elaborated: Annotation<true> = new Annotation('elaborated', 'design');

/** The design says something that only one plugin's format can. `loss` is the warning when another netlist is written. */
export const formatSpecific: Annotation<{ readonly plugin: string; readonly loss: string }> = new Annotation(
  'formatSpecific',
  'design',
);
