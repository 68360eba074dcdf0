// V8 is set up for a program that runs the same code for hours. A flow runs hundreds of loops, each for a moment.
import { setFlagsFromString } from 'node:v8';

/** The flags are V8's own business, and another version may lack them. */
const TUNED_VERSION = 'v26.';

const FLAGS: readonly string[] = [
  // The best compiler took a sixth of all processor time, mostly for loops that had ended before it was done. It is left
  // the functions that are called again and again; the quick one does the rest.
  '--no-osr-from-maglev',
  '--invocation-count-for-turbofan=300000',
  // Otherwise the layout of a class is forgotten soon after its last instance, and with it all code that uses it. A large
  // design runs each pass on hundreds of parts, so the same functions would be compiled again and again.
  '--retain-maps-for-n-gc=1000',
  // Most of a flow's memory is typed arrays, so the heap can afford to grow, and be searched for garbage less often.
  '--heap-growing-percent=200',
];

/** Once a flag has changed, Node compiles its own modules afresh, so those that every run needs are loaded before. */
const COMMON_MODULES: readonly string[] = ['crypto', 'fs/promises', 'module', 'net', 'perf_hooks'];

/** For the whole process, so only an executable may call it. */
export function tuneEngine(): void {
  if (!process.version.startsWith(TUNED_VERSION)) return;
  for (const name of COMMON_MODULES) process.getBuiltinModule(name);
  setFlagsFromString(FLAGS.join(' '));
}
