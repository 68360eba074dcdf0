/** Ctrl-C, and what a batch system sends before it kills a job. */
const SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
/** One Ctrl-C arrives twice if a parent process passes it on, as riffler's own does under `ulimit -v`. */
const ECHO_MILLISECONDS = 500;

/** The first signal goes to `listener`. A later one ends the process as usual. */
export function onInterrupt(listener: () => void): () => void {
  const stop = (): void => {
    for (const signal of SIGNALS) process.off(signal, hear);
  };
  const hear = (): void => {
    listener();
    setTimeout(stop, ECHO_MILLISECONDS).unref();
  };
  for (const signal of SIGNALS) process.on(signal, hear);
  return stop;
}
