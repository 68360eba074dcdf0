import type { InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const BACKSLASH = 92;

/** Splits a file into statements of words, leaving out comments and joining continued lines. */
export class Lines {
  readonly file: InputFile;
  /** The current statement. */
  words: string[] = [];
  /** The line on which it starts. */
  line: number = 0;
  private readonly text: string;
  private at: number = 0;
  private lineAhead: number = 1;

  constructor(file: InputFile) {
    this.file = file;
    // Text from a web page has no-break spaces for blanks.
    this.text = file.text().replaceAll('\u00a0', ' ');
  }

  /** Moves to the next statement. At the end of the file it has no words. */
  advance(): void {
    const { text } = this;
    const words: string[] = [];
    let continued = false;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) {
        this.at++;
        this.lineAhead++;
        if (words.length > 0 && !continued) break;
        continued = false;
      } else if (code <= SPACE) this.at++;
      else if (code === HASH) this.at = this.lineEnd();
      else {
        if (words.length === 0) this.line = this.lineAhead;
        const start = this.at;
        const isValue = code === QUOTE && (words[0] === '.param' || words[0] === '.attr');
        this.at = isValue ? this.stringEnd() : this.wordEnd();
        continued = text.charCodeAt(this.at - 1) === BACKSLASH && this.restIsBlank();
        const end = continued ? this.at - 1 : this.at;
        if (end > start) words.push(text.slice(start, end));
      }
    }
    this.words = words;
  }

  error(message: string): DesignError {
    return new DesignError(message, this.file.locate(this.line));
  }

  private lineEnd(): number {
    const end = this.text.indexOf('\n', this.at);
    return end < 0 ? this.text.length : end;
  }

  private wordEnd(): number {
    const { text } = this;
    let end = this.at + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= SPACE || code === HASH) break;
    }
    return end;
  }

  private stringEnd(): number {
    const lineEnd = this.lineEnd();
    for (let at = this.at + 1; at < lineEnd; at++) {
      if (this.text.charCodeAt(at) === QUOTE) return at + 1;
      if (this.text.charCodeAt(at) === BACKSLASH) at++;
    }
    throw this.error('the string has no closing quote');
  }

  private restIsBlank(): boolean {
    for (let at = this.at; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === NEWLINE || code === HASH) break;
      if (code > SPACE) return false;
    }
    return true;
  }
}
