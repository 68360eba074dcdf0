import type { Context, InputFile } from 'riffler/core';
import { DesignError } from 'riffler/netlist';
import { OWN_MARK, type Parameters, type XnfPin, type XnfSymbol } from '../records.ts';

export interface ParsedSymbol extends XnfSymbol {
  readonly line: number;
}

/** An `EXT`, `SIG` or `PWR` record. */
export interface SignalRecord {
  readonly signal: string;
  /** Of a `PWR` record its level, and of an `EXT` record its direction. */
  readonly kind: string;
  readonly rest: Parameters;
  readonly line: number;
}

/** The records of one file. */
export class Module {
  readonly file: InputFile;
  version: number = 0;
  part: string | undefined;
  readonly symbols: ParsedSymbol[] = [];
  readonly pads: SignalRecord[] = [];
  readonly signals: SignalRecord[] = [];
  readonly constants: SignalRecord[] = [];
  readonly notes: string[] = [];
  /** From riffler's own `USER` records, in upper case: the blocks that it formed, and the pad of the implicit clock. */
  readonly ownBlocks: Set<string> = new Set();
  implicitClock: string | undefined;
  /** What riffler had to rename, by the new name in upper case. */
  readonly formerNames: Map<string, string> = new Map();

  constructor(file: InputFile) {
    this.file = file;
  }
}

interface OpenSymbol extends ParsedSymbol {
  readonly pins: XnfPin[];
  readonly body: string[];
}

export function parse(file: InputFile, { warn }: Pick<Context, 'warn'>): Module {
  const parser = new Parser(file);
  const lines = file.text().split('\n');
  const end = lines.findIndex((text, index) => text.trim() !== '' && parser.take(text.trim(), index + 1));
  if (parser.module.version === 0)
    throw new DesignError('it is empty; XNF starts with an LCANET record', { file: file.path });
  if (end < 0) throw parser.fault('the file ends without an EOF record; it may have been cut short');
  const extra = lines.findIndex((text, index) => index > end && /\w/.test(text));
  if (extra >= 0) warn('what follows EOF is ignored', file.locate(extra + 1));
  // Ports go by name, so two pads that riffler had to tell apart stay apart.
  const { formerNames, pads } = parser.module;
  const taken = new Set(pads.map(({ signal }) => signal));
  for (const [name, former] of formerNames) if (taken.size === taken.add(former).size) formerNames.delete(name);
  return parser.module;
}

class Parser {
  readonly module: Module;
  private line: number = 0;
  private open: OpenSymbol | undefined;
  private modelDepth: number = 0;
  /** The line that first used each name, by a letter for its name space and the name in upper case. */
  private readonly firstUses: Map<string, number> = new Map();
  private readonly pinNames: Set<string> = new Set();

  constructor(file: InputFile) {
    this.module = new Module(file);
  }

  fault(message: string): DesignError {
    return new DesignError(message, this.module.file.locate(this.line));
  }

  /** Takes one record, and says whether it is the last. */
  take(text: string, line: number): boolean {
    this.line = line;
    const [first, ...fields] = this.split(text);
    const type = first.toUpperCase();
    if (this.module.version === 0) this.takeVersion(type, fields);
    else if (this.open) this.takeInner(this.open, type, fields, text);
    else if (type === 'EOF') return true;
    else this.takeOuter(type, fields, text);
    return false;
  }

  private split(text: string): string[] {
    const fields: string[] = [];
    let start = 0;
    let quoted = false;
    for (let at = 0; at <= text.length; at++) {
      if (text[at] === '"') quoted = !quoted;
      if (at < text.length && (quoted || text[at] !== ',')) continue;
      fields.push(text.slice(start, at).trim());
      start = at + 1;
    }
    if (quoted && !/^(PROG|USER)$/i.test(fields[0])) throw this.fault('a quotation mark is never closed');
    while (fields.length > 1 && fields.at(-1) === '') fields.pop();
    return fields;
  }

  private takeVersion(type: string, [version]: readonly string[]): void {
    if (type !== 'LCANET')
      throw this.fault('an XNF file starts with an LCANET record, so this is not a complete netlist');
    if (!/^[1-9]\d?$/.test(version)) throw this.fault('LCANET needs a version number, such as 5');
    this.module.version = Number(version);
  }

  private takeOuter(type: string, fields: readonly string[], text: string): void {
    const { module, line } = this;
    const [name, kind = '', ...rest] = fields;
    if (type === 'SYM') {
      if (!name || !kind) throw this.fault('SYM needs a name and a type');
      this.claim('symbol', name, 'rename one');
      this.pinNames.clear();
      this.open = { name, type: kind, parameters: rest.filter(Boolean), pins: [], body: [], line };
    } else if (type === 'EXT') {
      if (!name || !/^[IOBTU]$/i.test(kind)) throw this.fault('EXT needs a signal and a direction: I, O, B, T or U');
      this.claim('pad', name, 'remove one');
      module.pads.push({ signal: name, kind: kind.toUpperCase(), rest, line });
    } else if (type === 'PWR') {
      if (!/^[01]$/.test(name) || !kind) throw this.fault('PWR needs a level, 0 or 1, and a signal');
      for (const signal of fields.slice(1).filter(Boolean))
        module.constants.push({ signal, kind: name, rest: [], line });
    } else if (type === 'SIG') {
      if (!name) throw this.fault('SIG needs a signal');
      module.signals.push({ signal: name, kind: '', rest: fields.slice(1).filter(Boolean), line });
    } else if (type === 'PART') {
      if (module.part !== undefined && module.part.toUpperCase() !== name?.toUpperCase()) {
        throw this.fault(`the part is already given as ${module.part}; remove one PART record`);
      }
      module.part = name;
    } else this.takeNote(type, fields, text);
  }

  private takeNote(
    type: string,
    [mark = '', topic = '', value = '', former = '']: readonly string[],
    text: string,
  ): void {
    if (type === 'PIN' || type === 'END')
      throw this.fault(`${type} stands outside any symbol; a SYM record is missing`);
    if (!['PROG', 'USER', 'HIERG', 'BUS'].includes(type)) throw this.fault('this is not a record that XNF has');
    if (mark.toUpperCase() !== OWN_MARK) {
      // A BUS record only groups names, and its nets need not outlive synthesis.
      if (type !== 'BUS') this.module.notes.push(text);
    } else if (topic.toUpperCase() === 'BLOCK') this.module.ownBlocks.add(value.toUpperCase());
    else if (topic.toUpperCase() === 'CLOCK') this.module.implicitClock = value.toUpperCase();
    else if (topic.toUpperCase() === 'RENAMED' && former.length > 2)
      this.module.formerNames.set(value.toUpperCase(), unquote(former));
  }

  private takeInner(symbol: OpenSymbol, type: string, fields: readonly string[], text: string): void {
    if (type === 'MODEL') this.modelDepth++;
    if (this.modelDepth > 0 || ['CFG', 'SETUP', 'PULSE', 'USER'].includes(type)) {
      symbol.body.push(text);
      if (type === 'ENDMOD') this.modelDepth--;
    } else if (type === 'PIN') {
      const [name, spelt = '', signal, ...rest] = fields;
      const direction = spelt.toUpperCase();
      if (!name || !signal || (direction !== 'I' && direction !== 'O' && direction !== 'B')) {
        throw this.fault('PIN needs a name, a direction (I, O or B) and a signal');
      }
      if (this.pinNames.has(name.toUpperCase()))
        throw this.fault(`symbol ${symbol.name} has the pin ${name} twice; remove one`);
      this.pinNames.add(name.toUpperCase());
      symbol.pins.push({ name, direction, signal, rest });
    } else if (type === 'END') {
      this.module.symbols.push(symbol);
      this.open = undefined;
    } else throw this.fault(`symbol ${symbol.name} of line ${symbol.line} needs an END before this record`);
  }

  private claim(kind: string, name: string, advice: string): void {
    const key = `${kind[0]}${name.toUpperCase()}`;
    const first = this.firstUses.get(key);
    if (first !== undefined) throw this.fault(`the ${kind} name ${name} is already used on line ${first}; ${advice}`);
    this.firstUses.set(key, this.line);
  }
}

function unquote(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
