import type { Context } from './hooks.ts';

/** Finer than any bar shows. */
const STEP = 1 / 200;

/**
 * Progress for a loop that is the share from `start` to `end` of a plugin's work. It passes on only a change that could be
 * seen, so it is cheap enough to call for each node. Without `progress` it does nothing.
 */
export function progressWithin(
  progress: Context['progress'] | undefined,
  start: number = 0,
  end: number = 1,
): (done: number, total: number) => void {
  let shown = start;
  return (done, total) => {
    const share = start + ((end - start) * done) / total;
    if (!(Math.abs(share - shown) >= STEP)) return;
    shown = share;
    progress?.(share, 1);
  };
}
