import type { InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';

const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['~', '!'],
  ['&', '*'],
  ['|', '+'],
]);

/** Steps through the names, constants and operators of a file. */
export class Tokens {
  /** `name`, `end`, or else the constant or operator itself. */
  kind: string = '';
  text: string = '';
  line: number = 1;
  private readonly file: InputFile;
  /** Blanks or a comment; a line feed; a quoted name; a plain name; any other character. */
  private readonly pattern: RegExp = /([^\S\n]+|#[^\n]*)|(\n)|"([^"\n]+)"|([^\s#"!~'*&^+|()=;][^\s#"!'*&^+|()=;]*)|./sy;
  private lineAhead: number = 1;

  constructor(file: InputFile) {
    this.file = file;
    this.advance();
  }

  advance(): void {
    if (this.kind === 'end') return;
    const text = this.file.text();
    for (let match = this.pattern.exec(text); match; match = this.pattern.exec(text)) {
      const [whole, blank, newline, quoted, plain] = match;
      if (newline) this.lineAhead++;
      if (newline || blank) continue;
      const isName = quoted !== undefined || (plain !== undefined && plain !== '0' && plain !== '1');
      this.kind = isName ? 'name' : (SYNONYMS.get(whole) ?? whole);
      this.text = quoted ?? whole;
      this.line = this.lineAhead;
      return;
    }
    this.kind = 'end';
  }

  /** Steps over a token of this kind, and returns its text. */
  take(kind: string, expected: string): string {
    const { text } = this;
    if (this.kind !== kind) throw this.unexpected(expected);
    this.advance();
    return text;
  }

  unexpected(expected: string): DesignError {
    return this.error(
      `expected ${expected}, but found ${this.kind === 'end' ? 'the end of the file' : `"${this.text}"`}`,
    );
  }

  error(message: string): DesignError {
    return new DesignError(message, this.file.locate(this.line));
  }
}
