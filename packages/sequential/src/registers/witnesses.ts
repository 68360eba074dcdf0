import { Annotation, type Design, type StateTable } from '@riffler/netlist';

// What a sequential plugin leaves on its result, so that the step can be proved. None of it is taken on trust.

/** The plugin's input equals `source` register by register, as `retimed` equals its result. */
export interface RetimingWitness {
  readonly source: Design;
  /** The LUTs of `source`, with the same pins in the same order, and with the registers moved. */
  readonly retimed: Design;
  /** For each node of `retimed`, its node in `source`; -1 for a register that has no fixed partner. */
  readonly origins: Int32Array;
  /** For each node of `source`, how many registers moved from its output to its inputs. */
  readonly lags: Int32Array;
}

/** Leave this on the result of moving registers. */
export const retimingWitness: Annotation<RetimingWitness> = new Annotation('retimingWitness', 'logic');

/** Nodes are those of `toAig` of the logic that the plugin was given, and positions those of that design's registers. */
export interface CorrespondenceWitness {
  /** The start value that each register was taken to have. Nothing was assumed of one that has none. */
  readonly starts: readonly (0 | 1 | undefined)[];
  /** For each node, the literal of the first that it always equals. These equalities are inductive. */
  readonly leaders: Int32Array;
  /** For each node, its leader if that took its place, or else its own literal. */
  readonly replacements: Int32Array;
  /** For each register of the result, the one that it was. The others are replaced, or not read. */
  readonly kept: readonly number[];
}

/** Leave this on the result of merging equal registers or signals. */
export const correspondenceWitness: Annotation<CorrespondenceWitness> = new Annotation(
  'correspondenceWitness',
  'logic',
);

/** For each state of a table, the register values that stand for it: a 0 or a 1 for each register. */
export type StateCodes = readonly (readonly string[])[];

/** The result does what `specification` says. */
export interface EncodingWitness {
  /** The table that the source was read from, or one that was extracted and leaves nothing open. */
  readonly specification: StateTable;
  readonly codes: StateCodes;
  /** If the table has just been extracted, its codes in the design that the plugin was given. */
  readonly givenCodes: StateCodes | undefined;
}

/** Leave this on the result of encoding a state machine. */
export const encodingWitness: Annotation<EncodingWitness> = new Annotation('encodingWitness', 'logic');
