import { lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigError, messageOf, suggest } from '@riffler/core';
import { CONFIG_FILES, DEFAULT_PRESET, PRESET_NAMES } from '@riffler/host';
import { PLUGIN_KINDS } from './kinds.ts';
import { pluginPackage } from './plugin-package.ts';
import { findSchema, schemaLine } from './schema-line.ts';
import { packRunningCopy, TARBALL } from './tarball.ts';

const CONFIG_FILE = 'riffler.config.yaml';

const STARTER_CONFIG = `# riffler run reads this file. Flags override it, and paths are relative to it.
extends: ${DEFAULT_PRESET} # the presets are ${PRESET_NAMES}
target: lut # riffler plugins lists the targets, the algorithms and the formats
# k: 6
# input: design.v
output: build/mapped.blif
`;

/** Writes a starter config, or with `kind` a plugin package, and returns what to tell the user. */
export async function scaffold(folder: string, kind: string | undefined): Promise<string> {
  const traits = kind === undefined ? undefined : PLUGIN_KINDS.get(kind);
  if (kind !== undefined && !traits) {
    throw new ConfigError(`--plugin: unknown kind "${kind}"; ${suggest(String(kind), [...PLUGIN_KINDS.keys()])}`);
  }
  const files: Map<string, string | Uint8Array> =
    kind && traits
      ? pluginPackage(folder, kind, traits)
      : new Map([[CONFIG_FILE, schemaLine(findSchema(folder)) + STARTER_CONFIG]]);
  const taken = [...files.keys(), ...CONFIG_FILES, ...(traits ? [TARBALL] : [])].find((name) =>
    exists(join(folder, name)),
  );
  if (taken) {
    const advice = `nothing was written; name a new folder, as in: riffler init my-folder${kind ? ` --plugin ${kind}` : ''}`;
    throw new ConfigError(`exists already, so ${advice}`, { file: join(folder, taken) });
  }
  if (traits) files.set(TARBALL, await packRunningCopy());
  const written = create(folder, files);
  const next = traits ? 'npm install, npm test, npm start' : 'riffler run <design>';
  return `${written.map((path) => `wrote ${path}\n`).join('')}Next${folder === '.' ? '' : `, in ${folder}`}: ${next}`;
}

/** True of a dangling link too. */
function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** Writes all of the files or none. */
function create(folder: string, files: ReadonlyMap<string, string | Uint8Array>): string[] {
  const written: string[] = [];
  for (const [name, contents] of files) {
    const path = join(folder, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents, { flag: 'wx' });
    } catch (error) {
      for (const other of written) rmSync(other);
      throw new ConfigError(`cannot be written: ${messageOf(error)}`, { file: path });
    }
    written.push(path);
  }
  return written;
}
