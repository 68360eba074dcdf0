import { ConfigError, suggest } from '@riffler/core';
import type { Comparison } from '../comparison.ts';
import { writeCsv } from './csv.ts';
import { writeHtml } from './html.ts';
import { writeMarkdown, writeText } from './text.ts';

/** A file always says how its figures were made. A summary on the screen need not. */
export type Writer = (comparison: Comparison, isFile: boolean) => string;

const WRITERS: ReadonlyMap<string, Writer> = new Map<string, Writer>([
  ['txt', writeText],
  ['csv', writeCsv],
  ['json', (comparison) => `${JSON.stringify(comparison, null, 2)}\n`],
  ['md', writeMarkdown],
  ['html', writeHtml],
]);

/** `source` is the flag or the file that asks for the format. */
export function writerOf(format: string, source: string): Writer {
  const writer = WRITERS.get(format.toLowerCase());
  if (writer) return writer;
  throw new ConfigError(`${source}: unknown format "${format}"; ${suggest(format, [...WRITERS.keys()])}`);
}
