// Users' programs depend on every name here. A snapshot may gain a name, but must never lose one that was released.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';
import { riffler, root } from '#test/tools';
import { configSchema, createHooks } from '../packages/core/src/index.ts';
import { catalogue } from '../packages/host/src/catalogue.ts';
import { optionsSchema } from '../packages/host/src/describe.ts';
import { presets } from '../packages/host/src/presets.ts';
import { LIBRARIES } from '../scripts/entry-points.mjs';

const ENTRY_POINTS = {
  riffler: ['packages/host/src/public.ts', 'packages/host/src/portable.ts'],
  'riffler/algorithms': ['packages/host/src/algorithms.ts'],
  ...Object.fromEntries(Object.entries(LIBRARIES).map(([name, file]) => [`riffler/${name}`, [file]])),
  'riffler/testing': ['packages/testing/src/index.ts'],
};

/** Read from the source, because types leave no trace at run time. */
function exportsOf(file) {
  const lists = [...readFileSync(join(root, file), 'utf8').matchAll(/^export (type )?\{([^}]*)\}/gm)];
  return lists.flatMap(([, type = '', names]) => names.match(/(type )?\w+/g).map((name) => type + name));
}

test.each(Object.entries(ENTRY_POINTS))('the exports of %s', async (entry, files) => {
  const names = [...new Set(files.flatMap(exportsOf))].sort();
  expect(names).toMatchSnapshot();
  const values = Object.keys(await import(join(root, files[0]))).sort();
  expect(values, `${entry} exports a name that the snapshot cannot see`).toEqual(
    names.filter((name) => !name.startsWith('type ')),
  );
});

const help = (...words) => riffler([...words, '--help']).stdout;
const keysOf = (object) => Object.keys(object).sort();

test('the commands and their flags', () => {
  const commands = help().match(/(?<=^ {2}riffler )\w+/gm);
  const flagsOf = (command) => help(command).match(/(?<=^ {2}| {6}|^ {2}-\w, )--?[a-z][a-z-]*(?=,| {2})/gm);
  expect(Object.fromEntries(commands.map((command) => [command, flagsOf(command).sort()]))).toMatchSnapshot();
});

test('the config keys, the presets and the hooks', () => {
  const { shape } = configSchema;
  expect({
    config: keysOf(shape),
    candidate: keysOf(shape.candidates.unwrap().element.shape),
    presets: [...presets.keys()].sort(),
    hooks: keysOf(createHooks()),
  }).toMatchSnapshot();
});

test('the keys of a report', async () => {
  const { report } = await runOn(randomDesign(1), { target: ['xc4000', { part: '4010' }] });
  expect({
    report: keysOf(report),
    step: keysOf(report.steps[0]),
    candidate: keysOf(report.candidates[0]),
    utilisation: keysOf(report.utilisation[0]),
  }).toMatchSnapshot();
});

/** The options in a JSON Schema, those within others as `a.b`, and the words that they take as `a=word`. */
function optionNames(schema, path = '') {
  const alternatives = [schema.anyOf, schema.oneOf, schema.items].flat().filter(Boolean);
  const words = (schema.enum ?? [schema.const]).filter((word) => typeof word === 'string');
  return [
    ...words.map((word) => `${path}=${word}`),
    ...alternatives.flatMap((alternative) => optionNames(alternative, path)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => {
      const name = path ? `${path}.${key}` : key;
      return [name, ...optionNames(inner, name)];
    }),
  ];
}

test('the plugins, with their extensions and options', async () => {
  const plugins = {};
  for (const [name, { load, extensions }] of catalogue) {
    const options = new Set(optionNames(optionsSchema((await load()).default)));
    plugins[name] = [...extensions.map((extension) => `*.${extension}`), ...options].sort();
  }
  expect(plugins).toMatchSnapshot();
});
