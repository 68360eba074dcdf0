import { DesignError } from 'riffler/netlist';
import type { Places } from '../places.ts';
import { type Editor, reads, writes } from './editor.ts';
import { Enables } from './enables.ts';
import { bitsOf, bitsOn, type Driver, type Nets } from './nets.ts';
import { type Bit, type Item, plainName, type Wire } from './statements.ts';

/** The driver of a bit of an `inout` port. Yosys would merge or drop one of its own, so it learns the type only last. */
export const PAD_DRIVER: string = 'riffler$pad';
export const PAD_DRIVER_MODULE: string = `
attribute \\blackbox 1
module \\${PAD_DRIVER}
  wire input 1 \\A
  wire input 2 \\E
  wire output 3 \\Y
end
`;

/** Leaves every net with one driver and no `z`. Inside the design that is logic, and on a port a tri-state driver. */
export class Resolution {
  private readonly module: Editor;
  private readonly nets: Nets;
  private readonly places: Places;
  private readonly enables: Enables;
  /** For each net that is rebuilt, the bit that its readers get. */
  private readonly rebuilt: Map<number, number> = new Map();
  /** The ports that have been given a tri-state driver, or are left to the outside. */
  private readonly settled: Set<number> = new Set();
  private live: Set<number> | undefined;

  constructor(module: Editor, nets: Nets, places: Places, hasZ: boolean) {
    this.module = module;
    this.nets = nets;
    this.places = places;
    this.enables = new Enables(module, nets, hasZ);
  }

  apply(): void {
    const { module, nets, enables } = this;
    this.refuseLostZ();
    const outputs = new Map<number, number[]>();
    const pads = new Set<number>();
    for (const wire of module.wires) {
      // A second `hierarchy` would join the drivers again.
      for (const kind of ['wand', 'wor']) if (wire.attributes.has(kind)) module.setAttribute(wire, kind, '0');
      if (wire.direction === 'inout' && this.staysTwoWay(wire)) for (const bit of bitsOf(wire)) pads.add(nets.of(bit));
      if (wire.direction !== 'output') continue;
      for (const bit of bitsOf(wire).filter((it) => enables.floats(it)))
        outputs.set(nets.of(bit), [...(outputs.get(nets.of(bit)) ?? []), bit]);
    }
    for (const [net, drivers] of nets.drivers) {
      const isReleased = (nets.pads.has(net) || nets.sharers.has(net)) && enables.releases(drivers[0]);
      if (drivers.length > 1 || isReleased || nets.wired.has(net) || pads.has(net) || outputs.has(net))
        this.rebuild(net, pads.has(net), outputs.get(net) ?? []);
    }
    enables.finish();
    this.reconnect();
  }

  /** Makes an `inout` port an input or an output if it is only that. */
  private staysTwoWay(wire: Wire): boolean {
    const { nets, enables, module } = this;
    const bits = bitsOf(wire);
    const drivers = bits.map((bit) => nets.driversOf(bit).filter((driver) => !isIdle(driver)));
    if (bits.some((bit) => nets.sharers.has(nets.of(bit)))) return true;
    const isOutput = drivers.every((some) => some.some((driver) => !enables.releases(driver)));
    const isInput = drivers.every((some) => some.length === 0) && this.isRead(bits);
    if (!isInput && !isOutput) return true;
    module.lines[wire.line] = module.lines[wire.line].replace(/ inout (?=\d)/, isInput ? ' input ' : ' output ');
    return false;
  }

  private isRead(bits: readonly number[]): boolean {
    const { nets, module } = this;
    const wanted = new Set(bits.map((bit) => nets.of(bit)));
    const isWanted = (bit: Bit): boolean => typeof bit === 'number' && wanted.has(nets.of(bit));
    return [...module.uses.values()].some(({ signals }) =>
      signals.some((signal) => signal.direction === 'input' && signal.bits.some(isWanted)),
    );
  }

  private rebuild(net: number, isPad: boolean, outputs: readonly number[]): void {
    const { module, nets, enables } = this;
    const drivers = this.contenders(net);
    const values = new Map(nets.driversOf(net).map((driver) => [driver, this.detach(driver)]));
    const enable = (driver: Driver): Bit => enables.of(driver);
    const given = (driver: Driver): Bit => values.get(driver) ?? 'x';
    const pad = nets.pads.get(net);
    const [value] = module.addWire(1);
    if (drivers.length === 1) module.connect(value, given(drivers[0]));
    else if (drivers.length === 0) {
      if (!nets.sharers.has(net)) module.connect(value, 'x');
    } else if (nets.wired.get(net) === 'and')
      module.connect(value, module.and(drivers.map((it) => module.or([given(it), module.not(enable(it))]))));
    else module.connect(value, module.or(drivers.map((it) => module.and([given(it), enable(it)]))));

    const drive = (type: string, port: number): void => {
      const ports = { A: reads(value), E: reads(module.or(drivers.map(enable))), Y: writes(port) };
      module.addCell(type, Object.entries(ports), this.itemBehind(drivers[0]) ?? module.owners[port]);
      this.settled.add(port);
    };
    for (const port of outputs) drive('$_TBUF_', port);
    if (pad !== undefined && isPad && drivers.length > 0) drive(`\\${PAD_DRIVER}`, pad);
    this.rebuilt.set(net, pad !== undefined && (isPad || drivers.length === 0) ? pad : value);
  }

  /** The drivers that count. Throws if they would fight. */
  private contenders(net: number): Driver[] {
    const { nets, enables, module } = this;
    const keyOf = (driver: Driver): Bit | Driver =>
      driver.kind !== 'assignment'
        ? driver
        : typeof driver.source === 'number'
          ? nets.of(driver.source)
          : driver.source;
    const active = nets.driversOf(net).filter((driver) => !isIdle(driver));
    const drivers = [...new Map(active.toReversed().map((driver) => [keyOf(driver), driver])).values()].reverse();
    const firm = drivers.find((driver) => !enables.releases(driver));
    const sharer = nets.sharers.get(net);
    if (sharer && drivers.length > 0 && !firm && !nets.pads.has(net)) {
      const what = `net ${this.nameOf(drivers)} has a tri-state driver and an inout pin of ${plainName(sharer)}`;
      throw new DesignError(`${what}, which only an inout port of the top module can have`, this.places.of(sharer));
    }
    if (!firm || drivers.length === 1 || nets.wired.has(net)) return drivers;
    // Several blocks may share a variable, such as a loop's, that none reads before it writes.
    this.live ??= nets.live();
    if (!this.live.has(net)) return [];
    const rivals = [firm, drivers.find((driver) => driver !== firm) ?? firm];
    const where = this.places.ofDrivers(
      rivals.map((it) => ({
        wire: module.owners[it.bit],
        item: it.kind === 'port' ? module.owners[it.bit] : this.itemBehind(it),
      })),
    );
    const advice = 'remove one, or let each drive z while the other drives';
    throw new DesignError(`net ${this.nameOf(rivals)} has two drivers${where.text}; ${advice}`, where.location);
  }

  /** Gives the driver a wire of its own, and returns its value. */
  private detach(driver: Driver): Bit {
    const { module } = this;
    if (driver.kind === 'port') return driver.bit;
    const stores = driver.kind === 'process' || (driver.kind === 'cell' && driver.cell.type === '$dlatch');
    const [own] = module.addWire(1, stores ? module.nameBeside(driver.bit, 'value') : undefined);
    for (const { signal, position } of driver.ends) module.rewire(signal, position, own);
    if (stores) module.setStart(own, module.startOf(driver.bit));
    return driver.kind === 'assignment' ? driver.source : own;
  }

  /** Every wire of a rebuilt net, and every reader, follows its new value. */
  private reconnect(): void {
    const { module, nets, rebuilt } = this;
    if (rebuilt.size === 0) return;
    for (const { signal, position } of nets.links) {
      if (rebuilt.has(nets.of(Number(signal.bits[position])))) module.rewire(signal, position, module.addWire(1)[0]);
    }
    for (const bit of module.wires.flatMap(bitsOf)) {
      const value = rebuilt.get(nets.of(bit));
      if (value === undefined || value === bit || module.owners[bit].direction === 'input') continue;
      module.substitutes.set(bit, value);
      if (module.startOf(bit) !== 'x') module.setStart(bit, 'x');
      if (!this.settled.has(bit)) module.connect(bit, value);
    }
  }

  /** A `z` that is stored in a memory or compared with has no counterpart in a device. */
  private refuseLostZ(): void {
    const { module, enables, nets, places } = this;
    for (const cell of module.cells) {
      if (/^\$(eq|ne)x$/.test(cell.type) && [...bitsOn(cell, 'A'), ...bitsOn(cell, 'B')].includes('z'))
        places.warn('a device cannot tell a z from a value, so this comparison never finds one', cell);
      if (!/^\$mem(wr|init)/.test(cell.type)) continue;
      // Only what the block itself assigns: a bus that is stored while it floats gives any value.
      const bits = new Set(bitsOn(cell, 'DATA'));
      for (const bit of bits) {
        if (bit === 'z')
          throw new DesignError('a memory cannot hold a z; store an enable beside the data', places.of(cell));
        if (typeof bit !== 'number' || !enables.floats(bit) || module.owners[bit].name.startsWith('\\')) continue;
        for (const source of nets.driversOf(bit).flatMap((driver) => enables.sourcesOf(driver))) bits.add(source);
      }
    }
  }

  /** The operator or the block that gives the driver its value, through the wires that Yosys made up. */
  private itemBehind(first: Driver | undefined): Item | undefined {
    const chain = new Set(first && [first]);
    for (const driver of chain) {
      if (driver.kind === 'cell') return driver.cell;
      if (driver.kind === 'process') return driver.process;
      if (driver.kind !== 'assignment' || typeof driver.source !== 'number') continue;
      const [next] = this.nets.driversOf(driver.source);
      if (next && (next.kind === 'process' || this.module.owners[driver.source].name.startsWith('$'))) chain.add(next);
    }
    return undefined;
  }

  /** The name of the drivers' net that is nearest the top. */
  private nameOf([{ bit }]: readonly Driver[]): string {
    const { module, nets } = this;
    const members = module.wires.flatMap(bitsOf).filter((it) => nets.of(it) === nets.of(bit));
    const rank = (name: string): number => (name.startsWith('$') ? Number.MAX_SAFE_INTEGER : name.split('.').length);
    return members.map((it) => module.nameOf(it)).sort((a, b) => rank(a) - rank(b))[0];
  }
}

function isIdle(driver: Driver): boolean {
  return driver.kind === 'assignment' && driver.source === 'z';
}
