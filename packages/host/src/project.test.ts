import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from 'riffler';
import { expect, test } from 'vitest';
import { scratch } from '#test/tools';

const BLIF = '.model m\n.inputs a b c\n.outputs y\n.names a b c y\n111 1\n.end\n';
const plugin = (name) => `import { definePlugin } from 'riffler';
  export default definePlugin({ name: '${name}', summary: '', apply: (hooks) => hooks.refine.tap('${name}', (design) => design) });`;

function project(files) {
  const folder = scratch({ 'm.blif': BLIF });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return { folder, run: (config) => run({ extends: join(folder, config) }) };
}

const SETTINGS = '{ "extends": "fast", "input": "m.blif", "k": 2 }';

test.each([
  [
    'a.ts',
    `import { type Config, defineConfig } from 'riffler'; const c: Config = ${SETTINGS}; export default defineConfig(c);`,
  ],
  ['a.js', `export default ${SETTINGS};`],
  ['a.mjs', `export default ${SETTINGS};`],
  ['a.cjs', `module.exports = ${SETTINGS};`],
  ['a.json', SETTINGS],
  ['a.yaml', 'extends: fast\ninput: m.blif\nk: 2'],
  ['merged.yaml', '<<: { extends: fast, k: 5 }\ninput: m.blif\nk: 0b10'],
  ['signed.yaml', 'extends: fast\ninput: m.blif\nk: +0x2'],
  ['.rifflerrc', SETTINGS],
  ['package.json', `{ "riffler": ${SETTINGS} }`],
])('a config loads from %s', async (name, text) => {
  expect((await project({ [name]: text }).run(name)).report).toMatchObject({ lutSize: 2, luts: 2 });
});

test('a file overrides the one it extends, and paths go by the file that holds them', async () => {
  const { folder, run } = project({
    'base/base.yaml': 'extends: fast\nk: 2\ninput: ../m.blif\nrefine: [./near.ts]',
    'base/near.ts': plugin('near'),
    'top/top.yaml': 'extends: ../base/base.yaml\nk: 3\noutput: out/m.blif',
  });
  const { report } = await run('top/top.yaml');
  expect(report.lutSize).toBe(3);
  expect(report.steps.map((step) => step.plugin)).toContain('near');
  expect(existsSync(join(folder, 'top/out/m.blif'))).toBe(true);
});

test('plugins are found by package, short name, scope and path', async () => {
  const installed = (name, text) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module', exports: './main.js' }),
    [`node_modules/${name}/main.js`]: text,
  });
  const { run } = project({
    ...installed('riffler-plugin-one', plugin('one')),
    ...installed('one', 'throw new Error("an unrelated package");'),
    ...installed('@lab/riffler-plugin-two', plugin('two')),
    ...installed('three', plugin('three')),
    'four.ts': plugin('four'),
    'a.yaml': 'extends: fast\ninput: m.blif\nrefine: [one, riffler-plugin-one, "@lab/two", three, four.ts, ./four]',
  });
  const { steps } = (await run('a.yaml')).report;
  const refiners = steps.filter(({ stage }) => stage === 'refine').map((step) => step.plugin);
  expect(refiners).toEqual(['one', 'one', 'two', 'three', 'four', 'four']);
});

test.each([
  [{ 'a.yaml': 'extends: b.yaml', 'b.yaml': 'extends: a.yaml' }, /extends itself/],
  [{ 'a.yaml': 'extends: gone.yaml' }, /gone\.yaml: .*no such file/],
  [{ 'a.yaml': 'extends: b.json', 'b.json': '{ "targt": 1 }' }, /b\.json: unknown key "targt"; did you mean "target"/],
  [{ 'a.yaml': 'k: 2\n---\nk: 3' }, /a\.yaml.*several YAML documents/],
  [{ 'a.yaml': '# only a comment' }, /there is no input/],
  [{ 'a.yaml': 'k: [' }, /a\.yaml.*does not load/],
  [{ 'a.yaml': 'map: ./gone.ts' }, /a\.yaml: map: there is no plugin file/],
  [{ 'a.yaml': 'map: ./p.ts', 'p.ts': 'export default 1;' }, /a\.yaml: map: .* is not a plugin/],
  [{ 'a.yaml': 'map: ./p.ts', 'p.ts': 'export default (;' }, /a\.yaml: map: plugin .* does not load/],
  [{ 'a.yaml': 'extends: fast' }, /there is no input/],
])('%j is exit code 2', async (files, message) => {
  await expect(project(files).run('a.yaml')).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringMatching(message),
  });
});
