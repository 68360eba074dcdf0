// Finds the commands in the manual. They are its indented blocks and its `sh` blocks; samples go in `text` blocks.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './tools.ts';

export const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^```(?<language>\w*)\n(?<fenced>.*?)^```/;
const INDENTED = /(?<=\n\n)(?<indented>(?: {4}[^\n]*\n)+)/;
const PLACE = /\b(?:[Ii]n|from)\s+a\s+(?<place>clone|project)\b/;
const PIECES = new RegExp([FENCED, INDENTED, PLACE].map(({ source }) => source).join('|'), 'gms');
/** The first line of what `riffler run` prints. */
const SUMMARY = /^ *\S+ on \S+ \(K=\d+\)/;

/** The commands and the JavaScript blocks of a page. The `place` of each is the last that the page has named before it. */
export function blocksOf(page) {
  const [commands, scripts] = [[], []];
  let place = '';
  for (const { groups } of readFileSync(join(root, page), 'utf8').matchAll(PIECES)) {
    place = groups.place ?? place;
    if (groups.language === 'js') scripts.push({ place, text: groups.fenced });
    const shell = ['sh', 'bash'].includes(groups.language) ? groups.fenced : groups.indented;
    if (shell && !SUMMARY.test(shell)) commands.push(...commandsIn(shell).map((text) => ({ place, text })));
  }
  return { commands, scripts };
}

/** A command goes on to the next line after a backslash, or within single quotes. */
function commandsIn(block) {
  return block.match(/(?:\\\n|'[^']*'|(?<=\s)#.*|.)+/g).map((command) => command.trim());
}
