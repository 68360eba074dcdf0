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

export const retimingWitness: Annotation<RetimingWitness> = new Annotation('retimingWitness', 'logic');

/** What always holds the same value as a register: the register at this position, perhaps itself, or a constant. */
export type RegisterLeader = number | 'zero' | 'one';

/** Positions are those in the design that the plugin was given. */
export interface RemovalWitness {
  readonly leaders: readonly RegisterLeader[];
  /** For each register of the result, the one that it was. The other leaders are not read. */
  readonly kept: readonly number[];
}

export const removalWitness: Annotation<RemovalWitness> = new Annotation('removalWitness', 'logic');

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

export const encodingWitness: Annotation<EncodingWitness> = new Annotation('encodingWitness', 'logic');
