import { faultLocation } from '@riffler/host';
import { located, RifflerError } from '@riffler/netlist';

/** Tells the user what went wrong, and returns the exit code. */
export function reportFailure(error: unknown): number {
  if (!RifflerError.is(error)) {
    console.error('error: riffler itself failed; please report this.\n', error);
    return 3;
  }
  console.error(`error: ${error.message}`);
  // The author of a plugin that threw needs to know where.
  const location = faultLocation(error.cause);
  const frame = error.cause instanceof Error ? /^\s+at (.*)$/m.exec(error.cause.stack ?? '') : null;
  if (location) console.error(`  thrown in ${located('', location).replace(/: (?=\n|$)/, '')}`);
  else if (frame) console.error(`  thrown in ${frame[1]}`);
  return error.exitCode;
}
