// The search as a user runs it: on threads, cut short, and on several machines.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { abc, cli, has, riffler, scratch, shared } from '#test/tools';

const circuit = shared('benchmarks/epfl/ctrl.aig');
const SEARCH = ['run', circuit, '--preset', 'search', '--json'];
const search = (cwd, ...words) => JSON.parse(riffler([...SEARCH, ...words], { cwd }).stdout);
const text = (cwd, name) => readFileSync(join(cwd, name), 'utf8');

/** Starts an endless search, and sends it a signal once its checkpoint shows two steps. */
async function signalled(cwd, signal) {
  const words = [cli, ...SEARCH, '--effort', '1000000', '--checkpoint', 'state', '-o', 'cut.blif'];
  const child = spawn(process.execPath, words, { cwd });
  const [ending, chunks] = [once(child, 'close'), []];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  const isUnderWay = () => existsSync(join(cwd, 'state')) && JSON.parse(text(cwd, 'state')).steps >= 2;
  while (child.exitCode === null && !isUnderWay()) await setTimeout(20);
  child.kill(signal);
  const [status] = await ending;
  return { status, stdout: chunks.join('') };
}

test.skipIf(!has.shared || !has.abc)(
  'Ctrl-C writes the best so far, which its effort repeats on one thread',
  async () => {
    const cwd = scratch();
    const { status, stdout } = await signalled(cwd, 'SIGINT');
    const { verdict, figures } = JSON.parse(stdout);
    expect([status, verdict]).toEqual([0, 'proved']);
    search(cwd, '--effort', String(figures.effort), '--jobs', '1', '-o', 'again.blif', '-o', 'again.html');
    expect(text(cwd, 'again.blif')).toBe(text(cwd, 'cut.blif'));
    expect(abc(`cec -n ${circuit} cut.blif`, cwd)).toContain('Networks are equivalent');
    expect(text(cwd, 'again.html')).toMatch(/class="course".*What each move earned/s);
  },
);

test.skipIf(!has.shared)('a killed search goes on from its checkpoint', async () => {
  const cwd = scratch();
  await signalled(cwd, 'SIGKILL');
  const effort = String(JSON.parse(text(cwd, 'state')).steps + 2);
  expect(search(cwd, '--effort', effort, '--checkpoint', 'state', '-o', 'resumed.blif').verdict).toBe('proved');
  search(cwd, '--effort', effort, '-o', 'unbroken.blif');
  expect(text(cwd, 'resumed.blif')).toBe(text(cwd, 'unbroken.blif'));
});

test.skipIf(!has.shared)('a time limit ends the search, and select keeps the best for the next generation', () => {
  const cwd = scratch();
  const { luts, figures } = search(cwd, '--effort', '1000000', '--time-limit', '0.001', '-o', 'good.blif');
  expect(figures.effort).toBe(0);
  riffler(['run', circuit, '--preset', 'fast', '-o', 'poor.blif'], { cwd });
  expect(
    riffler(['select', 'poor.blif', 'good.blif', '--preset', 'search', '-o', 'best.blif'], { cwd }).stdout,
  ).toMatch(/\* +good/);
  expect(text(cwd, 'best.blif')).toBe(text(cwd, 'good.blif'));
  const next = riffler(['run', 'best.blif', '--preset', 'search', '--effort', '1', '--json'], { cwd });
  expect(JSON.parse(next.stdout).luts).toBeLessThanOrEqual(luts);
  expect(riffler(['run', 'best.blif', '--effort', '1'], { cwd }).stderr).toContain('add --preset search');
});
