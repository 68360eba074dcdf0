// Makes the pages of docs/api from the declarations that the build has emitted. With --write, it writes them.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LIBRARIES } from './entry-points.mjs';
import { root } from './stamp.mjs';

const declarationsOf = (source) => join(root, 'dist/types', source.replace(/\.ts$/, '.d.ts'));
const PAGES = {
  riffler: 'packages/host/src/public.ts',
  ...Object.fromEntries(Object.entries(LIBRARIES).map(([name, file]) => [`riffler/${name}`, file])),
  'riffler/testing': 'packages/testing/src/index.ts',
};
const SUMMARIES = {
  riffler: 'Running flows, and the names of `riffler/core` and `riffler/netlist` that most plugins need.',
  'riffler/testing': 'The conformance kit for plugins.',
};

/** Each exported name, with its doc comment and its declaration. A name from a library stays with that library. */
function exportsOf(file) {
  const text = readFileSync(file, 'utf8');
  const found = new Map();
  for (const [, names, from] of text.matchAll(/^export (?:type )?(\*|\{[^}]*\}) from '(.*)';/gm)) {
    const inner = from.startsWith('.') ? exportsOf(join(dirname(file), from.replace(/\.[jt]s$/, '.d.ts'))) : new Map();
    const listed = names === '*' ? [...inner.keys()] : names.match(/\b(?!type\b)\w+/g);
    for (const name of listed)
      found.set(
        name,
        inner.get(name) ?? { file, comment: `From [${from}](https://www.npmjs.com/package/${from}).`, code: '' },
      );
  }
  const declared =
    /^(?:\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n)?export (?:declare )?((?:abstract )?(?:class|interface|type|function|const) (\w+).*(?:\n[ }\])>].*)*)/gm;
  for (const [, comment = '', code, name] of text.matchAll(declared)) {
    found.set(name, { file, comment: comment.replace(/^ *\*? ?/gm, '').trim(), code: withoutPrivates(code) });
  }
  return found;
}

function withoutPrivates(code) {
  return code
    .replace(/(?: *\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? +(?:private|protected) .*\n/g, '')
    .replace(/^ +/gm, (indent) => indent.slice(indent.length / 2))
    .replace(/import\("[^"]*"\)\./g, '');
}

function summaryOf(entry) {
  if (SUMMARIES[entry]) return SUMMARIES[entry];
  return readFileSync(join(root, PAGES[entry], '../../README.md'), 'utf8')
    .split('\n\n')[1]
    .replaceAll('\n', ' ')
    .trim();
}

const fileOf = (entry) => `${entry.split('/').at(-1)}.md`;

/** The text of each page by its file's name, and the names that have no doc comment. */
export function apiReference() {
  const pages = new Map();
  const undocumented = [];
  for (const [entry, source] of Object.entries(PAGES)) {
    const all = [...exportsOf(declarationsOf(source))].sort(([a], [b]) => a.localeCompare(b, 'en'));
    const own = all.filter(([, { file }]) => entry !== 'riffler' || /[\\/]host[\\/]/.test(file));
    const borrowed = all.filter((item) => !own.includes(item)).map(([name]) => `\`${name}\``);
    undocumented.push(...own.filter(([, { comment }]) => !comment).map(([name]) => `${entry}: ${name}`));
    const sections = own.flatMap(([name, { comment, code }]) => [
      `## ${name}`,
      comment,
      code && `\`\`\`ts\n${code}\n\`\`\``,
    ]);
    const index = own.map(([name]) => `\`${name}\``).join(', ');
    const also =
      borrowed.length > 0 &&
      `It also gives these, from [core](core.md) and [netlist](netlist.md): ${borrowed.join(', ')}.`;
    pages.set(fileOf(entry), [`# ${entry}`, summaryOf(entry), index, also, ...sections].filter(Boolean).join('\n\n'));
  }
  const list = Object.keys(PAGES).map((entry) => `- [\`${entry}\`](${fileOf(entry)}): ${summaryOf(entry)}`);
  const introduction = `The built-in plugins import these entry points and nothing else. Every name in them keeps working in later
releases. \`riffler/algorithms\` gives a selection of the same names, and \`riffler/browser\` is \`riffler\` without files.
\`npm run docs\` writes these pages from the declarations.`;
  pages.set('README.md', ['# API reference', introduction, list.join('\n')].join('\n\n'));
  return { pages: new Map([...pages].map(([name, text]) => [name, `${text}\n`])), undocumented };
}

if (process.argv.includes('--write')) {
  const folder = join(root, 'docs/api');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of apiReference().pages) writeFileSync(join(folder, name), text);
}
