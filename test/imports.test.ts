// The import rules of docs/architecture.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '#test/tools';

/** Each may import those before it. */
const LAYERS = ['netlist', 'core', 'solvers', 'logic', 'partition', 'mapping', 'sequential', 'blocks'];
const PORTABLE = [...LAYERS, 'formats', 'devices', 'tracing', 'pages'];
const FOR_PLUGINS = [...PORTABLE, 'programs'];
const MAY_IMPORT = {
  ...Object.fromEntries(LAYERS.map((name, at) => [name, LAYERS.slice(0, at)])),
  solvers: ['netlist'],
  formats: ['netlist', 'core', 'solvers'],
  devices: [...LAYERS, 'formats'],
  tracing: LAYERS.slice(0, 4),
  programs: [],
  pages: ['netlist'],
  host: FOR_PLUGINS,
  cli: [...FOR_PLUGINS, 'host'],
  testing: [...FOR_PLUGINS, 'host'],
};
/** The only files that reach out of their package, and where to. */
const REACHES = {
  'packages/host/src/catalogue.ts': /^plugins\/[\w-]+\/[\w-]+\/src\/index\.ts$/,
  'packages/host/src/presets.ts': /^configs\/\w+\.ts$/,
};

const children = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`);
const plugins = children('plugins').flatMap(children);
const homes = [...children('packages'), ...plugins];
const fromRoot = (path) => relative(root, path).split(sep).join('/');

const sources = homes.flatMap((home) =>
  readdirSync(join(root, home, 'src'), { recursive: true })
    .filter((name) => /(?<!\.test|\.suite)\.ts$/.test(name))
    .map((name) => join(root, home, 'src', name))
    .map((path) => ({ home, path, file: fromRoot(path), text: readFileSync(path, 'utf8') })),
);
const imports = sources.flatMap((source) =>
  [...source.text.matchAll(/(?:^(?:import|export) (type )?[^';]*?\bfrom |^import |\bimport\()'([^']+)'/gm)].map(
    ([, type, specifier]) => ({
      ...source,
      specifier,
      isType: Boolean(type),
      entry: /^riffler\/(\w+)$/.exec(specifier)?.[1],
      inner: /^@riffler\/(\w+)/.exec(specifier)?.[1],
      target: specifier.startsWith('.') ? fromRoot(join(dirname(source.path), specifier)) : undefined,
    }),
  ),
);
const describeAll = (faulty) => faulty.map(({ file, specifier }) => `${file} imports ${specifier}`);

test('the scan finds imports in every package', () => {
  expect(homes.filter((home) => !imports.some((found) => found.home === home))).toEqual([]);
});

test('imports between packages run one way', () => {
  const allowed = (home) => (home.startsWith('plugins/') ? FOR_PLUGINS : MAY_IMPORT[home.split('/')[1]]);
  expect(describeAll(imports.filter(({ home, inner }) => inner && !allowed(home).includes(inner)))).toEqual([]);
});

test('a package declares the packages that it imports, and no others', () => {
  for (const home of homes) {
    const { dependencies = {} } = JSON.parse(readFileSync(join(root, home, 'package.json'), 'utf8'));
    const used = imports.filter((found) => found.home === home && found.inner).map(({ inner }) => `@riffler/${inner}`);
    expect.soft(Object.keys(dependencies).sort(), home).toEqual([...new Set(used)].sort());
  }
});

test('only the catalogue names plugins, and it names them all', () => {
  const leaving = imports.filter(
    ({ home, target }) => target && !target.startsWith(`${home}/`) && target !== 'package.json',
  );
  expect(describeAll(leaving.filter(({ file, target }) => !REACHES[file]?.test(target)))).toEqual([]);
  expect(plugins.filter((plugin) => !leaving.some(({ target }) => target.startsWith(`${plugin}/`)))).toEqual([]);
});

test('the portable packages import nothing from Node', () => {
  const portable = imports.filter(({ home }) => PORTABLE.some((name) => home === `packages/${name}`));
  expect(describeAll(portable.filter(({ specifier }) => isBuiltin(specifier)))).toEqual([]);
});

test('no algorithm reads a clock or unseeded randomness', () => {
  const algorithms = sources.filter(({ home }) => !/^packages\/(core|host|cli|programs)$/.test(home));
  const impure = algorithms.filter(({ text }) => /Math\.random|Date\.now|new Date|performance\.now/.test(text));
  expect(impure.map(({ file }) => file)).toEqual([]);
});

/** The edges that are left when those that start or end at a dead end have been peeled off. */
function onCycles(edges) {
  const [starts, ends] = [0, 1].map((side) => new Set(edges.map((edge) => edge[side])));
  const kept = edges.filter(([from, to]) => ends.has(from) && starts.has(to));
  return kept.length < edges.length ? onCycles(kept) : [...new Set(kept.map((edge) => edge.join(' imports ')))];
}

test('the search for cycles finds one, and only one', () => {
  expect(onCycles(['ab', 'bc', 'cb', 'cd'].map((edge) => [...edge]))).toEqual(['b imports c', 'c imports b']);
});

test('no files import each other, but for types', () => {
  const edges = imports.filter(({ target, isType }) => target && !isType).map(({ file, target }) => [file, target]);
  expect(onCycles(edges)).toEqual([]);
});

test('no folders of a package import each other', () => {
  const folderOf = (file) => /^.*?\/src\/[^/]+\//.exec(file)?.[0];
  const edges = imports.map(({ file, target }) => [folderOf(file), folderOf(target)]);
  expect(onCycles(edges.filter(([from, to]) => from && to && from !== to))).toEqual([]);
});

test('a package has a README and at most 6,000 lines of source', () => {
  for (const home of children('packages')) {
    const texts = sources.filter((source) => source.home === home).map(({ text }) => text);
    expect.soft(texts.join('').split('\n').length, home).toBeLessThanOrEqual(6000);
    expect.soft(existsSync(join(root, home, 'README.md')), home).toBe(true);
  }
});

test("a plugin imports nothing that a stranger's cannot: only riffler's entry points, Node, and what riffler installs", () => {
  const { exports, dependencies, optionalDependencies, peerDependencies } = JSON.parse(
    readFileSync(join(root, 'package.json'), 'utf8'),
  );
  const installed = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
  const isOpen = ({ specifier, entry }) =>
    entry
      ? `./${entry}` in exports && FOR_PLUGINS.includes(entry)
      : isBuiltin(specifier) || installed.includes(specifier);
  const named = imports.filter(({ home, target }) => home.startsWith('plugins/') && !target);
  expect(describeAll(named.filter((found) => !isOpen(found)))).toEqual([]);
  expect(FOR_PLUGINS.filter((name) => !(`./${name}` in exports))).toEqual([]);
});
