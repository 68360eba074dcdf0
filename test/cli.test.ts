import { closeSync, mkdirSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { riffler, scratch } from '#test/tools';

const BLIF = '.model m\n.inputs a b c\n.outputs y\n.names a b c y\n111 1\n.end\n';
const refining = (body) => `import * as fs from 'node:fs';
  export default { name: 'mine', summary: '', apply: (hooks) => hooks.refine.tap('mine', (design, context) => { ${body} }) };`;
const FAST = ['run', 'm.blif', '--preset', 'fast'];

test('the config is found from a subfolder, and flags override it', () => {
  const config = 'extends: fast\ninput: m.blif\noutput: out.blif\nk: 6\nverify: "off"';
  const folder = scratch({ 'm.blif': BLIF, 'package.json': '{}', 'riffler.config.yaml': config });
  const cwd = join(folder, 'sub');
  mkdirSync(cwd);
  const { stdout, stderr } = riffler(['run', '-k', '2', '--set', 'priority-cuts.cuts=2', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ luts: 2, depth: 2, blocks: 2, registers: 0, verdict: 'skipped' });
  expect(stderr).toBe('');
  expect(readdirSync(folder)).toContain('out.blif');
});

test.each([
  [1, ['run', 'bad.blif'], /^error: bad\.blif:5: /],
  [2, [...FAST, '--mapp', 'x'], /^error: unknown flag --mapp; did you mean "--map"\?\nSee riffler run --help/],
  [2, [...FAST, '--no-optimize'], /^error: unknown flag --no-optimize; did you mean "--optimize"/],
  [2, [...FAST, '--verify', '-k', '4'], /^error: --verify needs a value/],
  [2, [...FAST, '-k', '13'], /k: expected at most 12 \(found 13\)/],
  [2, [...FAST, '--set', 'priority-cuts.cutz=1'], /command line: .*did you mean "cuts"/],
  [3, [...FAST, '--refine', './mine.mjs'], /^error: plugin mine failed in refine: no\n {2}thrown in .*mine\.mjs/],
])('exit code %d for %j, with no stack trace and the old output kept', (code, words, message) => {
  const files = {
    'm.blif': BLIF,
    'bad.blif': BLIF.replace('111', '11'),
    'mine.mjs': refining('throw new Error("no")'),
  };
  const cwd = scratch({ ...files, 'out.blif': 'old' });
  const { status, stdout, stderr } = riffler([...words, '-o', 'out.blif'], { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([status, stdout, readFileSync(join(cwd, 'out.blif'), 'utf8')]).toEqual([code, '', 'old']);
});

test('convert and stats keep the logic as it is', () => {
  const cwd = scratch({ 'm.blif': BLIF });
  riffler(['convert', 'm.blif', 'm.aig'], { cwd });
  const { stdout } = riffler(['stats', 'm.aig', '--json'], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ form: 'aig', inputs: 3, outputs: 1, nodes: 2 });
});

test('a file may follow --, and start with a dash', () => {
  const { stdout } = riffler(['run', '--preset', 'fast', '--', '-m.blif'], { cwd: scratch({ '-m.blif': BLIF }) });
  expect(stdout).toContain('1 LUT');
});

test("stats refuses options for a misspelt plugin, takes those for the config's own, and writes no output", () => {
  const config = 'extends: fast\nrefine: [./mine.mjs]\noptions: { mine: {} }\noutput: out.blif';
  const cwd = scratch({ 'm.blif': BLIF, 'mine.mjs': refining('return design;'), 'riffler.config.yaml': config });
  expect(riffler(['stats', 'm.blif'], { cwd }).status).toBe(0);
  expect(riffler(['stats', 'm.blif', '--set', 'blf.top=m'], { cwd }).stderr).toContain('did you mean "blif"?');
  expect(readdirSync(cwd)).not.toContain('out.blif');
});

test('plugins describes every built-in plugin and every option', () => {
  const plugins = JSON.parse(riffler(['plugins', '--json']).stdout);
  expect(plugins.find(({ name }) => name === 'lut').options[0]).toMatchObject({ name: 'k', default: 6 });
  expect(plugins.filter(({ summary, options }) => !summary || options.some(({ description }) => !description))).toEqual(
    [],
  );
});

test('init writes a config that runs, and never overwrites', () => {
  const cwd = scratch({ 'm.blif': BLIF });
  expect(riffler(['init'], { cwd }).status).toBe(0);
  expect(riffler(['run', 'm.blif'], { cwd }).stdout).toMatch(/1 LUT, depth 1.*wrote +build.mapped\.blif/s);
  const before = readdirSync(cwd);
  expect(riffler(['init', '--plugin', 'map'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect(riffler(['init', '--plugin', 'mapp'], { cwd }).stderr).toContain('did you mean "map"?');
  expect(readdirSync(cwd)).toEqual(before);
});

test('on a terminal, progress is drawn during one synchronous step, and wiped for warnings and at the end', () => {
  const waiting = `context.progress(1, 2);
    for (let wait = 0; wait < 10_000 && fs.readFileSync('screen', 'utf8').split(/#-+] [0-9]+ s  refine: mine/).length < 3; wait++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
    context.warn('careful');
    return design;`;
  const cwd = scratch({
    'm.blif': BLIF,
    'mine.mjs': refining(waiting),
    'terminal.cjs': 'process.stderr.isTTY = true;',
  });
  const screen = openSync(join(cwd, 'screen'), 'a');
  const env = { ...process.env, TERM: 'xterm', NODE_OPTIONS: '--require ./terminal.cjs' };
  riffler([...FAST, '--refine', './mine.mjs'], { cwd, env, stdio: ['ignore', 'ignore', screen] });
  closeSync(screen);
  const shown = readFileSync(join(cwd, 'screen'), 'utf8').replaceAll('\x1b[K', '<wipe>');
  expect(shown).toMatch(/(\r\[#{12}-{12}\] \d+ s {2}refine: mine<wipe>){2}\r<wipe>warning: careful\n/);
  expect(shown).toMatch(/(careful\n|\r<wipe>)$/);
});
