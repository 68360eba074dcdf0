// V8 forgets the layout of a class soon after its last instance has gone, and with that all optimised code that uses it.
// A large design runs each pass on hundreds of parts, so the same functions would be compiled again and again.

/** Once a flag has changed, Node compiles its own modules afresh, which a short run cannot afford. */
const LONG_STEP_SECONDS = 1;
const KEEP_LAYOUTS = '--retain-maps-for-n-gc=1000';

/** To be told how long each step of a flow took. */
export function tuneForLongRuns(seconds: number): void {
  if (seconds > LONG_STEP_SECONDS) process.getBuiltinModule('node:v8').setFlagsFromString(KEEP_LAYOUTS);
}
