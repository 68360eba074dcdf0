import { SumOfProducts } from 'riffler/netlist';
import type { Lines } from './lines.ts';

const DASH = 45;
const DOT = 46;
const ZERO = 48;
const LONGEST_SHARED = 64;

/** Reads the rows of `.names` blocks. Most gates of a netlist are alike, so they share one object. */
export class Covers {
  private readonly known: Map<string, SumOfProducts> = new Map();

  /** Reads up to the next keyword. */
  read(lines: Lines, width: number): SumOfProducts {
    let cubes = '';
    let count = 0;
    let value = '1';
    for (lines.advance(); lines.words.length > 0 && lines.words[0].charCodeAt(0) !== DOT; lines.advance()) {
      cubes += cubeOf(lines, width);
      const own = lines.words[lines.words.length - 1];
      if (count++ > 0 && own !== value) {
        throw lines.error('the rows of a .names block must all end in 1 (the on-set) or all in 0 (the off-set)');
      }
      value = own;
    }
    if (cubes.length > LONGEST_SHARED || this.known.size > 1 << 16) return coverOf(width, count, cubes, value);
    const key = `${width} ${count} ${value}${cubes}`;
    const cover = this.known.get(key) ?? coverOf(width, count, cubes, value);
    this.known.set(key, cover);
    return cover;
  }
}

/** The input columns of a row, which blanks or a continuation may split. */
function cubeOf(lines: Lines, width: number): string {
  const { words } = lines;
  const cube = words.length === 2 ? words[0] : words.slice(0, -1).join('');
  const value = words[words.length - 1];
  if (cube.length !== width || value.length !== 1) {
    const expected = `${width} input column${width === 1 ? '' : 's'} and 1 output column`;
    const found = words.length === 1 ? `one word of ${value.length}` : `${cube.length} and ${value.length}`;
    throw lines.error(`a .names block has one output: expected ${expected}, but this row has ${found}`);
  }
  if (value !== '0' && value !== '1') throw lines.error(`a row ends in 0 or 1, not in "${value}"`);
  for (let at = 0; at < width; at++) {
    const code = cube.charCodeAt(at);
    if (code !== DASH && (code & ~1) !== ZERO) throw lines.error(`an input column holds 0, 1 or -, not "${cube[at]}"`);
  }
  return cube;
}

function coverOf(width: number, count: number, cubes: string, value: string): SumOfProducts {
  const entries = new Uint8Array(cubes.length);
  for (let at = 0; at < cubes.length; at++) {
    const code = cubes.charCodeAt(at);
    entries[at] = code === DASH ? SumOfProducts.ABSENT : code - ZERO;
  }
  return new SumOfProducts(width, count, entries, value === '0');
}
