import { type Control, DesignError, type Register, TruthTable } from 'riffler/netlist';
import { isInverted, keyOf, lookUp, pinNamed, type XnfSymbol } from '../records.ts';
import { type FlatNetlist, type FlatPin, type FlatSymbol, MACHINE_MAPPED } from './flatten.ts';
import { functionOf } from './functions.ts';
import type { Pads } from './pads.ts';

const INVERTER = TruthTable.variable(1, 0).not();
const STORAGE_PINS = /^(D|Q|C|G|L|CE|CLR|RD|PRE|SD|GR|GSR)$/i;
/** The parameters of a flip-flop that the writer works out afresh. */
const DERIVED = [
  'INIT',
  'LIBVER',
  'SCHNM',
  'BLKNM',
  'HBLKNM',
  'LOC',
  'RLOC',
  'U_SET',
  'HU_SET',
  'H_SET',
  MACHINE_MAPPED,
];

/** Turns constants, gates and storage symbols into the builder's gates and registers. */
export class LogicReader {
  /** By register name. */
  readonly registerSymbols: Map<string, Pick<XnfSymbol, 'name' | 'parameters'>> = new Map();
  private readonly flat: FlatNetlist;
  private readonly pads: Pads;
  private readonly levels: Map<number, boolean> = new Map();

  constructor(flat: FlatNetlist, pads: Pads) {
    this.flat = flat;
    this.pads = pads;
    for (const { net, kind, position } of flat.constants) {
      if (this.levels.get(net) === (kind === '1')) continue;
      this.levels.set(net, kind === '1');
      flat.builder.position = position;
      flat.builder.addGate(pads.driven(net), [], TruthTable.constant(0, kind === '1'));
    }
  }

  addGate(symbol: FlatSymbol): void {
    const inputs = symbol.pins.filter(({ direction }) => direction === 'I');
    const outputs = symbol.pins.filter(({ direction }) => direction !== 'I');
    const fanins = [...new Set(inputs.map(({ net }) => this.pads.read(net)))];
    if (outputs.length > 1) throw this.fault(symbol, 'has more than one output');
    if (fanins.length > TruthTable.MAX_VARIABLES) throw this.fault(symbol, 'has more than 16 inputs; split it');
    const tableOf = (pin: FlatPin): TruthTable => {
      const variable = TruthTable.variable(fanins.length, fanins.indexOf(this.pads.read(pin.net)));
      return isInverted(pin) ? variable.not() : variable;
    };
    const pins = new Map(inputs.map((pin) => [pin.name.toUpperCase(), tableOf(pin)]));
    const table = functionOf(symbol, pins, fanins.length, (message) => this.fault(symbol, message));
    for (const pin of outputs)
      this.flat.builder.addGate(this.pads.driven(pin.net), fanins, isInverted(pin) ? table.not() : table);
  }

  addRegister(symbol: FlatSymbol): void {
    const { builder } = this.flat;
    const isLatch = symbol.type.toUpperCase() === 'DLAT';
    const stray = symbol.pins.find(({ name }) => !STORAGE_PINS.test(name));
    const [data, clock] = [pinNamed(symbol, 'D'), isLatch ? pinNamed(symbol, 'G', 'L') : pinNamed(symbol, 'C')];
    if (stray) throw this.fault(symbol, `has the pin ${stray.name}, which no ${symbol.type} has`);
    if (!data || !clock) throw this.fault(symbol, `needs the pins D and ${isLatch ? 'G' : 'C'}`);
    const output = this.outputOf(symbol);
    const name = builder.nameOf(output) ?? symbol.name;
    const enable = this.controlOf(pinNamed(symbol, 'CE'), true);
    const set = this.controlOf(pinNamed(symbol, 'PRE', 'SD'), false);
    const reset = this.controlOf(pinNamed(symbol, 'CLR', 'RD'), false);
    const [plain, inverted] = isLatch ? (['high', 'low'] as const) : (['rising', 'falling'] as const);
    const source = this.pads.read(data.net);
    builder.addRegister({
      name,
      output,
      data: isInverted(data) ? builder.addGate(builder.freshNet(), [source], INVERTER) : source,
      ...(clock.net !== this.pads.implicitClock && { clock: this.pads.read(clock.net) }),
      trigger: isInverted(clock) ? inverted : plain,
      ...(enable && { enable }),
      ...(set && { set: { ...set, timing: 'asynchronous' } }),
      ...(reset && { reset: { ...reset, timing: 'asynchronous' } }),
      initial: this.initialOf(symbol),
      location: this.flat.locate(symbol.position),
    });
    const parameters = symbol.parameters.filter((parameter) => !DERIVED.includes(keyOf(parameter)));
    this.registerSymbols.set(name, { name: symbol.name, parameters });
  }

  private outputOf(symbol: FlatSymbol): number {
    const { builder } = this.flat;
    const pin = pinNamed(symbol, 'Q');
    if (pin && !isInverted(pin)) return this.pads.driven(pin.net);
    const own = builder.freshNet(`${symbol.name}_q`);
    if (pin) builder.addGate(this.pads.driven(pin.net), [own], INVERTER);
    return own;
  }

  /** A pin that is tied to its `idle` level is no control. */
  private controlOf(pin: FlatPin | undefined, idle: boolean): Control | undefined {
    if (!pin || this.levels.get(pin.net) === (idle !== isInverted(pin))) return undefined;
    return { signal: this.pads.read(pin.net), activeLow: isInverted(pin) };
  }

  private initialOf(symbol: FlatSymbol): Register['initial'] {
    const isSet = /^FDP/i.test(symbol.type) || (pinNamed(symbol, 'PRE', 'SD') && !pinNamed(symbol, 'CLR', 'RD'));
    const value = lookUp(symbol.parameters, 'INIT') ?? (isSet ? 'S' : 'R');
    if (!/^[RS01]$/i.test(value)) throw this.fault(symbol, `has INIT=${value}, where R or S should be`);
    return /[S1]/i.test(value) ? 1 : 0;
  }

  private fault(symbol: FlatSymbol, message: string): DesignError {
    return new DesignError(`symbol ${symbol.name} ${message}`, this.flat.locate(symbol.position));
  }
}
