import { CIRCUITS } from './circuits.ts';
import { FIRST_CHARACTER } from './format.ts';
import { classify } from './npn.ts';

/** The table of circuits, as the kernel reads it. A design pays only for the functions that it has. */
export class Library {
  /** Class after class: each circuit's length and then its literals, as `format.ts` lists them; and at the end a 0. */
  readonly bytes: Uint8Array;
  private readonly starts: Map<number, number> = new Map();
  private readonly matches: Int32Array = new Int32Array(1 << 16);

  constructor() {
    const encoder = new TextEncoder();
    let text = '';
    for (const [least, circuits] of Object.entries(CIRCUITS)) {
      this.starts.set(Number(least), text.length);
      for (const circuit of [...circuits.split(' '), '']) {
        text += String.fromCharCode(FIRST_CHARACTER + circuit.length) + circuit;
      }
    }
    this.bytes = encoder.encode(text).map((character) => character - FIRST_CHARACTER);
  }

  /** As `classify`, but with the start of the class's circuits in the place of its least function. */
  matchOf(table: number): number {
    if (this.matches[table] === 0) {
      const found = classify(table);
      this.matches[table] = ((this.starts.get(found >> 13) ?? 0) << 13) | (found & 0x1fff);
    }
    return this.matches[table];
  }
}
