import { TopModule, type Use } from './parse.ts';
import {
  type Bit,
  type Cell,
  constantBits,
  type Item,
  plainName,
  type Signal,
  type Trigger,
  type Wire,
} from './statements.ts';

export const reads = (...bits: Bit[]): Signal => ({ bits, direction: 'input' });
export const writes = (...bits: Bit[]): Signal => ({ bits, direction: 'output' });

/** Changes to the top module. Its statements stay as they were parsed, and `text` applies the changes. */
export class Editor extends TopModule {
  /** What the readers of a bit are to read instead. */
  readonly substitutes: Map<Bit, Bit> = new Map();
  private readonly rewired: Map<Signal, Bit[]> = new Map();
  private readonly addedWires: Wire[] = [];
  /** By the line that they follow. */
  private readonly added: Map<number, Use[]> = new Map();
  private readonly starts: Map<Wire, Bit[]> = new Map();
  private nameCount: number = 0;

  /** The bits of a new wire. A name is made unique, and without one the wire is hidden. */
  addWire(width: number, wanted?: string): number[] {
    let name = wanted ?? this.freshName();
    while (this.wire(name)) name += '_';
    const shape = { width, offset: 0, upto: false, direction: undefined, isPort: false };
    const wire = this.declare({ name, line: -1, attributes: new Map(), ...shape });
    this.addedWires.push(wire);
    return Array.from({ length: width }, (_, position) => wire.first + position);
  }

  /** The new cell has the parameters and the place in the source of `like`. */
  addCell(type: string, ports: Iterable<readonly [string, Signal]>, like?: Item & Partial<Cell>): void {
    const source = like?.attributes.get('src');
    if (source) this.append(`attribute \\src ${source}`);
    this.append(`cell ${type} ${this.freshName()}`);
    if (like?.type === type) for (const { line } of like.parameters?.values() ?? []) this.append(this.lines[line]);
    for (const [port, signal] of ports) this.append(`connect \\${port}`, [signal]);
    this.append('end');
  }

  removeCell({ line }: Cell): void {
    const start = this.lines.findLastIndex((text, at) => at < line && !text.startsWith('  attribute ')) + 1;
    const end = this.lines.indexOf('  end', line);
    for (let at = start; at <= end; at++) {
      this.lines[at] = '';
      this.uses.delete(at);
    }
  }

  connect(target: Bit, source: Bit): void {
    this.append('connect', [writes(target), reads(source)]);
  }

  addUpdate({ line }: Trigger, target: Bit, source: Bit): void {
    this.append('update', [writes(target), reads(source)], line);
  }

  not(bit: Bit): Bit {
    return bit === '0' ? '1' : bit === '1' ? '0' : this.gate('$_NOT_', [bit]);
  }

  and(bits: readonly Bit[]): Bit {
    return this.fold('$_AND_', bits, '1');
  }

  or(bits: readonly Bit[]): Bit {
    return this.fold('$_OR_', bits, '0');
  }

  rewire(signal: Signal, position: number, bit: Bit): void {
    const bits = this.rewired.get(signal) ?? [...signal.bits];
    bits[position] = bit;
    this.rewired.set(signal, bits);
  }

  setAttribute({ line }: Item, name: string, value: string): void {
    this.lines[line] = this.lines[line].replace(/^(?! *attribute )/m, () => `attribute \\${name} ${value}\n`);
  }

  /** The bit as the user would write it. */
  nameOf(bit: number): string {
    const wire = this.owners[bit];
    const position = wire.upto ? wire.first + wire.width - 1 - bit : bit - wire.first;
    return wire.width === 1 ? plainName(wire) : `${plainName(wire)}[${wire.offset + position}]`;
  }

  /** A name for a new wire that serves `bit` in some `role`. */
  nameBeside(bit: number, role: string): string {
    return `\\${this.nameOf(bit)}.${role}`;
  }

  startOf(bit: number): Bit {
    const wire = this.owners[bit];
    return this.starts.has(wire) || wire.attributes.has('init') ? (this.startsOf(wire)[bit - wire.first] ?? 'x') : 'x';
  }

  setStart(bit: number, value: Bit): void {
    this.startsOf(this.owners[bit])[bit - this.owners[bit].first] = value;
  }

  /** The whole file. A `z` that is still there is written as `x`, except on a box, where it is an open pin. */
  text(): string {
    const lines = [...this.lines];
    const onBoxes = new Set(this.cells.flatMap(({ isBox, ports }) => (isBox ? [...ports.values()] : [])));
    const final = (signal: Signal): readonly Bit[] => {
      const bits = this.rewired.get(signal) ?? signal.bits;
      const replace = (bit: Bit): Bit =>
        bit === 'z' && !onBoxes.has(signal) ? 'x' : (this.substitutes.get(bit) ?? bit);
      return signal.direction !== 'output' && bits.some((bit) => replace(bit) !== bit) ? bits.map(replace) : bits;
    };
    const spell = ({ head, signals }: Use): string => [head, ...signals.map((it) => this.spell(final(it)))].join(' ');
    for (const [line, use] of this.uses) if (use.signals.some((it) => final(it) !== it.bits)) lines[line] = spell(use);
    const start = (wire: Wire): string => {
      const bits = this.starts.get(wire)?.toReversed().join('').replaceAll('z', 'x');
      return bits ? `attribute \\init ${bits.length}'${bits}\n` : '';
    };
    for (const wire of this.wires) {
      if (this.starts.has(wire)) lines[wire.line] = lines[wire.line].replace(/^(?! *attribute )/m, () => start(wire));
    }
    for (const wire of this.addedWires)
      lines[this.header.line] += `\n${start(wire)}wire width ${wire.width} ${wire.name}`;
    for (const [line, uses] of this.added) lines[line] += `\n${uses.map(spell).join('\n')}`;
    return lines.join('\n');
  }

  private startsOf(wire: Wire): Bit[] {
    const bits = this.starts.get(wire) ?? constantBits(wire.attributes.get('init') ?? `${wire.width}'x`);
    this.starts.set(wire, bits);
    return bits;
  }

  private spell(bits: readonly Bit[]): string {
    const words = bits.map((bit) =>
      typeof bit === 'number' ? `${this.owners[bit].name} [${bit - this.owners[bit].first}]` : `1'${bit}`,
    );
    return `{ ${words.reverse().join(' ')} }`;
  }

  private append(head: string, signals: readonly Signal[] = [], line: number = this.end - 1): void {
    const uses = this.added.get(line) ?? [];
    uses.push({ head, signals });
    this.added.set(line, uses);
  }

  private fold(type: string, bits: readonly Bit[], neutral: '0' | '1'): Bit {
    if (bits.includes(this.not(neutral))) return this.not(neutral);
    const [first = neutral, ...rest] = bits.filter((bit) => bit !== neutral);
    return rest.reduce((result, bit) => this.gate(type, [result, bit]), first);
  }

  private gate(type: string, inputs: readonly Bit[]): Bit {
    const [output] = this.addWire(1);
    this.addCell(type, [...inputs.map((bit, at) => ['AB'[at], reads(bit)] as const), ['Y', writes(output)]]);
    return output;
  }

  private freshName(): string {
    return `$riffler$${this.nameCount++}`;
  }
}
