import { readFileSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location } from '@riffler/netlist';
import { installedFile } from './installation.ts';

/** A place in a stack trace, or in the message of a syntax error. */
const PLACE = /(?:^\s+at (?:async )?(?:.*? \()?|^ ?)((?:file:\/\/|\/|[A-Za-z]:[\\/]).*?):(\d+):\d+\)?$/gm;
/** Libraries that stand between riffler and a user's code. */
const MACHINERY = /[\\/]node_modules[\\/](jiti|zod|tapable)[\\/]/;

/** The innermost line of the user's own code on the way to an error, which may well have been thrown in riffler's. */
export function faultLocation(error: unknown): Location | undefined {
  if (!(error instanceof Error)) return undefined;
  const own = `${installedFile('dist')}${sep}`;
  for (const [, place, line] of `${error.message}\n${error.stack}`.matchAll(PLACE)) {
    const path = place.startsWith('file:') ? fileURLToPath(place) : place;
    if (!isAbsolute(path) || path.startsWith(own) || MACHINERY.test(path)) continue;
    return { file: relative('.', path), line: Number(line), text: lineOf(path, Number(line)) };
  }
  return undefined;
}

function lineOf(path: string, line: number): string | undefined {
  try {
    return readFileSync(path, 'utf8').split('\n')[line - 1];
  } catch {
    return undefined;
  }
}
