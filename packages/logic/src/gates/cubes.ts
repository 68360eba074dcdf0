import { nodeOf, SumOfProducts, type TruthTable } from '@riffler/netlist';

/** A product of literals. */
export type Cube = readonly number[];

/** A sum of cubes of signals. With a `complement` of 1 they cover the off-set. */
export interface CubeSum {
  readonly cubes: readonly Cube[];
  readonly complement: number;
}

/** The cubes of a function of `fanins`. A table gives its on-set or its off-set, whichever has fewer literals. */
export function cubesOver(given: TruthTable | SumOfProducts, fanins: readonly number[]): CubeSum {
  const sum = 'words' in given ? smallerCover(given) : given;
  const cubes = Array.from({ length: sum.cubeCount }, (_, cube) =>
    fanins.flatMap((signal, variable) => {
      const entry = sum.entry(cube, variable);
      return entry === SumOfProducts.ABSENT ? [] : [signal ^ entry ^ 1];
    }),
  );
  return { cubes, complement: Number(sum.complemented) };
}

/** The plain signals of the nodes that `cubes` read, in rising order. */
export function supportOfCubes(cubes: readonly Cube[]): number[] {
  return [...new Set(cubes.flat().map((signal) => signal & ~1))].sort((a, b) => a - b);
}

/** The sum of `cubes` as a function of `support`, which has at most 16 signals. */
export function tableOfCubes(cubes: readonly Cube[], support: readonly number[]): TruthTable {
  const variables = new Map(support.map((signal, variable) => [nodeOf(signal), variable]));
  const possible = cubes.filter((cube) => !cube.some((signal) => cube.includes(signal ^ 1)));
  const entries = new Uint8Array(possible.length * support.length).fill(SumOfProducts.ABSENT);
  possible.forEach((cube, row) => {
    for (const signal of cube) entries[row * support.length + (variables.get(nodeOf(signal)) ?? 0)] = ~signal & 1;
  });
  return new SumOfProducts(support.length, possible.length, entries).toTable();
}

function smallerCover(table: TruthTable): SumOfProducts {
  const onSet = SumOfProducts.fromTable(table);
  const offSet = onSet.cubeCount <= 1 ? onSet : SumOfProducts.fromTable(table.not()).not();
  return offSet.literalCount() < onSet.literalCount() ? offSet : onSet;
}

/** How many cubes hold each literal. */
export function literalCounts(cubes: readonly Cube[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const cube of cubes) for (const literal of cube) counts.set(literal, (counts.get(literal) ?? 0) + 1);
  return counts;
}
