import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import { load } from 'js-yaml';
import { synthesize } from 'riffler';
import { expect, test } from 'vitest';
import { riffler, root, scratch } from '#test/tools';
import papers from '../configs/papers.ts';
import { catalogue } from '../packages/host/src/catalogue.ts';

const SCHEMA = join(root, 'dist/config.schema.json');
const schema = JSON.parse(readFileSync(SCHEMA, 'utf8'));
const ajv = new Ajv({ strictTuples: false, strictTypes: false, keywords: ['enumDescriptions'] });
const validate = ajv.compile(schema);
const faultsOf = (config) => (validate(config) ? '' : ajv.errorsText(validate.errors));

const configs = readdirSync(join(root, 'configs'), { recursive: true }).filter((name) => /\.(ts|yaml)$/.test(name));

test.each(Object.entries(papers))('the preset papers/%s is valid', (_name, config) =>
  expect(faultsOf(config)).toBe(''),
);

test.each(configs.filter((name) => name !== 'papers.ts'))('configs/%s is valid', async (name) => {
  const path = join(root, 'configs', name);
  expect(faultsOf(name.endsWith('.ts') ? (await import(path)).default : load(readFileSync(path, 'utf8')))).toBe('');
});

test('plugins that are not built in are valid, and so is a required option that is left to --set', () => {
  expect(faultsOf({ map: ['./mine.ts', { anything: 1 }], refine: 'none', options: { mine: { x: 1 } } })).toBe('');
  expect(faultsOf({ map: 'external', options: { external: { seconds: 1 } } })).toBe('');
});

test.each([
  { mapp: 'flowmap' },
  { extends: 'fsat' },
  { k: '4' },
  { depth: 'some' },
  { verify: 'maybe' },
  { map: ['flowmap', 'cutmap'] },
  { map: ['priority-cuts', { cutz: 4 }] },
  { target: ['lut', { k: 40 }] },
  { refine: ['flowpack', { k: 4 }] },
  { candidates: [{ optimize: [['rewrite', { nothing: true }]] }] },
  { candidates: [{ output: 'a.blif' }] },
  { options: { xc4000: { prefer: 'beauty' } } },
])('%j is refused, by the schema as by riffler', async (config) => {
  expect(faultsOf(config)).not.toBe('');
  const source = { path: 'a.blif', contents: '.inputs a\n.outputs a\n' };
  await expect(synthesize(source, { extends: 'fast', ...config })).rejects.toMatchObject({ exitCode: 2 });
});

test('every plugin is offered, and a stage offers its own', () => {
  const offered = (use) => use.anyOf[0].anyOf[0].enum;
  expect(offered(schema.properties.plugins.items)).toEqual([...catalogue.keys()]);
  expect(offered(schema.properties.map)).toContain('flowmap');
  expect(offered(schema.properties.map)).not.toContain('xc4000');
});

test.each([false, true])('the config of riffler init points at the schema (installed beside it: %s)', (installed) => {
  const cwd = scratch();
  if (installed) {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(root, join(cwd, 'node_modules/riffler'));
  }
  riffler(['init', 'chip'], { cwd });
  const path = join(cwd, 'chip/riffler.config.yaml');
  const text = readFileSync(path, 'utf8');
  const [, address] = /^# yaml-language-server: \$schema=(.*)/.exec(text);
  expect(realpathSync(new URL(address, pathToFileURL(path)))).toBe(realpathSync(SCHEMA));
  expect(address.startsWith('../node_modules/')).toBe(installed);
  expect(faultsOf(load(text))).toBe('');
});
