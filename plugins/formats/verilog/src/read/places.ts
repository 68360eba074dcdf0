import type { Context } from 'riffler/core';
import type { Location } from 'riffler/netlist';
import { type Item, plainName } from './rtlil/statements.ts';
import type { Sources } from './sources.ts';

/** A line of a copy. */
interface Place {
  readonly file: string;
  readonly line?: number;
}

/** Finds the user's lines for what Yosys has made of them. */
export class Places {
  /** For what has no line. */
  readonly whole: Location;
  private readonly sources: Sources;
  private readonly context: Context;

  constructor(sources: Sources, whole: Location, context: Context) {
    this.sources = sources;
    this.whole = whole;
    this.context = context;
  }

  /** Flattening adds the lines of the instances around a cell to its own, in no fixed order. */
  choose(places: readonly Place[], own: RegExp = /\b(always|assign)|[^<>=!]=[^=]|<=/): Location | undefined {
    const known = places.flatMap(({ file, line = 0 }) => this.sources.locate(file, line) ?? []);
    return known.find(({ text = '' }) => own.test(text)) ?? known.at(-1);
  }

  of(item: Item): Location {
    const word = item.name.startsWith('\\') ? wordOf(item) : undefined;
    return this.choose(placesOf(item), word) ?? (word && this.sources.search(word)) ?? this.whole;
  }

  warn(message: string, item: Item): void {
    this.context.warn(message, this.of(item));
  }

  /** Warns at each match of `pattern` in a module that declares one of `wires`, and so is in use. */
  warnAtEach(pattern: RegExp, wires: readonly Item[], message: (match: RegExpMatchArray) => string): void {
    for (const file of this.sources.copies.keys()) {
      const code = this.sources.code(file);
      const lineAt = (index: number): number => code.slice(0, index).split('\n').length;
      for (const match of code.matchAll(pattern)) {
        const first = lineAt(code.lastIndexOf('module', match.index));
        const last = lineAt(code.indexOf('endmodule', match.index));
        const isInside = ({ file: other, line = 0 }: Place): boolean => other === file && line >= first && line <= last;
        if (wires.some((wire) => placesOf(wire).some(isInside)))
          this.context.warn(message(match), this.sources.locate(file, lineAt(match.index)));
      }
    }
  }

  /** The copy that has the item. */
  copyOf(item: Item): string | undefined {
    return this.ownPlace(item)?.file;
  }

  /** The text around an item, from one semicolon to the next. */
  statementOf(item: Item): string {
    const { file = '', line = 1 } = this.ownPlace(item) ?? {};
    const lines = this.sources.code(file).split('\n');
    const before = lines.slice(0, line - 1).join('\n');
    const rest = lines.slice(line - 1).join('\n');
    const name = Math.max(0, rest.search(wordOf(item, '\\s*[([]')));
    const head = `${before}\n${rest.slice(0, name)}`;
    return head.slice(head.lastIndexOf(';') + 1) + rest.slice(name, rest.indexOf(';', name));
  }

  /** Where drivers stand, as the end of a sentence. Yosys keeps no line for a plain assignment, so that is searched. */
  ofDrivers(drivers: readonly { wire: Item; item: Item | undefined }[]): { text: string; location: Location } {
    const found = drivers.flatMap(({ item }) => (item && placesOf(item).length > 0 ? this.of(item) : []));
    for (const { wire } of drivers.filter(({ item }) => !item || placesOf(item).length === 0)) {
      const lines = this.assignmentsTo(wire);
      const isNew = (it: Location): boolean => !found.some(({ file, line }) => file === it.file && line === it.line);
      found.push(lines.find(isNew) ?? lines[0] ?? this.of(wire));
    }
    const [first, location] = found.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    if (first.line === undefined || location.line === undefined) return { text: '', location };
    if (first.file !== location.file) return { text: `, here and at ${first.file}:${first.line}`, location };
    return { text: first.line === location.line ? '' : `, on lines ${first.line} and ${location.line}`, location };
  }

  private assignmentsTo(wire: Item): Location[] {
    const { file = '', line = 1 } = this.ownPlace(wire) ?? {};
    const [body] = this.sources
      .code(file)
      .split('\n')
      .slice(line - 1)
      .join('\n')
      .split(/\bendmodule\b/);
    const assigns = wordOf(wire, '(\\s*\\[[^=]*\\])?(\\s*,[^=;()]*)?[\\s}]*<?=(?!=)');
    return body.split('\n').flatMap((text, at) => (assigns.test(text) && this.sources.locate(file, line + at)) || []);
  }

  private ownPlace(item: Item): Place | undefined {
    const places = placesOf(item);
    const isOwn = ({ file, line = 0 }: Place): boolean =>
      wordOf(item).test(this.sources.locate(file, line)?.text ?? '');
    return places.findLast(isOwn) ?? places.at(-1);
  }
}

function placesOf({ attributes }: Item): Place[] {
  const places = attributes.get('src')?.matchAll(/([^"|]+):([1-9]\d*)[\d.-]*(?=["|])/g) ?? [];
  return Array.from(places, ([, file, line]) => ({ file, line: Number(line) }));
}

/** Matches the item's own name, without the instances above it, and then the pattern `after`. */
function wordOf(item: Item, after: string = ''): RegExp {
  const name = plainName(item).replace(/^.*\.|\[\d+\]$/g, '');
  return new RegExp(`(?<![\\w$])${name.replace(/\W/g, '\\$&')}(?![\\w$])${after}`);
}
