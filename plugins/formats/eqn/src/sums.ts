import type { Operators } from 'riffler/formats';
import { type DesignBuilder, isComplemented, literalOf, nodeOf, not, SumOfProducts } from 'riffler/netlist';

/** A cover with more entries than this gets a gate for each cube. */
const LARGEST_COVER = 1 << 20;

/** Part of an expression: cubes of literals, each of which is twice a net plus 1 for its complement. */
export interface Sum {
  readonly cubes: number[][];
  readonly complemented: boolean;
}

export function sumOf(...cubes: number[][]): Sum {
  return { cubes, complemented: false };
}

/** Combines sums, using up its operands. A sum of products stays one gate; only what is nested deeper gets its own. */
export class Sums implements Operators<Sum> {
  readonly binary: string = '+^*';
  private readonly builder: DesignBuilder;

  constructor(builder: DesignBuilder) {
    this.builder = builder;
  }

  not({ cubes, complemented }: Sum): Sum {
    const isLiteral = cubes.length === 1 && cubes[0].length === 1;
    return { cubes: isLiteral ? [[not(cubes[0][0])]] : cubes, complemented: complemented === isLiteral };
  }

  combine(operator: string, left: Sum, right: Sum): Sum {
    if (operator === '*') return sumOf(joined(this.asCube(left), this.asCube(right)));
    if (operator === '+') return { cubes: joined(this.asCubes(left), this.asCubes(right)), complemented: false };
    const [a, b] = [this.asLiteral(left), this.asLiteral(right)];
    return sumOf([a, not(b)], [not(a), b]);
  }

  drive(net: number, { cubes, complemented }: Sum): number {
    const columns = new Map<number, number>();
    for (const cube of cubes)
      for (const literal of cube) columns.set(nodeOf(literal), columns.get(nodeOf(literal)) ?? columns.size);
    if (cubes.length > 1 && cubes.length * columns.size > LARGEST_COVER) {
      const noTerm = cubes.map((cube) => not(this.asLiteral(sumOf(cube))));
      return this.drive(net, { cubes: [noTerm], complemented: !complemented });
    }
    const width = columns.size;
    const entries = new Uint8Array(cubes.length * width);
    let kept = 0;
    for (const cube of cubes) {
      const row = entries.subarray(kept * width, (kept + 1) * width).fill(SumOfProducts.ABSENT);
      const satisfiable = cube.every((literal) => {
        const column = columns.get(nodeOf(literal)) ?? 0;
        const opposite = isComplemented(literal) ? 1 : 0;
        if (row[column] === opposite) return false;
        row[column] = 1 - opposite;
        return true;
      });
      if (satisfiable) kept++;
    }
    const cover = new SumOfProducts(width, kept, entries.subarray(0, kept * width), complemented);
    return this.builder.addGate(net, [...columns.keys()], cover);
  }

  private asLiteral(sum: Sum): number {
    const { cubes, complemented } = sum;
    if (!complemented && cubes.length === 1 && cubes[0].length === 1) return cubes[0][0];
    return literalOf(this.drive(this.builder.freshNet(), sum));
  }

  private asCube(sum: Sum): number[] {
    return !sum.complemented && sum.cubes.length === 1 ? sum.cubes[0] : [this.asLiteral(sum)];
  }

  private asCubes(sum: Sum): number[][] {
    return sum.complemented ? [[this.asLiteral(sum)]] : sum.cubes;
  }
}

/** Moves the shorter list into the longer, so that a long chain takes linear time however it is bracketed. */
function joined<Item>(left: Item[], right: Item[]): Item[] {
  const [longer, shorter] = right.length > Math.max(left.length, 64) ? [right, left] : [left, right];
  for (const item of shorter) longer.push(item);
  return longer;
}
