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
const pause = new Script('pause()');
Object.assign(globalThis, { pause: () => line.pause(REDRAW_MILLISECONDS) });
try {
  while (line.beginTick()) {
    line.draw(1000 * process.uptime(), write);
    pause.runInThisContext({ breakOnSigint: true });
    line.endTick();
  }
} catch (error) {
  if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
  line.replace('', write);
  process.kill(process.pid, 'SIGINT');
} finally {
  line.endTick();
}
