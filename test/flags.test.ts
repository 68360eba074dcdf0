// The flags that people guess, the help, and what riffler says when they guess wrong.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { riffler, scratch } from '#test/tools';
import { readFileLists } from '../packages/cli/src/file-list.ts';
import { wrapParagraphs } from '../packages/cli/src/wrap.ts';

const BLIF = '.model m\n.inputs a b c\n.outputs y\n.names a b c y\n111 1\n.end\n';
const FAST = ['run', 'm.blif', '--preset', 'fast'];

function tree(files) {
  const folder = scratch();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(folder, path, '..'), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

test('--top, -D, -I, --param, -f and a nested --set reach the Verilog, beside what the config says', () => {
  const cwd = tree({
    'riffler.config.yaml': 'extends: fast\noptions: { verilog: { defines: { A: 1 }, includes: [one] } }',
    'one/b.vh': '`define B 2',
    'two/c.vh': '`define C 4',
    'three/d.vh': '`define D 8',
    'rtl/list.f': '// sources\r\n+incdir+../three +define+E=16\r\n"the top.v" # last\r\n',
    'rtl/the top.v': `${['b', 'c', 'd'].map((name) => `\`include "${name}.vh"\n`).join('')}
      module wanted #(parameter P = 0) (input [\`A + \`B + \`C + \`D + \`E + \`F + \`G + \`H + P - 1:0] a, output y);
        assign y = a[0];
      endmodule
      module other(input a, output y); wanted inner(a, y); endmodule`,
  });
  const flags = ['--top', 'wanted', '-Itwo', '-DF=32', '-D', 'G', '--set', 'verilog.defines.H=64', '--param', 'P=128'];
  const { stdout, stderr } = riffler(['run', '-f', 'rtl/list.f', ...flags, '--json'], { cwd });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject({ design: 'wanted', inputs: 256 });
});

test.each([
  ['a.v\n\nmissing.v', 'list.f:3: missing.v is neither beside this list nor in the working directory'],
  ['/* two\nlines */ -y lib', 'list.f:2: -y is not known'],
  ['-f list.f', 'includes itself'],
  ['$RIFFLER_UNSET/a.v', 'the environment has no variable RIFFLER_UNSET'],
  ['-I', '-I needs a value'],
])('the file list %j is refused', async (list, message) => {
  await expect(readFileLists([join(scratch({ 'list.f': list, 'a.v': '' }), 'list.f')])).rejects.toThrow(message);
});

test.each([
  [['--target', 'up5k'], /unknown target "up5k"\. The targets are lut, xc3000, .*ice40/],
  [['--target', 'xc400', '-k', '4'], /unknown target "xc400"; did you mean "xc4000"\? The targets are/],
  [['--decompose', 'dagmap2'], /unknown plugin "dagmap2"; did you mean "dogma"/],
  [['--param', 'P'], /--param P: expected NAME=value/],
  [['--set', 'verilog.define.A=1'], /unknown verilog option "define"; did you mean "defines"/],
])('%j is answered with something of the right kind', (flags, message) => {
  const { status, stderr } = riffler([...FAST, ...flags], { cwd: scratch({ 'm.blif': BLIF }) });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a second config, and another target's format, each give a warning", () => {
  const cwd = scratch({
    'm.blif': BLIF,
    'riffler.config.json': '{ "target": "xc4000" }',
    'riffler.config.yaml': 'k: 3',
  });
  expect(riffler([...FAST, '-o', 'm.tdf'], { cwd }).stderr.split('\n')).toEqual([
    expect.stringContaining('riffler.config.json: this config is used, and not riffler.config.yaml'),
    expect.stringContaining('AHDL belongs to the target flex8000, not to xc4000'),
    '',
  ]);
  const { stderr } = riffler([...FAST, '-c', 'riffler.config.yaml', '--target', 'flex8000', '-o', 'm.xnf'], { cwd });
  expect(stderr).toMatch(/^warning: XNF belongs to the targets xc3000, xc4000.*, not to flex8000/);
});

test("--plugin adds a plugin, and an error inside riffler's code shows the plugin's own line", () => {
  const plugin = `import { definePlugin, toAig } from 'riffler';
interface Unused {
  readonly lines: 'that are dropped';
}
export default definePlugin({ name: 'mine', summary: '', apply: (hooks) =>
  hooks.done.tap('mine', () => void toAig(undefined as never)) });`;
  const cwd = scratch({ 'm.blif': BLIF, 'mine.ts': plugin, 'broken.ts': '\nconst = 1;' });
  expect(riffler([...FAST, '--plugin', './mine.ts'], { cwd }).stderr).toMatch(
    /plugin mine failed in done: .*\n {2}thrown in mine\.ts:6\n {4}hooks\.done/,
  );
  expect(riffler([...FAST, '--plugin', './broken.ts'], { cwd }).stderr).toMatch(
    /thrown in broken\.ts:2\n {4}const = 1;/,
  );
});

test.each([['help'], ['help', 'run'], ['bench', '--help'], ['plugins'], ['plugins', 'choices']])(
  '%j fits in 80 columns, and breaks no word',
  (...words) => {
    const { status, stdout } = riffler(words);
    expect([status, stdout.split('\n').filter((line) => line.length > 80)]).toEqual([0, []]);
    expect(stdout).not.toContain('[string]');
    if (words[1] === 'run')
      expect(stdout.replace(/\s+/g, ' ')).toContain('its extension picks the format. Repeat for more');
  },
);

test('help keeps its lists and its examples', () => {
  const long = 'word '.repeat(20).trim();
  expect(wrapParagraphs(`Two\nlines:\n- ${long}\n- b\n\n    keep  this`)).toBe(
    `Two lines:\n- ${'word '.repeat(15).trim()}\n  ${'word '.repeat(5).trim()}\n- b\n\n    keep  this`,
  );
});

test('init writes a TypeScript config that runs', () => {
  const cwd = scratch({ 'm.blif': BLIF });
  riffler(['init', '--typescript'], { cwd });
  expect(readFileSync(join(cwd, 'riffler.config.ts'), 'utf8')).toContain('defineConfig');
  expect(riffler(['run', 'm.blif'], { cwd }).stdout).toMatch(/wrote +build.mapped\.blif/);
});
