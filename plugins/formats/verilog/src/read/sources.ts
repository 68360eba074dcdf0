import type { InputFile } from 'riffler/core';
import { type Location, RifflerError } from 'riffler/netlist';
import { codeOf } from './text.ts';

/** How far above its own folder a computed file name may reach with `../`. */
export const HEADROOM: string = 'riffler/d/d/d/d/d/';

const REFERENCE = /(`include\s*|\$readmem[bh]\s*\(\s*)"([^"\n]+)"/g;

/**
 * The files that Yosys sees. It gets copies under names of riffler's choosing, so that any path and any encoding
 * will do, and so that files held in memory serve as well as those on a disk.
 */
export class Sources {
  /** The text of each copy, by its path. */
  readonly copies: Map<string, string> = new Map();
  private readonly originals: Map<string, InputFile> = new Map();
  private readonly paths: Map<string, string> = new Map();
  private readonly first: InputFile;
  private readonly includes: readonly string[];

  constructor(first: InputFile, includes: readonly string[]) {
    this.first = first;
    this.includes = includes;
  }

  /** Copies `file` and those that it names outright, and gives the copy's path. */
  async add(file: InputFile, path: string = `${HEADROOM}source${this.originals.size}.v`): Promise<string> {
    const known = this.paths.get(file.path);
    if (known !== undefined && !this.isComputed(path)) return known;
    this.paths.set(file.path, path);
    this.originals.set(path, file);
    const references = new Map<string, string>();
    for (const [, , name] of file.text().matchAll(REFERENCE)) {
      const found = await this.find(name, [file]);
      if (found) references.set(name, await this.add(found));
    }
    const rewrite = (whole: string, keyword: string, name: string): string =>
      references.has(name) ? `${keyword}"${references.get(name)}"` : whole;
    this.copies.set(path, `${file.text().replace(REFERENCE, rewrite)}\n`);
    return path;
  }

  /** Supplies a file that Yosys missed because a macro or a parameter names it. Says whether it could. */
  async supply(name: string): Promise<boolean> {
    const parts: string[] = [];
    for (const part of (HEADROOM + name).split('/')) {
      if (part === '..' && parts.pop() === undefined) return false;
      if (part !== '..' && part !== '.' && part !== '') parts.push(part);
    }
    const path = parts.join('/');
    const found = this.copies.has(path) ? undefined : await this.find(name, [...this.originals.values()]);
    if (found) await this.add(found, path);
    return found !== undefined;
  }

  /** Copies the file `name`, which a parameter in the copy `from` names, and gives the new copy's path. */
  async addNamed(name: string, from: string = ''): Promise<string | undefined> {
    const near = this.originals.get(from);
    const found = await this.find(name, [...(near ? [near] : []), ...this.originals.values()]);
    return found && this.add(found);
  }

  /** The lines of a copy without their comments and strings. */
  code(path: string): string {
    return codeOf(this.copies.get(path) ?? '');
  }

  /** The user's file and line for a line of a copy. */
  locate(path: string, line: number): Location | undefined {
    const file = this.originals.get(path);
    return file && (line > 0 ? file.locate(line) : { file: file.path });
  }

  /** The first line that has the identifier `name`, for a message of Yosys's that gives no line. */
  mention(name: string): Location | undefined {
    return this.search(new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])`));
  }

  /** The first line that matches. */
  search(pattern: RegExp): Location | undefined {
    for (const file of this.originals.values()) {
      const line = file
        .text()
        .split('\n')
        .findIndex((text) => pattern.test(text.replace(/\/\/.*/, '')));
      if (line >= 0) return file.locate(line + 1);
    }
    return undefined;
  }

  /** `text` with the user's paths in place of those of the copies. */
  restore(text: string): string {
    return text.replace(/riffler\/(d\/)+source\d+\.v/g, (path) => this.originals.get(path)?.path ?? path);
  }

  private isComputed(path: string): boolean {
    return !/\/source\d+\.v$/.test(path);
  }

  /** Looks beside the files `near`, in the include folders, and in the working directory. */
  private async find(name: string, near: readonly InputFile[]): Promise<InputFile | undefined> {
    const attempts = [
      ...near.map((file) => () => file.open(name)),
      ...this.includes.map((folder) => () => this.first.open(`${folder}/${name}`)),
      ...[...this.includes, '.'].map((folder) => () => this.first.open(`${folder}/${name}`, 'working directory')),
    ];
    for (const attempt of attempts) {
      try {
        return await attempt();
      } catch (error) {
        if (!RifflerError.is(error) || error.exitCode !== 2) throw error;
      }
    }
    return undefined;
  }
}
