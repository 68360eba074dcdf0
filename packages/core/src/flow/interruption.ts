import type { Context } from '../hooks.ts';
import type { Environment } from './environment.ts';
import type { Ledger } from './ledger.ts';

export function interruption(environment: Environment, ledger: Ledger): Context['interruptible'] {
  return (seconds = Number.POSITIVE_INFINITY) => {
    const end = performance.now() + 1000 * seconds;
    let isInterrupted = false;
    const stop = environment.onInterrupt?.(() => {
      isInterrupted = true;
    });
    if (stop) ledger.cleanups.push(stop);
    return async () => {
      // A signal is only delivered when the event loop turns.
      await new Promise((resolve) => setTimeout(resolve));
      return isInterrupted || performance.now() >= end;
    };
  };
}
