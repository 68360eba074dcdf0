import { ByteWriter, PadNames } from 'riffler/formats';
import type { Design, Network } from 'riffler/netlist';
import { type NameRules, Namespace } from 'riffler/netlist';
import { type Parameters, type SetAside, setAside, type XnfPin, type XnfSymbol } from '../records.ts';

const XNF_NAMES: NameRules = {
  ignoresCase: true,
  longest: 1024,
  spell: (name) => name.replace(/\[(\d+)\]/g, '<$1>').replace(/(?<=[\w>])\.(?=[a-z_])/gi, '/'),
  legalise: (name) => name.replace(/[^\w$<>/-]/g, '_').replace(/^\d*$/, 'n$&'),
};

/** A pin's name, its net, and whether it is inverted. A pin without a net is left out. */
export type Connection = readonly [pin: string, net: string | undefined, inverted?: boolean];

/** The records of an XNF file that is being written, and the names in use in it. */
export class Sheet {
  readonly design: Design;
  readonly network: Network;
  readonly names: PadNames;
  readonly source: SetAside | undefined;
  readonly unified: boolean;
  readonly records: ByteWriter = new ByteWriter();
  /** The net behind each input port's buffer. */
  readonly innerNets: Map<number, string> = new Map();
  /** The net of the implicit clock, if there is one. */
  clock: string | undefined;
  /** Every net that a symbol is on, by its name in upper case. */
  readonly usedNets: Set<string> = new Set();
  private readonly symbolNames: Namespace = new Namespace(XNF_NAMES);
  /** The names of the source's symbols, which no new symbol may take, until each is written. */
  private readonly reserved: Set<string> = new Set();

  constructor(design: Design) {
    this.design = design;
    this.names = new PadNames(design, XNF_NAMES);
    this.network = this.names.network;
    this.source = setAside.get(design);
    this.unified = this.source?.unified ?? true;
    const { boxes = [], pads = new Map(), registers = new Map(), clockPad } = this.source ?? ({} as Partial<SetAside>);
    const buffers = [...pads.values(), clockPad?.[1]].flatMap((pad) =>
      [pad?.inputBuffer ?? [], pad?.outputBuffer ?? []].flat(),
    );
    for (const { name } of [...boxes.map(({ symbol }) => symbol), ...buffers, ...registers.values()]) {
      if (this.symbolNames.tryClaim(name)) this.reserved.add(name);
    }
  }

  /** The net that a node drives inside the pads. */
  net(node: number): string {
    return this.innerNets.get(node) ?? this.names.of(node);
  }

  netOfSignal(signal: number): string {
    return this.net(this.network.outputs[signal]);
  }

  /** The name of a symbol of the source, which it keeps unless it is illegal. */
  keptName(name: string): string {
    return this.reserved.delete(name) ? name : this.freshName(name);
  }

  freshName(base: string): string {
    return this.symbolNames.fresh(base);
  }

  record(...fields: readonly string[]): void {
    this.records.line(fields.join(', '));
  }

  /** A symbol of riffler's making, from the library that the source used. */
  symbol(name: string, type: string, parameters: Parameters, inputs: readonly Connection[], output?: Connection): void {
    const pinsOf = (connections: readonly Connection[], direction: XnfPin['direction']): XnfPin[] =>
      connections.flatMap(([pin, signal, inverted]) =>
        signal === undefined ? [] : { name: pin, direction, signal, rest: inverted ? ['', 'INV'] : [] },
      );
    const pins = [...pinsOf(inputs, 'I'), ...pinsOf(output ? [output] : [], 'O')];
    this.write({ name, type, parameters: this.unified ? [...parameters, 'LIBVER=2.0.0'] : parameters, pins, body: [] });
  }

  /** A symbol of the source, unchanged but for the nets on its pins. */
  restore(symbol: XnfSymbol, netOn: (pin: XnfPin, position: number) => string): void {
    const pins = symbol.pins.map((pin, position) => ({ ...pin, signal: netOn(pin, position) }));
    this.write({ ...symbol, name: this.keptName(symbol.name), pins });
  }

  private write({ name, type, parameters, pins, body }: XnfSymbol): void {
    this.record('SYM', name, type, ...parameters);
    for (const pin of pins) {
      this.record('PIN', pin.name, pin.direction, pin.signal, ...pin.rest);
      this.usedNets.add(pin.signal.toUpperCase());
    }
    for (const line of body) this.records.line(line);
    this.record('END');
  }
}
