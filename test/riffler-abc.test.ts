import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { riffler, root, scratch } from '#test/tools';

const FILES = {
  'package.json': '{}',
  'luts.txt': '# inputs, area, delays\n1 1 10\n2 1 10 20\n3 1 10 20 30\n4 3 10 20 30 40\n',
  'in put.blif': '.model netlist\n.inputs a b c d\n.outputs y\n.names a b c d y\n1111 1\n.end\n',
};
const mapping = (recipe) =>
  `echo + x;\nread_blif "in put.blif";\nread_lut luts.txt;\n${recipe};\nwrite_blif out.blif\n`;

function call(script, files = {}, env = {}) {
  const cwd = scratch({ ...FILES, 'abc.script': script, ...files });
  if (files.fake) chmodSync(join(cwd, 'fake'), 0o755);
  const result = spawnSync(join(root, 'dist/abc.cjs'), ['-s', '-f', 'abc.script'], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, RIFFLER_REAL_ABC: './fake', ...env },
  });
  const path = join(cwd, 'out.blif');
  return { ...result, output: existsSync(path) ? readFileSync(path, 'utf8') : undefined };
}

test('the wire delay and the goal come from the script', () => {
  const fastest = call(mapping('strash; dch -f; if -W 100; mfs2'), {}, { RIFFLER_PRESET: 'fast' });
  expect(fastest.stdout).toMatch(/preset fast.*area 3, delay 240.*verdict +proved/s);
  expect(fastest.output).toMatch(/^\.model netlist$/m);
  const config = { 'riffler.config.json': '{ "refine": [] }' };
  expect(call(mapping('if -W 100 -D 300'), config).stdout).toMatch(/preset yosys.*area 2, /s);
});

test('a config that weighs the routed speed works where nothing is routed', () => {
  const config = { candidates: [{ name: 'relaxed', depth: 'any' }, { name: 'shallow' }], select: { fmax: 1 } };
  const { stdout } = call(mapping('if -W 100'), { 'riffler.config.json': JSON.stringify(config) });
  expect(stdout).toMatch(/area 3, delay 240.*verdict +proved/s);
});

test('4-input LUTs get the second effort, also from a config that extends the preset', () => {
  const luts = '1 1 10\n2 1 10 20\n3 1 10 20 30\n4 1 10 20 30 40\n';
  const files = { 'luts.txt': luts, 'in put.blif': readFileSync(join(root, 'examples/crc32.blif'), 'utf8') };
  const under = (config) => call(mapping('if'), { ...files, 'riffler.config.json': JSON.stringify(config) }).output;
  const at = (effort) => under({ extends: 'yosys', refine: [['resynthesize', { effort }]] });
  const second = at(2);
  expect(at(1)).not.toBe(second);
  expect([under({}), under({ extends: 'yosys' })]).toEqual([second, second]);
});

test("the project's config gives the flow, and a plugin that changes the function leaves no file", () => {
  const config = `import { definePlugin, toAig, withLogic } from 'riffler';
    const flip = definePlugin({ name: 'flip', summary: '', apply: (hooks) => hooks.optimize.tap('flip', (design) => {
      const aig = toAig(design.logic);
      aig.outputs[0] ^= 1;
      return withLogic(design, aig);
    }) });
    export default { target: 'ice40', input: 'top.v', output: 'top.json', verify: 'off', optimize: [flip] };`;
  const { status, stderr, output } = call(mapping('if'), { 'riffler.config.mjs': config });
  expect(stderr).toMatch(/flip.*changed the function/);
  expect([status, output]).toEqual([3, undefined]);
});

test('an unknown command goes to a real ABC, which must write the file, or else is refused by name', () => {
  const script = mapping('cover; if');
  const handed = call(script, { fake: '#!/bin/sh\necho "$@" > out.blif\n' });
  expect([handed.status, handed.output]).toEqual([0, '-s -f abc.script\n']);
  expect(call(script, { fake: '#!/bin/sh\n' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/did not write out/),
  });
  expect(call(script, { fake: '#!/bin/sh\n', 'out.blif': 'from an earlier run' }).status).toBe(2);
  const refused = call(script);
  expect(refused.stderr).toMatch(/the command cover.*no real ABC/);
  expect([refused.status, refused.output]).toEqual([2, undefined]);
});

test('riffler run takes a LUT library too, and a faulty one is refused with its line', () => {
  const cwd = scratch({ ...FILES, 'bad.txt': '1 1 10\n3 1 10\n' });
  const run = (library) =>
    riffler(['run', 'in put.blif', '--lut-library', library, '--preset', 'fast', '--depth', 'any', '--json'], { cwd });
  expect(JSON.parse(run('luts.txt').stdout)).toMatchObject({ lutSize: 4, luts: 2, lutArea: 2 });
  expect(run('bad.txt').stderr).toMatch(/bad\.txt:2.*expected the LUT of 2 inputs/s);
});
