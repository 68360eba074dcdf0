import type { LutLevels, PatchCounter } from 'riffler/logic';
import { Aig } from 'riffler/netlist';

/** No counter takes more bits than it can count in three. */
const WIDEST = 7;

interface Bit {
  readonly literal: number;
  readonly level: number;
}

/** Sums columns of bits with counters whose every output is one LUT. What carries out of the last column is dropped. */
export class Compressor {
  readonly counters: PatchCounter[] = [];
  private readonly gates: Aig;
  private readonly lutSize: number;
  /** The most bits of one counter. Four would take three LUTs to remove one bit, where three take two. */
  private readonly width: number;
  private readonly columns: Bit[][];

  constructor(gates: Aig, levels: LutLevels, lutSize: number, columns: readonly (readonly number[])[]) {
    this.gates = gates;
    this.lutSize = lutSize;
    this.width = lutSize < 5 ? 3 : Math.min(lutSize, WIDEST);
    const bitOf = (literal: number): Bit => ({ literal, level: levels.of(literal) });
    // Products of two signals, as in a multiplier, need no LUTs of their own if three fit one.
    const isSmall = (literal: number): boolean => levels.cut(literal).length === 2 && this.lutSize >= 6;
    this.columns = columns.map((column) => column.filter((literal) => !isSmall(literal)).map(bitOf));
    for (const [weight, column] of columns.entries()) {
      const small = byLevel(column.filter(isSmall).map(bitOf));
      while (small.length >= 3) this.count(weight, [small.splice(0, 3)], this.columns, 0);
      this.columns[weight].push(...small);
    }
  }

  /**
   * Brings every column down to two bits in as few levels as it can, after Dadda, "Some Schemes for Parallel
   * Multipliers", 1965: each stage has a height to reach, and counts the earliest bits.
   */
  toTwoRows(): this {
    const { columns, width } = this;
    for (let tallest = this.tallest(); tallest > 2; tallest = this.tallest()) {
      let goal = 2;
      while (this.heightBefore(goal) < tallest) goal = this.heightBefore(goal);
      const made = columns.map((): Bit[] => []);
      for (const [weight, column] of columns.entries()) {
        byLevel(column);
        while (column.length > 1 && column.length + made[weight].length > goal) {
          const excess = column.length + made[weight].length - goal;
          // The last stages must not carry more than they have to, and the others use the cheapest counter.
          const size = (goal > 3 ? column.length >= 5 : goal === 3 && excess > 2) ? width : 3;
          this.count(weight, [column.splice(0, size)], made, 1);
        }
      }
      for (const [weight, bits] of made.entries()) columns[weight].push(...bits);
    }
    return this;
  }

  /** Counts each column down to one bit, the lowest first. That takes the fewest LUTs, and of two rows makes a ripple adder. */
  toOneRow(): number[] {
    const { columns, width } = this;
    for (const [weight, column] of columns.entries()) {
      while (column.length > 1) {
        const own = byLevel(column).splice(0, width);
        const room =
          own.length === 4 || own.length === 5 ? Math.min(width - own.length, (WIDEST - own.length) >> 1) : 0;
        this.count(weight, [own, byLevel(columns[weight + 1] ?? []).splice(0, room)], columns, 1);
      }
    }
    return columns.map(([bit]) => bit?.literal ?? Aig.FALSE);
  }

  private tallest(): number {
    return this.columns.reduce((height, column) => Math.max(height, column.length), 0);
  }

  /** The tallest columns that one stage can bring down to `height`. */
  private heightBefore(height: number): number {
    if (this.width === 3 || height === 2) return Math.floor(1.5 * height);
    return Math.floor(height / 3) * this.width + Math.floor(1.5 * (height % 3));
  }

  /** Adds up bits of `weight`, and of the next weight, into columns of `into`. */
  private count(weight: number, bits: readonly (readonly Bit[])[], into: Bit[][], delay: number): void {
    const { gates } = this;
    const inputs = bits.map((column) => column.map(({ literal }) => literal));
    const level = delay + Math.max(...bits.flat().map((bit) => bit.level));
    const most = inputs.reduce((sum, column, shift) => sum + (column.length << shift), 0);
    const outputs: number[] = [];
    let carries: number[] = [];
    for (let shift = 0; most >> shift > 0 && weight + shift < into.length; shift++) {
      const row = [...(inputs[shift] ?? []), ...carries];
      carries = [];
      while (row.length > 1) {
        const [a, b, c = Aig.FALSE] = row.splice(0, 3);
        const half = gates.xor(a, b);
        row.push(gates.xor(half, c));
        carries.push(gates.or(gates.and(a, b), gates.and(c, half)));
      }
      outputs.push(row[0] ?? Aig.FALSE);
      into[weight + shift].push({ literal: outputs[shift], level });
    }
    this.counters.push({ weight, inputs, outputs });
  }
}

function byLevel(bits: Bit[]): Bit[] {
  return bits.sort((a, b) => a.level - b.level);
}
