import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { ConfigError, messageOf } from 'riffler/core';
import type { Store } from './checkpoint.ts';

/** A file that is replaced whole, so that a kill at any moment leaves a checkpoint that can be read. */
export function checkpointFile(directory: string, name: string): Store {
  const path = relative('.', resolve(directory, name));
  const trying = <Value>(doing: string, work: () => Value): Value => {
    try {
      return work();
    } catch (error) {
      throw new ConfigError(`cannot be ${doing}: ${messageOf(error)}`, { file: path });
    }
  };
  return {
    path,
    read: () => trying('read', () => (existsSync(path) ? readFileSync(path, 'utf8') : undefined)),
    write: (text) =>
      trying('written', () => {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(`${path}.draft`, text, { flush: true });
        renameSync(`${path}.draft`, path);
      }),
  };
}
