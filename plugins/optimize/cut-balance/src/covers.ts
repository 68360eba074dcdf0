import { countBits, IrredundantCubes, withRoom } from 'riffler/netlist';

/** A function that needs more cubes than this is never the shallowest way. */
const MOST_CUBES = 12;
/** Leaves that are earlier than the latest by more than this count as just that much earlier. */
const HORIZON = 12;

/** A cover is these fields, then its cubes as in `IrredundantCubes`. */
const LOW = 0;
const HIGH = 1;
const NEXT = 2;
export const NEGATED = 3;
export const AREA = 4;
export const CUBE_COUNT = 5;
export const CUBES = 6;

/** The smaller sum of products, in either polarity, of each six-variable function that has been asked for. */
export class Covers {
  data: Int32Array = new Int32Array(1024);
  private end: number = 1;
  private readonly buckets: Int32Array;
  private readonly cubes: readonly IrredundantCubes[] = [new IrredundantCubes(), new IrredundantCubes()];
  private readonly table: Int32Array = new Int32Array(2);
  private readonly weights: Int32Array = new Int32Array(6);

  constructor(expected: number) {
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(expected + 1)));
  }

  /** Where the cover of a table of two words starts in `data`, or -1 if it is too large. */
  of(low: number, high: number): number {
    const mixed = Math.imul(Math.imul(low ^ (low >>> 15), 0x85ebca6b) + (high ^ (high >>> 13)), 0x9e3779b1);
    const bucket = (mixed ^ (mixed >>> 16)) & (this.buckets.length - 1);
    let cover = this.buckets[bucket];
    while (cover !== 0 && (this.data[cover + LOW] !== low || this.data[cover + HIGH] !== high)) {
      cover = this.data[cover + NEXT];
    }
    if (cover === 0) {
      cover = this.add(low, high);
      this.data[cover + NEXT] = this.buckets[bucket];
      this.buckets[bucket] = cover;
    }
    return this.data[cover + CUBE_COUNT] > MOST_CUBES ? -1 : cover;
  }

  /**
   * The level of a cover built as trees of least depth, given the levels of `size` variables. By Kraft's inequality a
   * tree over operands at levels `l` can end at the first level `d` with `2^d >= sum of 2^l`.
   */
  level(cover: number, levels: Int32Array, size: number): number {
    const { data, weights } = this;
    let latest = 0;
    for (let variable = 0; variable < size; variable++) latest = Math.max(latest, levels[variable]);
    const base = Math.max(0, latest - HORIZON);
    for (let variable = 0; variable < size; variable++) weights[variable] = 1 << Math.max(0, levels[variable] - base);
    let sum = 0;
    for (let at = cover + CUBES, end = at + data[cover + CUBE_COUNT]; at < end; at++) {
      let product = 0;
      for (let rest = data[at]; rest !== 0; rest &= rest - 1) product += weights[(31 - Math.clz32(rest & -rest)) >> 1];
      sum += 1 << (32 - Math.clz32(product - 1));
    }
    return sum === 0 ? 0 : base + 32 - Math.clz32(sum - 1);
  }

  private add(low: number, high: number): number {
    const plain = this.literalsOf(0, low, high);
    const negated = this.literalsOf(1, ~low, ~high);
    const phase = negated < plain || this.cubes[1].count === 0 ? 1 : 0;
    const { cubes, count } = this.cubes[phase];
    const cover = this.end;
    this.data = withRoom(this.data, cover + CUBES + MOST_CUBES);
    this.data[cover + LOW] = low;
    this.data[cover + HIGH] = high;
    this.data[cover + NEGATED] = phase;
    this.data[cover + AREA] = Math.max(0, Math.min(plain, negated) - 1);
    this.data[cover + CUBE_COUNT] = count;
    this.end += CUBES;
    for (let cube = 0; cube < count && count <= MOST_CUBES; cube++) this.data[this.end++] = cubes[cube];
    return cover;
  }

  private literalsOf(phase: number, low: number, high: number): number {
    const cover = this.cubes[phase];
    this.table[0] = low;
    this.table[1] = high;
    cover.compute(low === high ? 5 : 6, this.table, this.table, 0);
    let literals = 0;
    for (let cube = 0; cube < cover.count; cube++) literals += countBits(cover.cubes[cube]);
    return literals;
  }
}
