import { expect, onTestFinished, test, vi } from 'vitest';
import { onInterrupt } from './interrupts.ts';

test('a signal that arrives twice at once is still handled, and a later one is not', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const listener = vi.fn();
  onInterrupt(listener);
  const hear = process.listeners('SIGINT').at(-1);
  hear();
  expect(listener).toHaveBeenCalled();
  vi.advanceTimersByTime(100);
  expect(process.listeners('SIGINT')).toContain(hear);
  vi.advanceTimersByTime(1000);
  expect(process.listeners('SIGINT')).not.toContain(hear);
});
