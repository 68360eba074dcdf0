import { withRoom } from '@riffler/netlist';

const LINE_WIDTH = 100;
const encoder = new TextEncoder();

/** Builds a file in UTF-8. It is faster than joining strings, and not bound by their greatest length. */
export class ByteWriter {
  private bytes: Uint8Array;
  private end: number = 0;

  constructor(expectedBytes: number = 4096) {
    this.bytes = new Uint8Array(expectedBytes);
  }

  get length(): number {
    return this.end;
  }

  byte(value: number): void {
    if (this.end === this.bytes.length) this.bytes = withRoom(this.bytes, this.end + 1);
    this.bytes[this.end++] = value;
  }

  text(text: string): void {
    if (this.end + 3 * text.length > this.bytes.length) this.bytes = withRoom(this.bytes, this.end + 3 * text.length);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) {
        this.end += encoder.encodeInto(text.slice(at), this.bytes.subarray(this.end)).written;
        return;
      }
      this.bytes[this.end++] = code;
    }
  }

  /** A whole number from 0 to 2^31 - 1, in decimal. */
  integer(value: number): void {
    if (value >= 10) this.integer((value / 10) | 0);
    this.byte(48 + (value % 10));
  }

  /** A number in groups of seven bits, lowest first, as AIGER has it. */
  packed(value: number): void {
    let rest = value;
    for (; rest >= 128; rest >>>= 7) this.byte((rest & 127) | 128);
    this.byte(rest);
  }

  /** Writes again the bytes that were written from `start` to `end`. */
  repeat(start: number, end: number): void {
    if (this.end + end - start > this.bytes.length) this.bytes = withRoom(this.bytes, this.end + end - start);
    this.bytes.copyWithin(this.end, start, end);
    this.end += end - start;
  }

  line(text: string = ''): void {
    this.text(text);
    this.byte(10);
  }

  /** `head` and the words with blanks between them, and `lineBreak` wherever the line has grown long. */
  wrapped(head: string, words: Iterable<string>, lineBreak: string): void {
    let lineStart = this.end;
    this.text(head);
    for (const word of words) {
      if (this.end - lineStart > LINE_WIDTH) {
        this.text(lineBreak);
        lineStart = this.end;
      }
      this.text(' ');
      this.text(word);
    }
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.end);
  }
}
