import { decodeText, type InputFile } from '@riffler/core';
import { DesignError } from '@riffler/netlist';

const NEWLINE = 10;
const RETURN = 13;
const ZERO = 48;
const decoder = new TextDecoder();

/** Reads the lines and the packed numbers of an AIGER file. */
export class AigerScanner {
  /** The number of the line read last. */
  line: number = 0;
  /** Whether these are the file's own bytes, and not its decoded text. */
  readonly isRaw: boolean;
  private readonly file: InputFile;
  private readonly bytes: Uint8Array;
  private at: number = 0;
  private current: string | number = '';

  constructor(file: InputFile) {
    this.file = file;
    this.isRaw = /^aig\s/.test(decoder.decode(file.bytes.subarray(0, 8)));
    this.bytes = this.isRaw ? file.bytes : new TextEncoder().encode(file.text());
  }

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  error(message: string, line: number = this.line): DesignError {
    const raw = { file: this.file.path, line, text: line === this.line ? String(this.current) : undefined };
    return new DesignError(message, this.isRaw ? raw : this.file.locate(line));
  }

  /** The next line that is not blank, trimmed. */
  text(): string {
    do {
      const newline = this.bytes.indexOf(NEWLINE, this.at);
      const end = newline < 0 ? this.bytes.length : newline;
      this.current = decoder.decode(this.bytes.subarray(this.at, end)).trim();
      this.at = Math.min(end + 1, this.bytes.length);
      this.line++;
    } while (this.current === '' && this.remaining > 0);
    return this.current;
  }

  /** Whether the line read last ends in a carriage return and a line feed. */
  get endsInReturn(): boolean {
    return this.bytes[this.at - 2] === RETURN;
  }

  /** A line of `least` to `most` whole numbers, none above `largest`. */
  numbers(what: string, least: number, most: number, largest: number): number[] {
    if (this.remaining === 0) throw this.error(`the file ends where ${what} is due`);
    const plain = least === 1 ? this.plainNumber(largest) : -1;
    if (plain >= 0) return [plain];
    const words = this.text().split(/\s+/);
    if (words.length < least || words.length > most || !words.every((word) => /^\d+$/.test(word))) {
      throw this.error(`expected ${what}`);
    }
    const numbers = words.map(Number);
    if (numbers.some((number) => number > largest))
      throw this.error(`the header allows no number above ${largest} in ${what}`);
    return numbers;
  }

  /** Takes a line that holds one number and nothing else, as most do, without making a string of it. Otherwise gives -1. */
  private plainNumber(largest: number): number {
    const { bytes } = this;
    let value = 0;
    let end = this.at;
    for (; bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++) value = 10 * value + bytes[end] - ZERO;
    if (end === this.at || bytes[end] !== NEWLINE || value > largest) return -1;
    this.at = end + 1;
    this.line++;
    this.current = value;
    return value;
  }

  /** A number in groups of seven bits, lowest first. */
  packed(): number {
    let value = 0;
    for (let shift = 0; shift < 32 && this.at < this.bytes.length; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
      if (byte < 128) return value >>> 0;
    }
    throw this.error('the binary AND section is cut short or damaged', this.line + 1);
  }

  /** The next `count` bytes, or as many as are left. */
  take(count: number): Uint8Array {
    const bytes = this.bytes.subarray(this.at, this.at + count);
    this.at += bytes.length;
    return bytes;
  }

  /** The byte that is `offset` ahead. */
  peek(offset: number): number {
    return this.bytes[this.at + offset];
  }

  /** The rest of the file as text. */
  rest(): string {
    return decodeText(this.bytes.subarray(this.at));
  }
}
