import { isConstantNet, LOW } from 'riffler/devices';
import { type Cell, ownInputs, type Table } from './cells.ts';
import type { Carry } from './chains.ts';

/** Every order of four pins, those that move the last ones least coming first. */
const ORDERS: readonly number[][] = Array.from({ length: 256 }, (_, code) =>
  [0, 2, 4, 6].map((shift) => 3 - ((code >> shift) & 3)),
).filter((order) => new Set(order).size === 4);

/**
 * Chooses the nets on `I0` to `I3`. nextpnr puts a table beside a carry if it has the operands on `I1` and `I2` and the
 * carry's input on `I3`, so the right table must look like that, and no other. Later signals get the faster, higher pins.
 */
export class PinChooser {
  private readonly arrivals: Int32Array;
  private readonly links: ReadonlySet<number>;
  private readonly feet: readonly Carry[];

  constructor(cells: readonly Cell[], arrivals: Int32Array) {
    const carries = cells.flatMap(({ carry }) => carry ?? []);
    this.arrivals = arrivals;
    this.links = new Set(carries.map(({ output }) => output));
    this.feet = carries.filter(({ input }) => !this.links.has(input));
  }

  pinsOf(table: Table, carry: Carry | undefined): number[] {
    if (carry) {
      const [first = LOW, second = LOW] = ownInputs(table, carry);
      return [first, ...carry.operands, isConstantNet(carry.input) ? second : carry.input];
    }
    // The end of a chain reaches `I3` of the next cell without leaving the chain.
    const lateness = (net: number): number => (this.links.has(net) ? 2 ** 30 : this.arrivals[net]);
    const sorted = table.fanins.toSorted((a, b) => lateness(a) - lateness(b));
    const pins = [...new Array<number>(4 - sorted.length).fill(LOW), ...sorted];
    const misleads = ([, i1, i2, i3]: readonly number[]): boolean =>
      this.feet.some(({ operands: [a, b], input }) => (isConstantNet(input) ? i1 === a && i2 === b : i3 === input));
    if (!misleads(pins)) return pins;
    return ORDERS.map((order) => order.map((pin) => pins[pin])).find((choice) => !misleads(choice)) ?? pins;
  }
}
