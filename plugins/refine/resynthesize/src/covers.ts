import type { EditableNetwork, LutCubes } from '@riffler/logic';
import { IrredundantCubes, TruthTable, variableWord, wordCount } from '@riffler/netlist';

/** A function with its cubes. */
export interface LutCover extends LutCubes {
  readonly table: TruthTable;
}

/** The covers of a network's LUTs, which serve as their clauses and for simulating them. */
export class Covers {
  private readonly network: EditableNetwork;
  private readonly known: (LutCover | undefined)[];
  private readonly isop: IrredundantCubes = new IrredundantCubes();

  constructor(network: EditableNetwork) {
    this.network = network;
    this.known = new Array(network.capacity).fill(undefined);
  }

  of(node: number): LutCover {
    const known = this.known[node];
    if (known && known.table === this.network.tables[node]) return known;
    const cover = this.compute(this.network.table(node));
    this.known[node] = cover;
    return cover;
  }

  compute(table: TruthTable): LutCover {
    const complement = table.not();
    return { table, on: this.between(table, table), off: this.between(complement, complement) };
  }

  /** The function of fewest cubes, in either polarity, that is true on all of `on` and false on all of `off`. */
  simplest(on: TruthTable, off: TruthTable): TruthTable {
    const onCubes = this.between(on, off.not());
    const offCubes = this.between(off, on.not());
    return onCubes.length <= offCubes.length ? sumOf(onCubes, on.variables) : sumOf(offCubes, on.variables).not();
  }

  /** Few cubes that hold all of `lower` and nothing outside `upper`. */
  private between(lower: TruthTable, upper: TruthTable): number[] {
    const { isop } = this;
    isop.compute(lower.variables, lower.words, upper.words, 0);
    const cubes: number[] = [];
    for (let cube = 0; cube < isop.count; cube++) cubes.push(isop.cubes[cube]);
    return cubes;
  }
}

function sumOf(cubes: readonly number[], variables: number): TruthTable {
  const words = new Int32Array(wordCount(variables));
  for (let word = 0; word < words.length; word++) {
    for (const cube of cubes) {
      let product = -1;
      for (let rest = cube; rest !== 0; rest &= rest - 1) {
        const literal = 31 - Math.clz32(rest & -rest);
        product &= variableWord(literal >> 1, word) ^ ((literal & 1) - 1);
      }
      words[word] |= product;
    }
  }
  return new TruthTable(variables, words);
}
