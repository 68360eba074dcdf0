/** Ctrl-C, and what a batch system sends before it kills a job. */
const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];

/** The first signal goes to `listener`. A second one ends the process as usual. */
export function onInterrupt(listener: () => void): () => void {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, hear);
  };
  const hear = (): void => {
    listener();
    // The other listeners to this signal must still see that it is being handled.
    setImmediate(stop);
  };
  for (const signal of SIGNALS) process.on(signal, hear);
  return stop;
}
