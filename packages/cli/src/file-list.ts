import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { bytesOf, ConfigError, decodeText } from '@riffler/core';
import { readFile } from '@riffler/host';
import type { Location } from '@riffler/netlist';

/** What lists of Verilog files hold, under the names of the flags that say the same. */
export interface FileList {
  readonly input: string[];
  readonly include: string[];
  readonly define: string[];
}

interface Word {
  readonly text: string;
  readonly location: Location;
}

/** Reads the lists that simulators take with `-f`: file names, `+incdir+`, `+define+`, `-I`, `-D` and further lists. */
export async function readFileLists(paths: readonly string[]): Promise<FileList> {
  const found: FileList = { input: [], include: [], define: [] };
  for (const path of paths) await readList(path, found, []);
  return found;
}

async function readList(list: string, found: FileList, open: readonly string[]): Promise<void> {
  const words = wordsOf(decodeText(await bytesOf(await readFile(list))), list);
  // Tools disagree on whether a path starts from the list or from the working directory, so both are tried.
  const locate = (name: string, location: Location): string => {
    const path = [...(isAbsolute(name) ? [] : [join(dirname(list), name)]), name].find((place) => existsSync(place));
    if (path !== undefined) return path;
    throw new ConfigError(`${name} is neither beside this list nor in the working directory`, location);
  };
  for (let word = words.shift(); word; word = words.shift()) {
    const { text, location } = word;
    const [, flag = '', rest] = /^(\+incdir\+|\+define\+|-[IDfF])?(.*)$/s.exec(text) ?? [];
    const values = flag.startsWith('+') ? rest.split('+').filter(Boolean) : [rest || (words.shift()?.text ?? '')];
    if (values[0] === '') throw new ConfigError(`${text} needs a value`, location);
    if (flag === '+define+' || flag === '-D') found.define.push(...values);
    else if (flag === '+incdir+' || flag === '-I') found.include.push(...values.map((name) => locate(name, location)));
    else if (flag !== '') {
      const [inner, outer] = [locate(values[0], location), [...open, resolve(list)]];
      if (outer.includes(resolve(inner))) throw new ConfigError(`the list ${inner} includes itself`, location);
      await readList(inner, found, outer);
    } else if (/^[-+]/.test(text)) {
      throw new ConfigError(`${text} is not known; a list holds files, +incdir+, +define+, -I, -D and -f`, location);
    } else found.input.push(locate(text, location));
  }
}

/** The words outside comments, without their quotes, and with the environment's variables put in. */
function wordsOf(text: string, file: string): Word[] {
  const words: Word[] = [];
  let line = 1;
  for (const [token] of text.matchAll(/\/\*.*?\*\/|(?:\/\/|#)[^\r\n]*|(?:"[^"\n]*"|\S)+|\n/gs)) {
    const location = { file, line };
    line += token.split('\n').length - 1;
    if (/^(\/[/*]|#|\n)/.test(token)) continue;
    const expanded = token.replaceAll('"', '').replace(/\$(?:[{(](\w+)[})]|(\w+))/g, (_, braced, bare) => {
      const value = process.env[braced ?? bare];
      if (value === undefined) throw new ConfigError(`the environment has no variable ${braced ?? bare}`, location);
      return value;
    });
    words.push({ text: expanded, location });
  }
  return words;
}
