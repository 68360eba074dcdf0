import { lstatSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigError, messageOf, suggest } from '@riffler/core';
import { CONFIG_FILES } from '@riffler/host';
import { BOARDS } from './boards.ts';
import { PLUGIN_KINDS } from './kinds.ts';
import { pluginPackage } from './plugin-package.ts';
import { BITSTREAM, projectFiles } from './project.ts';
import { packRunningCopy, TARBALL } from './tarball.ts';

/** The arguments of `riffler init`. */
export interface Wishes {
  readonly folder: string;
  readonly plugin: string | undefined;
  readonly board: string | undefined;
  readonly typescript: boolean | undefined;
}

/** Writes a project or a plugin package, and returns what to tell the user. */
export async function scaffold({ folder, plugin, board: boardName, typescript = false }: Wishes): Promise<string> {
  const kind = chosen(PLUGIN_KINDS, plugin, '--plugin: unknown kind');
  const board = chosen(BOARDS, boardName, '--board: unknown board');
  const files: Map<string, string | Uint8Array> =
    plugin && kind ? pluginPackage(folder, plugin, kind) : projectFiles(folder, board, typescript);
  // A project's own list of what to ignore is as good.
  if (board && exists(join(folder, '.gitignore'))) files.delete('.gitignore');
  const taken = [...files.keys(), ...CONFIG_FILES, ...(kind ? [TARBALL] : [])].find((name) =>
    exists(join(folder, name)),
  );
  if (taken) {
    const flag = (kind && ` --plugin ${plugin}`) ?? (board && ` --board ${boardName}`) ?? '';
    const advice = `nothing was written; name a new folder, as in: riffler init my-folder${flag}`;
    throw new ConfigError(`exists already, so ${advice}`, { file: join(folder, taken) });
  }
  if (kind) files.set(TARBALL, await packRunningCopy());
  const written = create(folder, files);
  const next =
    (kind && 'npm install, npm test, npm start') ??
    (board && `riffler run, then ${board.loader} ${BITSTREAM}`) ??
    'riffler run <design>';
  return `${written.map((path) => `wrote ${path}\n`).join('')}Next${folder === '.' ? '' : `, in ${folder}`}: ${next}`;
}

function chosen<Value>(
  choices: ReadonlyMap<string, Value>,
  name: string | undefined,
  complaint: string,
): Value | undefined {
  if (name === undefined || choices.has(name)) return choices.get(name ?? '');
  throw new ConfigError(`${complaint} "${name}"; ${suggest(String(name), [...choices.keys()])}`);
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
