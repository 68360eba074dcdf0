import { DesignError, TruthTable } from 'riffler/netlist';
import { isDedicatedPad, roleOf } from '../library.ts';
import { isInverted, type Pad, pinNamed } from '../records.ts';
import type { FlatNetlist, FlatPin, FlatRecord, FlatSymbol } from './flatten.ts';
import { isPlacedByHand } from './hierarchy.ts';

interface Contact {
  readonly symbol: FlatSymbol;
  readonly pin: FlatPin;
}

/** Turns pads into ports, and the plain buffers on them into wires. */
export class Pads {
  /** By port name. */
  readonly kept: Map<string, Pad> = new Map();
  clockPad: [string, Pad] | undefined;
  /** The buffers that have become wires. */
  readonly absorbed: Set<FlatSymbol> = new Set();
  /** The net behind the buffer of the implicit clock. */
  implicitClock: number | undefined;
  private readonly flat: FlatNetlist;
  private readonly contacts: Map<number, Contact[]>;
  /** For the net behind an input buffer, its pad. */
  private readonly aliases: Map<number, number> = new Map();
  /** A bidirectional pad is two nets: its own, which is read, and this one, which is driven. */
  private readonly driveNets: Map<number, number> = new Map();

  constructor(flat: FlatNetlist, implicitClock: string | undefined) {
    this.flat = flat;
    this.contacts = new Map(flat.pads.map(({ net }) => [net, []]));
    for (const symbol of flat.symbols) for (const pin of symbol.pins) this.contacts.get(pin.net)?.push({ symbol, pin });
    const pads = flat.pads.map((record) => this.addPad(record, record.signal.toUpperCase() === implicitClock));
    for (const [at, { outputBuffer }] of pads.entries()) {
      const source = outputBuffer && pinNamed(outputBuffer, 'I');
      if (!source) continue;
      flat.builder.position = outputBuffer.position;
      flat.builder.addGate(this.driven(flat.pads[at].net), [this.read(source.net)], TruthTable.variable(1, 0));
    }
  }

  /** The net of the builder that a pin on `net` reads. */
  read(net: number): number {
    return this.aliases.get(net) ?? net;
  }

  /** The net of the builder that a pin on `net` drives. */
  driven(net: number): number {
    return this.driveNets.get(net) ?? this.read(net);
  }

  /** The port, if `net` is a pad. */
  portOn(net: number): string | undefined {
    return this.contacts.has(net) ? this.flat.builder.nameOf(net) : undefined;
  }

  private addPad({ net, kind, rest, position }: FlatRecord, isClock: boolean): { outputBuffer?: FlatSymbol } {
    const { builder } = this.flat;
    const name = builder.nameOf(net) ?? '';
    const contacts = (this.contacts.get(net) ?? []).filter(
      ({ symbol }) => roleOf(symbol.type) !== 'pull' && !(kind === 'I' && isDedicatedPad(symbol.type)),
    );
    const drivers = contacts.filter(({ pin }) => pin.direction === 'O' || (pin.direction === 'B' && kind !== 'I'));
    const readers = contacts.filter(({ pin }) => pin.direction === 'I');
    if (kind === 'I' && drivers.length > 0) {
      const message = `pad ${name} is an input, but symbol ${drivers[0].symbol.name} drives it; declare it O or B`;
      throw new DesignError(message, this.flat.locate(position));
    }
    const isInputBuffer = (type: string): boolean => /^IBUF$/i.test(type) || roleOf(type) === 'clock-buffer';
    const isRead = readers.some(
      ({ symbol }) => kind === 'B' || isInputBuffer(symbol.type) || /^IN(FF|LAT|REG)$/i.test(symbol.type),
    );
    const isOutput = drivers.length > 0 || (!isRead && (kind === 'O' || kind === 'T'));
    const inputBuffer = this.absorb(readers, isInputBuffer);
    const outputBuffer = this.absorb(drivers, (type) => /^OBUF$/i.test(type));
    const inner = inputBuffer && pinNamed(inputBuffer, 'O')?.net;
    if (inner !== undefined) this.aliases.set(inner, net);

    const pad = { direction: kind, rest, inputBuffer, outputBuffer };
    if (isClock && !isOutput && inner !== undefined && contacts.length === 1 && this.onlyClocks(inner)) {
      this.implicitClock = inner;
      this.clockPad = [name, pad];
      return pad;
    }
    this.kept.set(name, pad);
    const port = { name, ...(isOutput && isRead && { bidirectional: true }) };
    if (port.bidirectional) this.driveNets.set(net, builder.freshNet(`${name}_drive`));
    builder.position = position;
    if (isRead || !isOutput) builder.addInput({ ...port, signal: net });
    if (isOutput) builder.addOutput({ ...port, signal: this.driven(net) });
    return pad;
  }

  /** The first buffer among `contacts` that is a mere wire between the pad and a net of its own. */
  private absorb(contacts: readonly Contact[], isBuffer: (type: string) => boolean): FlatSymbol | undefined {
    const isPlain = ({ symbol, pin }: Contact): boolean => {
      const [input, output] = [pinNamed(symbol, 'I'), pinNamed(symbol, 'O')];
      if (input?.direction !== 'I' || output?.direction !== 'O' || symbol.pins.length > 2) return false;
      const isShared = this.contacts.has((pin === input ? output : input).net) || this.aliases.has(output.net);
      return isBuffer(symbol.type) && !isShared && !symbol.pins.some(isInverted);
    };
    const buffer = contacts.find(isPlain)?.symbol;
    if (buffer) this.absorbed.add(buffer);
    return buffer;
  }

  /** Whether the net still is what riffler made it: the clock of flip-flops that are free to move. */
  private onlyClocks(net: number): boolean {
    const isFree = ({ type, parameters }: FlatSymbol): boolean =>
      ['storage', 'map'].includes(roleOf(type)) && !isPlacedByHand({ parameters });
    return this.flat.symbols.every(
      (symbol) =>
        this.absorbed.has(symbol) ||
        symbol.pins.every((pin) => pin.net !== net || (isFree(symbol) && /^[CK]$/i.test(pin.name))),
    );
  }
}
