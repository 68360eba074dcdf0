// The entry point of the thread that draws the status line.
import { writeSync } from 'node:fs';
import { Script } from 'node:vm';
import { workerData } from 'node:worker_threads';
import { StatusLine } from './status-line.ts';

const REDRAW_MILLISECONDS = 100;
const STANDARD_ERROR = 2;

const line = new StatusLine(workerData as SharedArrayBuffer);
// A worker's own `process.stderr` goes through the main thread, which may be busy.
const write = (text: string): void => void writeSync(STANDARD_ERROR, text);

// For the same reason no signal handler could wipe the line. But a script can be broken off by Ctrl-C on any thread.
const script = new Script('tick()');
const tick = (): void => {
  for (; line.isRunning; line.pause(REDRAW_MILLISECONDS)) line.draw(1000 * process.uptime(), write);
};
Object.assign(globalThis, { tick });
try {
  line.beginTicking();
  if (line.isRunning) script.runInThisContext({ breakOnSigint: true });
} catch (error) {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  // The line's lock may have been left taken.
  if (line.isDrawn) write('\r\x1b[K');
  process.kill(process.pid, 'SIGINT');
} finally {
  line.endTicking();
}
