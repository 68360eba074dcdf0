import type { Context, InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';

const MOST_COLUMNS = 1_000_000;

/** A row of the table, in the characters `0`, `1` and `-`, and among the outputs also `~`. */
export interface Row {
  readonly inputs: string;
  readonly outputs: string;
  readonly line: number;
}

/** One side of the table. */
export interface Columns {
  count?: number;
  names?: string[];
  /** The line of the names, or else of the count. */
  line: number;
}

const SYNONYMS: Readonly<Record<string, string>> = { 2: '-', x: '-', X: '-', 3: '0', 4: '1' };

/** A PLA file as it is written. */
export class Table {
  readonly inputs: Columns = { line: 1 };
  readonly outputs: Columns = { line: 1 };
  readonly rows: Row[] = [];
  type: string = 'fd';
  name: string;
  private readonly file: InputFile;
  private readonly context: Context;
  private line: number = 0;
  private promised: { readonly rows: number; readonly line: number } | undefined;
  /** A row or a list of names that goes on in the next line. */
  private openRow: { cells: string; readonly line: number } | undefined;
  private openNames: Columns | undefined;

  constructor(file: InputFile, context: Context) {
    this.file = file;
    this.context = context;
    this.name = file.stem;
    let ended = false;
    for (const raw of file.text().split('\n')) {
      this.line++;
      const comment = raw.indexOf('#');
      const text = (comment < 0 ? raw : raw.slice(0, comment)).trim().replace(/\\$/, '').trimEnd();
      if (text === '') continue;
      if (ended) {
        context.warn('the text after the end of the table is ignored', file.locate(this.line));
        break;
      }
      if (/^\.e(nd)?$/.test(text)) ended = true;
      else if (text.startsWith('.')) this.readKeyword(text.split(/\s+/));
      else if (!this.continuesNames(text)) this.readRow(text);
    }
    this.requireWholeRow();
    if (this.promised && this.promised.rows !== this.rows.length) {
      const message = `.p promises ${this.promised.rows} rows, but there are ${this.rows.length}`;
      context.warn(message, file.locate(this.promised.line));
    }
  }

  /** The number of inputs and of outputs. */
  get widths(): [number, number] {
    const [inputs, outputs] = [this.inputs, this.outputs].map(({ count, names }) => count ?? names?.length);
    if (inputs !== undefined && outputs !== undefined) return [inputs, outputs];
    throw this.error(
      `expected ${inputs === undefined ? '.i and the number of inputs' : '.o and the number of outputs'} before the rows`,
    );
  }

  private error(message: string, line: number = this.line): DesignError {
    return new DesignError(message, this.file.locate(line));
  }

  private readKeyword([keyword, ...words]: string[]): void {
    this.requireWholeRow();
    this.openNames = undefined;
    const columns = keyword.startsWith('.i') ? this.inputs : this.outputs;
    if (keyword === '.i' || keyword === '.o') {
      const count = this.numberOf(keyword, words);
      if (count > MOST_COLUMNS) throw this.error(`${count} columns are more than the limit of ${MOST_COLUMNS}`);
      if ((columns.count !== undefined || this.rows.length > 0) && count !== (columns.count ?? columns.names?.length)) {
        throw this.error(`${keyword} contradicts an earlier line`);
      }
      columns.count = count;
      if (!columns.names) columns.line = this.line;
    } else if (keyword === '.ilb' || keyword === '.ob') {
      if (this.rows.length > 0) columns.count ??= columns.names?.length;
      columns.names = (columns.names ?? []).concat(words);
      columns.line = this.line;
      this.openNames = columns;
    } else if (keyword === '.type') {
      if (!/^(f|fd|fr|fdr|r|dr)$/.test(words.join(' '))) throw this.error('the type is f, fd, fr, fdr, r or dr');
      this.type = words[0];
    } else if (keyword === '.p') this.promised = { rows: this.numberOf(keyword, words), line: this.line };
    else if (keyword === '.model' || keyword === '.name') this.name = words[0] ?? this.name;
    else if (keyword === '.phase' || keyword === '.pair') {
      this.context.warn(`${keyword} only steers Espresso, and is ignored`, this.file.locate(this.line));
    } else if (/^\.(mv|label|symbolic|symbolic-output|kiss)$/.test(keyword)) {
      throw this.error(`${keyword} belongs to a multiple-valued table; encode its variables in binary first`);
    } else throw this.error(`${keyword} is not a PLA keyword`);
  }

  private numberOf(keyword: string, words: string[]): number {
    if (!/^\d+$/.test(words.join(' '))) throw this.error(`expected a whole number after ${keyword}`);
    return Number(words[0]);
  }

  private continuesNames(text: string): boolean {
    const open = this.openNames;
    if (!open?.names || open.names.length >= (open.count ?? 0) || /^[-~|0-4\s]+$/.test(text)) return false;
    for (const name of text.split(/\s+/)) open.names.push(name);
    return true;
  }

  /** A row may go over several lines and have blanks anywhere, but ends with a line. */
  private readRow(text: string): void {
    const [inputs, outputs] = this.widths;
    const words = text.split(/[\s|]+/).filter(Boolean);
    const row = this.openRow ?? { cells: '', line: this.line };
    this.openNames = undefined;
    this.openRow = row;
    const stray = /[^-~0-4xX\s|]/.exec(text);
    if (stray) throw this.error(`a row holds 0, 1, - and ~, not "${stray[0]}"`);
    for (const word of words) {
      const straddles = words.length === 2 && row.cells.length < inputs && row.cells.length + word.length > inputs;
      row.cells += word;
      if (straddles || row.cells.length > inputs + outputs) this.requireWholeRow();
    }
    if (row.cells.length < inputs + outputs) return;
    // Espresso's manual has 3 for `~`, but its reader takes it for 0 among the outputs, and refuses it elsewhere.
    const cells = row.cells.replace(/[2-4xX]/g, (cell, at) => (cell === '3' && at < inputs ? '~' : SYNONYMS[cell]));
    if (cells.lastIndexOf('~', inputs - 1) >= 0 && inputs > 0)
      throw this.error('an input column holds 0, 1 or -, not ~');
    this.rows.push({ inputs: cells.slice(0, inputs), outputs: cells.slice(inputs), line: row.line });
    this.openRow = undefined;
  }

  private requireWholeRow(): void {
    if (!this.openRow) return;
    const [inputs, outputs] = this.widths;
    throw this.error(
      `expected a row of ${inputs} input and ${outputs} output columns, as .i and .o say`,
      this.openRow.line,
    );
  }
}
