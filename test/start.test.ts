// The executable on machines that are not kind to it.
import { spawnSync } from 'node:child_process';
import { closeSync, cpSync, existsSync, openSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, riffler, root, scratch } from '#test/tools';

const RUN = ['run', join(root, 'examples/crc32.blif'), '--preset', 'fast'];

test.skipIf(process.platform !== 'linux')('it runs under ulimit -v, and keeps its exit codes', () => {
  const limited = (...words) =>
    spawnSync('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', process.execPath, cli, ...words], {
      encoding: 'utf8',
    });
  expect(limited('run', RUN[1])).toMatchObject({ status: 0, stdout: expect.stringContaining('proved') });
  expect(limited(...RUN, '--map', 'nothing').status).toBe(2);
});

test.skipIf(!existsSync('/dev/full')).each([[[...RUN, '--json']], [['stats', RUN[1]]], [['plugins', 'lut']]])(
  'a result that cannot be printed is an error (%#)',
  (words) => {
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = riffler(words, { stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    expect([status, stderr]).toEqual([2, 'error: <stdout>: cannot be written: the disk is full\n']);
  },
);

test('a damaged code cache is replaced, and none holds a path of the machine that made it', () => {
  const home = scratch();
  for (const path of ['package.json', 'dist/cli.cjs', 'dist/program.js']) cpSync(join(root, path), join(home, path));
  symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'), 'junction');
  const built = readFileSync(join(root, 'dist/program.cache'));
  expect(built.includes(root)).toBe(false);
  const damaged = built.map((byte, at) => (at > 100 && at % 50 === 0 ? ~byte : byte));
  writeFileSync(join(home, 'dist/program.cache'), damaged);
  expect(spawnSync(process.execPath, [join(home, 'dist/cli.cjs'), ...RUN]).status).toBe(0);
  expect(readFileSync(join(home, 'dist/program.cache')).equals(damaged)).toBe(false);
});
