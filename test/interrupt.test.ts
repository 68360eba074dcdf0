import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { eventually } from '#test/processes';
import { cli, scratch } from '#test/tools';

const STUCK = `export default { name: 'stuck', summary: 'Never ends', apply: (hooks) => hooks.optimize.tap('stuck', (_, { progress }) => {
  progress(1, 2);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120000);
}) };`;

test.skipIf(process.platform === 'win32')('Ctrl-C wipes the status line while a plugin holds the thread', async () => {
  const cwd = scratch({
    'terminal.cjs': 'process.stderr.isTTY = true;',
    'stuck.mjs': STUCK,
    'in.blif': '.model m\n.inputs a\n.outputs y\n.names a y\n0 1\n.end\n',
  });
  const words = ['--require', './terminal.cjs', cli, 'run', 'in.blif', '--optimize', './stuck.mjs'];
  const child = spawn(process.execPath, words, { cwd, env: { ...process.env, TERM: 'xterm' } });
  let shown = '';
  child.stderr.on('data', (text) => {
    shown += text;
  });
  await eventually(() => expect(shown).toMatch(/\[#{12}-{12}\].*optimize: stuck/));
  child.kill('SIGINT');
  expect((await once(child, 'close'))[1]).toBe('SIGINT');
  expect(shown.endsWith('\r\x1b[K')).toBe(true);
});
