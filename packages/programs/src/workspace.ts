// What the plugins that run other programs share. It needs Node, so they load it only when they run one.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { execa } from 'execa';
import { filesNamed, findProgram } from './find.ts';

const SHELL = '/bin/sh';

// No signal handler runs when riffler is killed outright, or in a worker thread. So a small process stands by, and
// cleans up when its standard input closes. It reads there what to kill.
const WATCHDOG = `
const fs = require('node:fs');
const victim = Number(process.argv[2] ?? fs.readFileSync(0, 'utf8'));
try { if (victim) process.kill(victim, 'SIGKILL'); } catch {}
fs.rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 });`;

/** Where there is a shell, it does the waiting, which spares an ordinary run the start of a second Node. */
const STAND_BY = ['-c', 'read -r victim; exec "$@" "$victim"', 'riffler'];

// A program that started at once would be known to nobody if riffler died before telling the watchdog. So its process
// first waits for a line from riffler, and ends if none comes. The words of the command are never parsed.
const GATE = ['-c', 'read -r _ && exec "$@" < /dev/null', 'riffler'];

/** Where there are process groups, a program gets its own, so that its children can be killed with it. */
const HAS_GROUPS = process.platform !== 'win32';
const HAS_SHELL = HAS_GROUPS && existsSync(SHELL);

/** How to start a program. */
export interface Launch {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly seconds?: number;
  /** Is given what the program prints, on either stream. */
  print(text: string): void;
}

/** How a program ended. */
export type Ending =
  | { readonly kind: 'succeeded' | 'missing' | 'late' }
  | { readonly kind: 'failed' | 'unstartable'; readonly reason: string };

/** A temporary folder and a program, neither of which outlives the work or riffler. */
export interface Workspace {
  readonly folder: string;
  /** May be called once. */
  run(command: string, args: readonly string[], launch: Launch): Promise<Ending>;
}

/** Does `work` with a temporary folder, which is removed afterwards even if riffler is killed. */
export async function inWorkspace<Value>(work: (workspace: Workspace) => Promise<Value>): Promise<Value> {
  const folder = resolve(tmpdir(), `riffler-${randomUUID()}`);
  const cleaner = [process.execPath, '--input-type=commonjs', '--eval', WATCHDOG, folder];
  const [file, ...words] = HAS_SHELL ? [SHELL, ...STAND_BY, ...cleaner] : cleaner;
  const watchdog = execa(file, words, {
    detached: true,
    reject: false,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const watch = (victim: number): Promise<unknown> => new Promise((done) => watchdog.stdin.write(String(victim), done));
  try {
    mkdirSync(folder, { mode: 0o700 });
    return await work({ folder, run: (command, args, launch) => run(command, args, launch, watch) });
  } finally {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    } finally {
      // A watchdog that still stood by would keep riffler from ever exiting.
      watchdog.kill('SIGKILL');
      await watchdog;
    }
  }
}

async function run(
  command: string,
  args: readonly string[],
  { cwd, env, seconds, print }: Launch,
  watch: (victim: number) => Promise<unknown>,
): Promise<Ending> {
  // Behind the gate, or behind the cmd.exe of Windows, a missing program could not be told from one that failed.
  const path = findProgram(command, { cwd });
  if (path === undefined) {
    const [blocked] = filesNamed(command, { cwd });
    return blocked ? { kind: 'unstartable', reason: `${blocked} is not executable` } : { kind: 'missing' };
  }
  const [file, ...words] = [...(HAS_SHELL ? [SHELL, ...GATE] : []), path, ...args];
  const program = execa(file, words, { cwd, env, detached: HAS_GROUPS, buffer: false, reject: false });
  if (program.pid === undefined) {
    const { code, originalMessage = '' } = await program;
    return code === 'ENOENT' ? { kind: 'missing' } : { kind: 'unstartable', reason: originalMessage };
  }
  const victim = HAS_GROUPS ? -program.pid : program.pid;
  const streams = [program.stdout, program.stderr];
  for (const stream of streams) stream.setEncoding('utf8').on('data', print);
  // Children that it leaves behind would keep its output open.
  program.nodeChildProcess.once('exit', () => kill(victim));
  await watch(victim);
  program.stdin.end(HAS_SHELL ? '\n' : '');

  let isLate = false;
  const stop = (): void => {
    isLate = true;
    kill(victim);
    for (const stream of streams) stream.destroy();
  };
  const timer = seconds === undefined ? undefined : setTimeout(stop, 1000 * seconds);
  const { exitCode, signal } = await program;
  clearTimeout(timer);
  if (isLate) return { kind: 'late' };
  if (exitCode === 0) return { kind: 'succeeded' };
  return { kind: 'failed', reason: signal ? `was ended by ${signal}` : `exited with code ${exitCode}` };
}

/** Whether a folder of the PATH has a program of this name. */
export function isOnPath(name: string): boolean {
  return findProgram(name) !== undefined;
}

function kill(victim: number): void {
  try {
    process.kill(victim, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}
