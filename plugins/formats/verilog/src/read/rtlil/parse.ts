import type { Pin } from 'riffler/netlist';
import {
  type Assignment,
  type Bit,
  type Cell,
  constantBits,
  type Item,
  type Process,
  type Signal,
  type Wire,
} from './statements.ts';

/** The script marks every module's ports with this attribute, since flattening makes plain wires of them. */
export const PORT_MARK: string = 'riffler_port';

/** A line that ends in signals. */
export interface Use {
  head: string;
  readonly signals: readonly Signal[];
}

type Directions = Map<string, Pin['direction']>;

/** The top module of a file of RTLIL. It is Yosys's own output, so it is taken to be well formed. */
export class TopModule {
  readonly lines: string[];
  readonly wires: Wire[] = [];
  readonly cells: Cell[] = [];
  readonly assignments: Assignment[] = [];
  readonly processes: Process[] = [];
  readonly memories: Item[] = [];
  /** By line. */
  readonly uses: Map<number, Use> = new Map();
  /** The wire of each bit. */
  readonly owners: Wire[] = [];
  readonly header: { name: string; line: number; attributes: Map<string, string> };
  /** The line that ends the module. */
  readonly end: number;
  private readonly wiresByName: Map<string, Wire> = new Map();
  private readonly library: Map<string, Directions> = new Map();

  constructor(text: string) {
    const lines = text.split(/\r?\n/);
    this.lines = lines;
    const mark = lines.indexOf('attribute \\top 1');
    const line = lines.findIndex((it, at) => at > mark && it.startsWith('module '));
    const start = lines.findLastIndex((it, at) => at < line && !it.startsWith('attribute ')) + 1;
    this.header = {
      name: lines[line].slice('module '.length),
      line,
      attributes: attributesIn(lines.slice(start, line)),
    };
    this.end = lines.indexOf('end', line);
    this.readLibrary([...lines.slice(0, start), ...lines.slice(this.end)]);
    this.readBody();
  }

  wire(name: string): Wire | undefined {
    return this.wiresByName.get(name);
  }

  declare(wire: Omit<Wire, 'first'>): Wire {
    const declared = { ...wire, first: this.owners.length };
    for (let position = 0; position < wire.width; position++) this.owners.push(declared);
    this.wiresByName.set(wire.name, declared);
    return declared;
  }

  private readLibrary(lines: readonly string[]): void {
    let directions: Directions = new Map();
    for (const line of lines) {
      if (line.startsWith('module ')) {
        directions = new Map();
        this.library.set(line.slice('module '.length), directions);
      }
      const [, direction, name] = /^ {2}wire .*?(input|output|inout) \d+ (?:signed )?\\(\S+)$/.exec(line) ?? [];
      if (direction) directions.set(name, direction as Pin['direction']);
    }
  }

  private readBody(): void {
    const { lines } = this;
    let start = this.header.line + 1;
    for (let line = start; line < this.end; line++) {
      if (lines[line].startsWith('  attribute ')) continue;
      const words = lines[line].trim().split(' ');
      const name = words[words.length - 1];
      const isInner = lines[line].startsWith('    ');
      const attributes = (): Map<string, string> => attributesIn(lines.slice(start, line));
      if (words[0] === 'wire') this.readWire(words, line, attributes());
      else if (words[0] === 'memory') this.memories.push({ name, line, attributes: attributes() });
      else if (words[0] === 'cell') {
        const [, type] = words;
        const isBox = this.library.has(type);
        this.cells.push({ name, line, attributes: attributes(), type, isBox, parameters: new Map(), ports: new Map() });
      } else if (words[0] === 'process') this.processes.push({ name, line, attributes: attributes(), triggers: [] });
      else if (words[0] === 'sync') {
        const [signal] = this.readUse(line, words, 2, ['input']);
        this.processes.at(-1)?.triggers.push({ kind: words[1], signal, line, updates: [] });
      } else if (words[0] === 'update' || (words[0] === 'connect' && !isInner)) {
        const [target, source] = this.readUse(line, words, 1, ['output', 'input']);
        (isInner ? this.processes.at(-1)?.triggers.at(-1)?.updates : this.assignments)?.push({ target, source });
      } else if (isInner) this.readInCell(words, line, this.cells[this.cells.length - 1]);
      start = line + 1;
    }
  }

  private readWire(words: readonly string[], line: number, attributes: Map<string, string>): void {
    const number = (key: string, absent: number): number =>
      words.includes(key) ? Number(words[words.indexOf(key) + 1]) : absent;
    const isPort = attributes.has(PORT_MARK);
    // Yosys would favour the marked wires when it picks one of a net's names.
    if (isPort) this.lines[this.lines.lastIndexOf(`  attribute \\${PORT_MARK} 1`, line)] = '';
    const direction = (['input', 'output', 'inout'] as const).find((it) => words.includes(it));
    const shape = { width: number('width', 1), offset: number('offset', 0), upto: words.includes('upto') };
    this.wires.push(this.declare({ name: words[words.length - 1], line, attributes, ...shape, direction, isPort }));
  }

  private readInCell(words: readonly string[], line: number, cell: Cell): void {
    if (words[0] === 'parameter') {
      const at = words.findIndex((word) => /^[\\$]/.test(word));
      const flag = (['real', 'signed'] as const).find((it) => words.slice(0, at).includes(it));
      cell.parameters.set(words[at].slice(1), { value: words.slice(at + 1).join(' '), flag, line });
    } else if (words[0] === 'connect') {
      const port = words[1].slice(1);
      const isResult = /^(Y|Q|X|CO)$/.test(port) || (port === 'DATA' && cell.type.startsWith('$memrd'));
      const direction = this.library.get(cell.type)?.get(port) ?? (isResult && !cell.isBox ? 'output' : 'input');
      cell.ports.set(port, this.readUse(line, words, 2, [direction])[0]);
    }
  }

  /** Reads one signal for each of `directions`, from the word at `first`. */
  private readUse(line: number, words: readonly string[], first: number, directions: Pin['direction'][]): Signal[] {
    let at = first;
    const read = (): Bit[] => {
      const word = words[at++];
      if (word === undefined) return [];
      if (word === '{') {
        const parts: Bit[][] = [];
        while (words[at] !== '}') parts.push(read());
        at++;
        return parts.reverse().flat();
      }
      const wire = this.wiresByName.get(word);
      if (!wire) return constantBits(word);
      const range = words[at]?.startsWith('[') ? words[at++].slice(1, -1).split(':').map(Number) : [wire.width - 1, 0];
      const bits: Bit[] = [];
      for (let position = range[1] ?? range[0]; position <= range[0]; position++) bits.push(wire.first + position);
      return bits;
    };
    const signals = directions.map((direction) => ({ bits: read(), direction }));
    this.uses.set(line, { head: words.slice(0, first).join(' '), signals });
    return signals;
  }
}

/** The attributes that `lines` set. */
export function attributesIn(lines: readonly string[]): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const line of lines) {
    const match = /^\s*attribute \\(\S+) (.*)$/.exec(line);
    if (match) attributes.set(match[1], match[2]);
  }
  return attributes;
}
