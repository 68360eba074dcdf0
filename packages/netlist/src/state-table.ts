import { Annotation } from './annotation.ts';

/** As a present state, every state; as a next state, one that is not specified. */
export const OPEN_STATE: number = -1;

/** The most rows that a table may have, as rows are compared in pairs. */
export const MOST_ROWS: number = 20_000;

/** A transition. `inputs` and `outputs` have a 0, a 1 or a `-` for each port. */
export interface Transition {
  readonly inputs: string;
  readonly from: number;
  readonly to: number;
  readonly outputs: string;
}

/** A Mealy machine. Rows may overlap where they agree, and what no row says is not specified. */
export interface StateTable {
  readonly inputCount: number;
  readonly outputCount: number;
  readonly states: readonly string[];
  readonly reset: number;
  readonly rows: readonly Transition[];
}

/** What a design is to do at its ports, which stays true whatever becomes of its registers. */
export interface Machine {
  readonly specification: StateTable;
  /** A table that does all that the specification asks, perhaps with fewer states. */
  readonly table: StateTable;
  /** For each state of `table`, the states of the specification that it stands for. */
  readonly members: readonly (readonly number[])[];
}

/** The state table that a design was read or extracted from. */
export const stateMachine: Annotation<Machine> = new Annotation('stateMachine', 'design');

/** The machine that is its own specification. The table is frozen, since a proof will rest on it. */
export function machineOfTable(table: StateTable): Machine {
  for (const part of [table, table.states, table.rows, ...table.rows]) Object.freeze(part);
  return Object.freeze({ specification: table, table, members: table.states.map((_, state) => [state]) });
}

/** Whether two patterns of 0, 1 and `-` have a vector in common. */
export function patternsIntersect(a: string, b: string): boolean {
  // Of the three characters, only 0 and 1 differ in just the lowest bit.
  for (let at = 0; at < a.length; at++) if ((a.charCodeAt(at) ^ b.charCodeAt(at)) === 1) return false;
  return true;
}

/** The rows that apply in each state. */
export function rowsByState({ states, rows }: StateTable): Transition[][] {
  const found: Transition[][] = states.map(() => []);
  for (const row of rows) for (const own of row.from === OPEN_STATE ? found : [found[row.from]]) own.push(row);
  return found;
}
