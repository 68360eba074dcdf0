import type { ByteWriter } from 'riffler/formats';

/** One statement, continued over as many lines as it needs. */
export function writeList(writer: ByteWriter, keyword: string, words: Iterable<string>): void {
  writer.wrapped(keyword, words, ' \\\n');
  writer.line();
}
