import { decodeText } from '@riffler/core';
import { readFile } from '@riffler/host';

/** The text of a file that the command line reads itself, in any encoding that a netlist may have. */
export async function readText(path: string): Promise<string> {
  const { contents } = await readFile(path);
  return typeof contents === 'string' ? contents : decodeText(contents);
}
