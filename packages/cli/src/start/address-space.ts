// V8 reserves 10 GB of addresses around each WebAssembly memory, so that it need not check bounds. Under `ulimit -v`,
// which is usual on clusters, that fails. Only a flag at Node's start turns it off.
import { readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';
const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function needsRestart(): boolean {
  if (process.execArgv.includes(FLAG)) return false;
  try {
    return /^Max address space +\d/m.test(readFileSync('/proc/self/limits', 'latin1'));
  } catch {
    return false;
  }
}

/** Runs `executable` again with the flag, and ends as that run does. */
export async function restart(executable: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [FLAG, ...process.execArgv, executable, ...process.argv.slice(2)], {
    stdio: 'inherit',
    // Otherwise the C library reserves 64 MB of addresses for each thread.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
  });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  child.on('exit', (code, signal) => {
    for (const each of SIGNALS) process.off(each, forward);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}
