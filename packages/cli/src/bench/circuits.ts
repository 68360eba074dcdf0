import { readdirSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { ConfigError } from '@riffler/core';
import { catalogue, describePlugin, onFile } from '@riffler/host';
import { namesOf } from './columns.ts';
import { DIGEST_LENGTH, sha256OfFile } from './digests.ts';

export interface Circuit {
  readonly name: string;
  readonly path: string;
  readonly digest: string;
  readonly sha256: string;
}

/** In a folder, these are more often headers, configs and results than circuits. */
const DOUBTFUL = ['json', 'vh', 'svh'];

/** The files given, and the readable ones directly in the folders given. */
export async function findCircuits(given: readonly string[]): Promise<Circuit[]> {
  const extensions = await readableExtensions();
  const isCircuit = (name: string): boolean =>
    extensions.includes(/\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '');
  const found = given.flatMap((path) =>
    onFile(path, 'read', () => {
      const status = statSync(path);
      if (status.isFile()) return [normalize(path)];
      if (!status.isDirectory()) throw new ConfigError('is neither a file nor a folder', { file: path });
      const names = readdirSync(path).filter((name) => !name.startsWith('.') && isCircuit(name));
      if (names.length === 0) throw new ConfigError(`holds no file of type ${extensions.join(', ')}`, { file: path });
      return names.sort().map((name) => join(path, name));
    }),
  );
  const paths = [...new Set(found)];
  return namesOf(paths).map((name, index) => {
    const [path, sha256] = [paths[index], sha256OfFile(paths[index])];
    return { name, path, digest: sha256.slice(0, DIGEST_LENGTH), sha256 };
  });
}

async function readableExtensions(): Promise<string[]> {
  const readable: string[] = [];
  for (const { kind, load, extensions } of catalogue.values()) {
    if (kind === 'format' && describePlugin((await load()).default).stages.includes('input'))
      readable.push(...extensions);
  }
  return readable.filter((extension) => !DOUBTFUL.includes(extension));
}
