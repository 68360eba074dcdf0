import { type DesignBuilder, TruthTable } from '@riffler/netlist';
import { asksToStay, type Bit, type Module, nameOfBit, property, type Wire } from './modules.ts';

/** The builder's nets for the bits of a flat module. */
export class BitNets {
  readonly builder: DesignBuilder;
  private readonly names: Map<Bit, string> = new Map();
  private readonly initials: Map<Bit, 0 | 1> = new Map();
  private readonly kept: Set<Bit> = new Set();
  private readonly nets: Map<Bit, number> = new Map();
  /** What the design reads from an `inout` port is the pad, which is another net than the one it drives. */
  private readonly pads: Map<Bit, number> = new Map();

  constructor(module: Module, builder: DesignBuilder) {
    this.builder = builder;
    // Of a net's many names, a port's comes first, and then the one nearest the top of the hierarchy.
    const depth = ({ name }: Wire): number => name.split('.').length;
    const named = module.wires.filter(({ hidden }) => !hidden).sort((a, b) => depth(a) - depth(b));
    const inputs = module.ports.filter(({ direction }) => direction === 'input');
    for (const wire of [...inputs, ...module.ports, ...named]) {
      wire.bits.forEach((bit, position) => {
        if (typeof bit === 'number' && !this.names.has(bit)) this.names.set(bit, nameOfBit(wire, position));
      });
    }
    for (const { bits, attributes } of module.wires) {
      const initial = property(attributes, 'init') ?? '';
      for (let position = 0; position < Math.min(initial.length, bits.length); position++) {
        const value = initial[initial.length - 1 - position];
        if (value === '0' || value === '1') this.initials.set(bits[position], value === '1' ? 1 : 0);
      }
    }
    for (const bit of module.wires.filter(asksToStay).flatMap(({ bits }) => bits)) this.kept.add(bit);
    for (const bit of module.ports.flatMap(({ direction, bits }) => (direction === 'inout' ? bits : []))) {
      if (typeof bit === 'number') this.pads.set(bit, builder.freshNet(this.nameOf(bit)));
    }
  }

  nameOf(bit: Bit): string | undefined {
    return this.names.get(bit);
  }

  /** The node that carries `bit` in the design that has been built, or -1. */
  builtNode(bit: Bit): number {
    return typeof bit === 'number' ? this.builder.builtNode(this.pads.get(bit) ?? this.nets.get(bit) ?? -1) : -1;
  }

  initialOf(bit: Bit): 0 | 1 | 'any' {
    return this.initials.get(bit) ?? 'any';
  }

  isKept(bit: Bit): boolean {
    return this.kept.has(bit);
  }

  isPad(bit: Bit): boolean {
    return this.pads.has(bit);
  }

  /** The net that carries `bit` to those who read it. `x` and `z` read as 0. */
  read(bit: Bit): number {
    return this.pads.get(bit) ?? this.value(bit);
  }

  /** The net to drive for `bit`. One who drives a constant drives nothing. */
  drive(bit: Bit): number {
    return typeof bit === 'number' ? this.value(bit) : this.builder.freshNet();
  }

  /** What the design itself puts on `bit`. */
  value(bit: Bit): number {
    let net = this.nets.get(bit);
    if (net === undefined) {
      net = this.builder.freshNet(this.isPad(bit) ? undefined : this.nameOf(bit));
      if (typeof bit !== 'number') this.builder.addGate(net, [], TruthTable.constant(0, bit === '1'));
      this.nets.set(bit, net);
    }
    return net;
  }

  /** Drives `net` with `table` over `fanins`, which may repeat. */
  gate(net: number, fanins: readonly number[], table: TruthTable): number {
    const distinct = [...new Set(fanins)];
    if (distinct.length === fanins.length) return this.builder.addGate(net, fanins, table);
    const variables = fanins.map((fanin) => TruthTable.variable(distinct.length, distinct.indexOf(fanin)));
    return this.builder.addGate(net, distinct, table.compose(distinct.length, variables));
  }
}
