import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '#test/tools';
import { apiReference } from '../scripts/api-reference.mjs';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('the plugin reference is what `npm run docs` writes', () => {
  const fresh = execFileSync(process.execPath, [join(root, 'scripts/plugin-reference.mjs')], { encoding: 'utf8' });
  expect(textOf('docs/plugin-reference.md')).toBe(fresh);
});

test('the API reference is what `npm run docs` writes, and explains every name', () => {
  const { pages: fresh, undocumented } = apiReference();
  const written = readdirSync(join(root, 'docs/api')).map((name) => [name, textOf(`docs/api/${name}`)]);
  expect(new Map(written)).toEqual(fresh);
  expect(undocumented).toEqual([]);
});

test.each(pages)('every link in %s leads somewhere', (page) => {
  const links = [
    ...textOf(page)
      .replace(/```.*?```/gs, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  expect(pages.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});
