import { accessSync, constants, statSync } from 'node:fs';
import { resolve } from 'node:path';

/** Where to look. Each field defaults to this process's own. */
export interface Search {
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly platform?: string;
}

/** The program that `command` would start, if there is one. */
export function findProgram(command: string, search: Search = {}): string | undefined {
  return filesNamed(command, search).find((path) => holds(() => accessSync(path, constants.X_OK) === undefined));
}

/** The files that `command` may mean, in the order in which the system tries them. */
export function filesNamed(command: string, search: Search): string[] {
  const { cwd = '.', env = process.env, platform = process.platform } = search;
  const isWindows = platform === 'win32';
  const hasFolder = (isWindows ? /[\\/]/ : /\//).test(command);
  const folders = hasFolder ? [''] : (env.PATH ?? '/usr/bin:/bin').split(isWindows ? ';' : ':');
  const extensions = (env.PATHEXT ?? '.COM;.EXE;.BAT;.CMD').toLowerCase().split(';').filter(Boolean);
  const isWhole = !isWindows || extensions.some((extension) => command.toLowerCase().endsWith(extension));
  const names = isWhole ? [command] : extensions.map((extension) => command + extension);
  return folders
    .flatMap((folder) => names.map((name) => resolve(cwd, isWindows ? folder.replaceAll('"', '') : folder, name)))
    .filter((path) => holds(() => statSync(path).isFile()));
}

function holds(check: () => boolean): boolean {
  try {
    return check();
  } catch {
    return false;
  }
}
