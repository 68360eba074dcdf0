import { type Location, SumOfProducts, TruthTable } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';
import { addCoverGate } from '../reading/gates.ts';
import type { BitNets } from './bit-nets.ts';
import type { Bit } from './modules.ts';

interface Driver {
  readonly data: Bit;
  readonly enable: Bit;
  readonly location: Location;
}

interface Multiplexer {
  readonly low: Bit;
  readonly high: Bit;
  readonly select: Bit;
}

/**
 * Turns tri-state nets into logic. Each has a value, which inside the design is all that counts, and an enable, which
 * goes with the value to the driver of a pad. A multiplexer passes on a floating input, as in `a ? x : b ? y : 'z`.
 */
export class TriStates {
  private readonly nets: BitNets;
  private readonly drivers: Map<Bit, Driver[]> = new Map();
  private readonly multiplexers: Map<Bit, Multiplexer> = new Map();
  /** The outputs of the multiplexers that have a bit as data. */
  private readonly passedTo: Map<Bit, Bit[]> = new Map();
  /** For each bit that can float, a driver to blame. */
  private readonly floating: Map<Bit, Location | undefined> = new Map([['z', undefined]]);
  private readonly enables: Map<Bit, number> = new Map();

  constructor(nets: BitNets) {
    this.nets = nets;
  }

  addDriver(bit: Bit, driver: Driver): void {
    appendTo(this.drivers, bit, driver);
    this.floating.set(bit, driver.location);
  }

  addMultiplexer(bit: Bit, multiplexer: Multiplexer): void {
    this.multiplexers.set(bit, multiplexer);
    appendTo(this.passedTo, multiplexer.low, bit);
    appendTo(this.passedTo, multiplexer.high, bit);
  }

  /** Drives the values, once all cells are known. */
  resolve(): void {
    const { nets } = this;
    for (const [bit, drivers] of this.drivers) {
      const products = drivers.map(({ data, enable }) => (drivers.length > 1 ? [data, enable] : [data]));
      this.sum(nets.drive(bit), products);
    }
    for (const [bit, location] of this.floating) {
      if (nets.isPad(bit)) continue;
      for (const output of this.passedTo.get(bit) ?? [])
        if (!this.floating.has(output)) this.floating.set(output, location);
    }
  }

  /** The net behind an output port: for a bit that can float, that of a new `$_TBUF_` box. */
  driverOf(bit: Bit, port: string): number {
    const { nets } = this;
    if (!this.floating.has(bit)) return nets.value(bit);
    const signal = nets.builder.freshNet();
    const location = this.floating.get(bit);
    nets.builder.addBox({
      model: '$_TBUF_',
      pins: [
        { name: 'A', direction: 'input', signal: nets.value(bit) },
        { name: 'E', direction: 'input', signal: this.enableOf(bit) },
        { name: 'Y', direction: 'output', signal, net: nets.isPad(bit) ? `${port}.drive` : port },
      ],
      ...(location && { location }),
    });
    return signal;
  }

  private enableOf(root: Bit): number {
    const { nets, enables } = this;
    const pending: [Bit, number][] = [];
    const netFor = (bit: Bit): number => {
      if (bit === 'z') return nets.value('0');
      if (!this.floating.has(bit) || (bit !== root && nets.isPad(bit))) return nets.value('1');
      const net = enables.get(bit) ?? nets.builder.freshNet();
      if (!enables.has(bit)) pending.push([bit, net]);
      enables.set(bit, net);
      return net;
    };
    const result = netFor(root);
    const choose = TruthTable.from(3, (minterm) => minterm & (minterm & 4 ? 2 : 1));
    for (const [bit, net] of pending) {
      const multiplexer = this.multiplexers.get(bit);
      if (multiplexer) {
        nets.gate(net, [netFor(multiplexer.low), netFor(multiplexer.high), nets.read(multiplexer.select)], choose);
      } else this.sum(net, this.drivers.get(bit)?.map(({ enable }) => [enable]) ?? []);
    }
    return result;
  }

  private sum(net: number, products: readonly (readonly Bit[])[]): void {
    const { builder } = this.nets;
    const terms = products.map((bits) => {
      const fanins = bits.map((bit) => this.nets.read(bit));
      return addCoverGate(builder, builder.freshNet(), fanins, oneCube(bits.length, 1));
    });
    builder.addGate(net, terms, oneCube(terms.length, 0).not());
  }
}

function oneCube(variables: number, entry: 0 | 1): SumOfProducts {
  return new SumOfProducts(variables, 1, new Uint8Array(variables).fill(entry));
}
