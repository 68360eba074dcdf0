import type { Context, InputFile } from '@riffler/core';
import {
  DesignError,
  MOST_ROWS,
  OPEN_STATE,
  patternsIntersect,
  type StateTable,
  type Transition,
} from '@riffler/netlist';

const MOST_COLUMNS = 4096;
const COUNTS: readonly string[] = ['.i', '.o', '.p', '.s'];
const NAMES: readonly string[] = ['.r', '.ilb', '.ob', '.model'];

interface Header {
  readonly words: readonly string[];
  readonly line: number;
}

/** A table, with the names that its file gives. */
export interface KissTable {
  readonly table: StateTable;
  readonly name: string | undefined;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

/** Reads a KISS2 state table line by line, from a file of its own or from within BLIF. */
export class KissParser {
  private readonly file: InputFile;
  private readonly context: Context;
  private readonly headers: Map<string, Header> = new Map();
  private readonly states: Map<string, number> = new Map();
  private readonly rows: Transition[] = [];
  private readonly rowLines: number[] = [];
  private ended: boolean = false;

  constructor(file: InputFile, context: Context) {
    this.file = file;
    this.context = context;
  }

  /** `words` are those of a line that is not blank, without its comment. */
  read(words: readonly string[], line: number): void {
    const [keyword, ...rest] = words;
    if (['.e', '.end', '.end_kiss'].includes(keyword)) this.ended = true;
    else if (this.ended) throw this.error('this line follows the end of the table', line);
    else if (COUNTS.includes(keyword) || NAMES.includes(keyword)) this.readHeader(keyword, rest, line);
    else if (!keyword.startsWith('.')) this.readRow(words, line);
    else if (keyword !== '.start_kiss') {
      throw this.error(`${keyword} is not a KISS2 keyword; if the table is inside BLIF, read the file as BLIF`, line);
    }
  }

  /** `line` is where the table starts. */
  finish(line: number): KissTable {
    const { rows, states } = this;
    if (states.size === 0) throw this.error('the state table has no state; expected .i, .o and rows', line);
    this.checkCount('.p', rows.length, 'rows');
    this.checkCount('.s', states.size, 'states');
    this.checkOverlaps();
    const named = this.headers.get('.r');
    const reset = named ? states.get(named.words[0]) : 0;
    if (reset === undefined) throw this.error(`no row has the reset state ${named?.words[0]}`, named?.line ?? line);
    const [inputCount, outputCount] = [rows[0].inputs.length, rows[0].outputs.length];
    const taken = new Set<string>();
    return {
      table: { inputCount, outputCount, states: [...states.keys()], reset, rows },
      name: this.headers.get('.model')?.words[0],
      inputs: this.namesOf('.ilb', inputCount, 'x', taken),
      outputs: this.namesOf('.ob', outputCount, 'z', taken),
    };
  }

  private readHeader(keyword: string, words: string[], line: number): void {
    const earlier = this.headers.get(keyword);
    if (earlier) throw this.error(`${keyword} was given already, on line ${earlier.line}`, line);
    if (COUNTS.includes(keyword) && !/^\d+$/.test(words.join(' ')))
      throw this.error(`expected a count after ${keyword}`, line);
    if ((keyword === '.i' || keyword === '.o') && Number(words[0]) > MOST_COLUMNS) {
      throw this.error(`the table has more than the limit of ${MOST_COLUMNS} inputs or outputs`, line);
    }
    if (keyword === '.r' && words.length !== 1) throw this.error('expected the name of one state after .r', line);
    this.headers.set(keyword, { words, line });
  }

  private readRow(words: readonly string[], line: number): void {
    const [inputCount, outputCount] = ['.i', '.o'].map((keyword) => {
      const header = this.headers.get(keyword);
      if (!header) throw this.error(`a row needs ${keyword} before it`, line);
      return Number(header.words[0]);
    });
    // A side with no ports has no column.
    const columns = [...(inputCount === 0 ? [''] : []), ...words, ...(outputCount === 0 ? [''] : [])];
    if (columns.length !== 4)
      throw this.error('expected the inputs, the present state, the next state and the outputs', line);
    const [inputs, from, to, outputs] = columns;
    for (const [pattern, count, side] of [
      [inputs, inputCount, 'inputs'],
      [outputs, outputCount, 'outputs'],
    ] as const) {
      if (pattern.length === count && /^[01-]*$/.test(pattern)) continue;
      throw this.error(`expected ${count} ${side}, each 0, 1 or -, not "${pattern}"`, line);
    }
    if (this.rows.length === MOST_ROWS)
      throw this.error(`the table has more than the limit of ${MOST_ROWS} rows`, line);
    this.rows.push({ inputs, from: this.stateOf(from), to: this.stateOf(to), outputs });
    this.rowLines.push(line);
  }

  private stateOf(name: string): number {
    if (name === '*' || name === '-' || name === 'ANY') return OPEN_STATE;
    if (!this.states.has(name)) this.states.set(name, this.states.size);
    return this.states.get(name) ?? OPEN_STATE;
  }

  private checkCount(keyword: string, count: number, what: string): void {
    const header = this.headers.get(keyword);
    if (!header || Number(header.words[0]) === count) return;
    this.context.warn(
      `${keyword} announces ${header.words[0]} ${what}, but there are ${count}`,
      this.file.locate(header.line),
    );
  }

  private checkOverlaps(): void {
    const { rows, rowLines } = this;
    for (const [later, b] of rows.entries()) {
      for (let earlier = 0; earlier < later; earlier++) {
        const a = rows[earlier];
        if (differ(a.from, b.from) || !patternsIntersect(a.inputs, b.inputs)) continue;
        if (!differ(a.to, b.to) && patternsIntersect(a.outputs, b.outputs)) continue;
        const overlap = `lines ${rowLines[earlier]} and ${rowLines[later]} apply to the same state and inputs`;
        throw this.error(
          `${overlap}, but differ in their ${differ(a.to, b.to) ? 'next state' : 'outputs'}`,
          rowLines[later],
        );
      }
    }
  }

  private namesOf(keyword: string, count: number, letter: string, taken: Set<string>): readonly string[] {
    const header = this.headers.get(keyword);
    const names = header?.words ?? Array.from({ length: count }, (_, column) => letter + column);
    const line = (header ?? this.headers.get('.ilb'))?.line ?? 1;
    if (names.length !== count) throw this.error(`there are ${names.length} names for ${count} columns`, line);
    for (const name of names) {
      if (taken.has(name)) throw this.error(`two columns are called ${name}; rename one`, line);
      taken.add(name);
    }
    return names;
  }

  private error(message: string, line: number): DesignError {
    return new DesignError(message, this.file.locate(line));
  }
}

function differ(a: number, b: number): boolean {
  return a !== b && a !== OPEN_STATE && b !== OPEN_STATE;
}
