// The one part of the plugin that needs Node. It is loaded only to read.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inWorkspace, isOnPath } from 'riffler/programs';
import { HEADROOM } from './sources.ts';

export interface Outcome {
  /** What the program printed. */
  readonly log: string;
  /** Absent if it failed. */
  readonly results?: readonly string[];
}

/** Why a program could not be tried, and what to do about it. */
export interface Obstacle {
  readonly obstacle: string;
}

/** Runs a program in a folder that holds just `files`, and gives the texts of the files `wanted`. */
export async function runAmong(
  files: ReadonlyMap<string, string>,
  command: string,
  args: readonly string[],
  wanted: readonly string[],
  seconds?: number,
): Promise<Outcome | Obstacle> {
  if (!isOnPath(command)) return { obstacle: `there is no ${command} on the PATH; install it` };
  try {
    return await inWorkspace(async ({ folder, run }) => {
      // A relative name is tried here first, and `../` must not lead to the files of others.
      const cwd = join(folder, HEADROOM);
      for (const [path, text] of files) {
        mkdirSync(dirname(join(cwd, path)), { recursive: true });
        writeFileSync(join(cwd, path), text);
      }
      let log = '';
      const print = (text: string): void => {
        log += text;
      };
      const ending = await run(command, args, { cwd, print, seconds });
      if (ending.kind !== 'succeeded')
        return { log: `${log}\n${command}: ${'reason' in ending ? ending.reason : `was ${ending.kind}`}` };
      return { log, results: wanted.map((path) => readFileSync(join(cwd, path), 'utf8')) };
    });
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
    return { obstacle: `the temporary folder ${tmpdir()} cannot be used (${error.code}); name another with TMPDIR` };
  }
}
