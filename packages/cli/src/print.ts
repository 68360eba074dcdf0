import { STANDARD_STREAM } from '@riffler/core';
import { writeFiles } from '@riffler/host';
import { printable } from '@riffler/netlist';

/** Puts a result on standard output. Unlike `console.log`, it fails if the text cannot be written. */
export function print(text: string): Promise<void> {
  return writeFiles(new Map([[STANDARD_STREAM, new TextEncoder().encode(`${printable(text)}\n`)]]));
}
