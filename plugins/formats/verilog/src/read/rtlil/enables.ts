import { type Editor, reads, writes } from './editor.ts';
import { bitsOn, type Driver, type Nets } from './nets.ts';
import type { Bit, Cell, Signal } from './statements.ts';

/** How a cell passes a `z` from its data ports to its result. */
interface Passage {
  readonly ports: readonly string[];
  /** Whether a bit may reach any bit of the result, and not only the one in its own column. */
  readonly moves?: boolean;
  /** Whether it fills in zeros, which must come out as driven. */
  readonly fills?: boolean;
}

function passageOf({ type, name, ports }: Cell): Passage | undefined {
  if (/^\$(p|b|bw)?mux$/.test(type)) return { ports: ['A', 'B'] };
  if (/^\$(pos|buf|s?sh[lr]|shiftx?)$/.test(type)) return { ports: ['A'], moves: true, fills: true };
  // Yosys makes `word[index] = bit` of masks, in cells that have no line. Nor has a gate, but that has one bit.
  const isGate = ports.get('Y')?.bits.length === 1 && ![...ports.values()].some(({ bits }) => bits[0] === '1');
  const isMask = /\$(and|or)\$.*:0\$\d+$/.test(name) && !isGate;
  return isMask ? { ports: ['A', 'B'], moves: true, fills: true } : undefined;
}

/**
 * Finds the nets that can float, and builds the logic that says when they are driven. Whatever passes a `z` on, a
 * multiplexer or a register, gets a twin that passes on the enables in the same way.
 */
export class Enables {
  private readonly module: Editor;
  private readonly nets: Nets;
  private readonly floating: Set<number> = new Set();
  private readonly ofNets: Map<number, Bit> = new Map();
  private readonly ofDrivers: Map<Driver, Bit> = new Map();
  private readonly twins: Map<Cell, readonly Bit[]> = new Map();
  private readonly pending: number[] = [];

  constructor(module: Editor, nets: Nets, hasZ: boolean) {
    this.module = module;
    this.nets = nets;
    if (hasZ) this.findFloating();
  }

  /** Whether those who read `bit` may see a `z`. They see a pad, or a box's two-way pin, as always driven. */
  floats(bit: Bit): boolean {
    return typeof bit === 'number' ? this.floating.has(this.nets.of(bit)) : bit === 'z';
  }

  releases(driver: Driver): boolean {
    return this.sourcesOf(driver).some((bit) => this.floats(bit));
  }

  /** The bits whose `z` the driver would pass on. */
  sourcesOf(driver: Driver): readonly Bit[] {
    if (driver.kind === 'port') return [];
    if (driver.kind === 'assignment') return [driver.source];
    if (driver.kind === 'process') return [...driver.stores.values(), this.module.startOf(driver.bit)];
    const passage = passageOf(driver.cell);
    if (!passage) return [];
    const [{ signal, position }] = driver.ends;
    const data = passage.ports.flatMap((port) => bitsOn(driver.cell, port));
    return passage.moves ? data : data.filter((_, at) => at % signal.bits.length === position);
  }

  /** A bit that is 1 while the driver drives. Call `finish` after the last. */
  of(driver: Driver): Bit {
    const enable = this.ofDrivers.get(driver) ?? (this.releases(driver) ? this.build(driver) : '1');
    this.ofDrivers.set(driver, enable);
    return enable;
  }

  finish(): void {
    for (const net of this.pending) {
      const enables = this.nets.driversOf(net).map((driver) => this.of(driver));
      this.module.connect(this.ofBit(net), this.module.or(enables));
    }
  }

  private findFloating(): void {
    const { nets, floating } = this;
    const followers = new Map<Bit, Set<number>>();
    for (const [net, drivers] of nets.drivers) {
      if (nets.pads.has(net) || nets.sharers.has(net)) continue;
      for (const bit of drivers.flatMap((driver) => this.sourcesOf(driver))) {
        const source = typeof bit === 'number' ? nets.of(bit) : bit;
        followers.set(source, (followers.get(source) ?? new Set<number>()).add(net));
      }
    }
    const follow = (source: Bit): void => {
      for (const net of followers.get(source) ?? []) {
        if (!floating.has(net) && nets.driversOf(net).every((driver) => this.releases(driver))) floating.add(net);
      }
    };
    follow('z');
    for (const net of floating) follow(net);
  }

  private ofBit(bit: Bit): Bit {
    if (typeof bit !== 'number' || !this.floats(bit)) return bit === 'z' ? '0' : '1';
    const net = this.nets.of(bit);
    let enable = this.ofNets.get(net);
    if (enable === undefined) {
      [enable] = this.module.addWire(1);
      this.ofNets.set(net, enable);
      this.pending.push(net);
    }
    return enable;
  }

  private build(driver: Driver): Bit {
    if (driver.kind === 'assignment') return this.ofBit(driver.source);
    if (driver.kind === 'cell') return this.twinOf(driver.cell)[driver.ends[0].position];
    if (driver.kind === 'port') return '1';
    const stored = this.storedEnable(driver.bit);
    for (const [trigger, bit] of driver.stores) this.module.addUpdate(trigger, stored, this.ofBit(bit));
    return stored;
  }

  /** The output of a register beside that of `bit`. Where registers start at 0, a net without a start value floats. */
  private storedEnable(bit: number): number {
    const { module } = this;
    const [stored] = module.addWire(1, module.nameBeside(bit, 'driven'));
    const start = module.startOf(bit);
    if (start !== 'x') module.setStart(stored, this.ofBit(start));
    return stored;
  }

  private twinOf(cell: Cell): readonly Bit[] {
    const { module } = this;
    const known = this.twins.get(cell);
    if (known) return known;
    const { ports = [], fills } = passageOf(cell) ?? {};
    const polarise = (bit: Bit): Bit => (fills ? module.not(bit) : bit);
    let result: Bit[] = [];
    const connect = (port: string, signal: Signal): Signal => {
      const { bits, direction } = signal;
      if (direction === 'output') {
        result = module.addWire(bits.length);
        return writes(...result);
      }
      const isMask = cell.type === '$and' && !bits.some((bit) => this.floats(bit));
      return reads(...(ports.includes(port) && !isMask ? bits.map((bit) => polarise(this.ofBit(bit))) : bits));
    };
    module.addCell(
      cell.type,
      Array.from(cell.ports, ([port, signal]) => [port, connect(port, signal)] as const),
      cell,
    );
    const enables = result.map(polarise);
    this.twins.set(cell, enables);
    return enables;
  }
}
