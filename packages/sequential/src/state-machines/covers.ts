import { OPEN_STATE, patternsIntersect, type StateTable, SumOfProducts, type Transition } from '@riffler/netlist';

// The functions of an encoded machine are its outputs and then its next state bits. Their columns are its inputs and
// then its state bits, and a cube is a pattern over those.

/** On-set cubes times off-set cubes times columns, over all functions. */
const MOST_EXPANSION_WORK = 300_000_000;

/** A function over the columns in `support`. */
export interface ColumnCover {
  readonly support: readonly number[];
  readonly cover: SumOfProducts;
}

/** Each function as a cube for every row that makes it 1. So it is 0 wherever the table leaves it open. */
export function rowCovers(table: StateTable, codes: readonly string[]): ColumnCover[] {
  return functionsOf(table, codes).map(({ on }) => coverOf(on.map((row) => cubeOf(row, codes))));
}

/** Each function with its cubes grown into what the table leaves open and into unused codes, as by Espresso's EXPAND. */
export function expandedCovers(table: StateTable, codes: readonly string[]): ColumnCover[] {
  const functions = functionsOf(table, codes);
  // One bit tells a one-hot state from all others, so rows of different states never meet.
  const isOneHot = codes.every((code) => /^0*10*$/.test(code));
  const shown = isOneHot ? codes.map((code) => code.replaceAll('0', '-')) : codes;
  const width = table.inputCount + (isOneHot ? 0 : codes[0].length);
  const work = functions.reduce((sum, { on, off }) => sum + on.length * off.length * width, 0);
  return functions.map(({ on, off }) => {
    if (work > MOST_EXPANSION_WORK) return coverOf(on.map((row) => cubeOf(row, shown)));
    const barred = off.map((row) => cubeOf(row, codes));
    const grow = (row: Transition): string => {
      if (!isOneHot) return expand(cubeOf(row, codes), barred);
      const near = off.filter(({ inputs }) => patternsIntersect(inputs, row.inputs));
      const from = near.length === 0 ? OPEN_STATE : row.from;
      const rivals = off.filter((other) => from === OPEN_STATE || other.from === OPEN_STATE || other.from === from);
      return cubeOf(
        {
          ...row,
          from,
          inputs: expand(
            row.inputs,
            rivals.map(({ inputs }) => inputs),
          ),
        },
        shown,
      );
    };
    const wanted = on.map((row) => cubeOf(row, shown));
    const grown: string[] = [];
    for (const [index, row] of on.entries())
      if (!grown.some((cube) => contains(cube, wanted[index]))) grown.push(grow(row));
    return coverOf(needed(grown, wanted));
  });
}

function functionsOf(
  { rows, outputCount }: StateTable,
  codes: readonly string[],
): { on: Transition[]; off: Transition[] }[] {
  return Array.from({ length: outputCount + codes[0].length }, (_, index) => {
    const entryOf = ({ outputs, to }: Transition): string | undefined =>
      outputs[index] ?? codes[to]?.[index - outputCount];
    return { on: rows.filter((row) => entryOf(row) === '1'), off: rows.filter((row) => entryOf(row) === '0') };
  });
}

function cubeOf({ inputs, from }: Transition, codes: readonly string[]): string {
  return inputs + (from === OPEN_STATE ? '-'.repeat(codes[0].length) : codes[from]);
}

/** Keeps few of the cube's literals: each time the one that shuts out most of the `barred` cubes that are left. */
function expand(cube: string, barred: readonly string[]): string {
  const literals = [...cube].flatMap((entry, column) => (entry === '-' ? [] : column));
  const opposes = (other: string, column: number): boolean => other[column] !== '-' && other[column] !== cube[column];
  const grown = new Array<string>(cube.length).fill('-');
  const kept: number[] = [];
  for (let left = barred; left.length > 0;) {
    const counts = literals.map((column) => left.reduce((count, other) => count + Number(opposes(other, column)), 0));
    const most = Math.max(0, ...counts);
    if (most === 0) throw new RangeError('two rows of the state table contradict each other');
    const column = literals[counts.indexOf(most)];
    grown[column] = cube[column];
    kept.push(column);
    left = left.filter((other) => !opposes(other, column));
  }
  // Later choices can make an early one needless.
  for (const column of kept) {
    grown[column] = '-';
    const wider = grown.join('');
    if (barred.some((other) => patternsIntersect(wider, other))) grown[column] = cube[column];
  }
  return grown.join('');
}

function contains(cube: string, other: string): boolean {
  for (let at = 0; at < cube.length; at++) if (cube[at] !== '-' && cube[at] !== other[at]) return false;
  return true;
}

/** Drops each cube whose `wanted` cubes all lie in another. */
function needed(cubes: readonly string[], wanted: readonly string[]): string[] {
  const held = cubes.map((cube) => wanted.flatMap((other, index) => (contains(cube, other) ? index : [])));
  const holders = new Int32Array(wanted.length);
  for (const index of held.flat()) holders[index]++;
  return cubes.filter((_, at) => {
    if (held[at].some((index) => holders[index] === 1)) return true;
    for (const index of held[at]) holders[index]--;
    return false;
  });
}

function coverOf(cubes: readonly string[]): ColumnCover {
  const support = [...(cubes[0] ?? '')].flatMap((_, column) =>
    cubes.some((cube) => cube[column] !== '-') ? column : [],
  );
  const rows = new Set(cubes.map((cube) => support.map((column) => cube[column]).join('')));
  return { support, cover: SumOfProducts.fromRows(support.length, [...rows]) };
}
