import { definePlugin, WorkLimit, z } from 'riffler/core';
import {
  type Cube,
  cubesOver,
  type Decomposition,
  decomposeDisjoint,
  type SignalBuilder,
  splitWideGates,
  supportOfCubes,
  tableOfCubes,
  withoutIgnoredInputs,
} from 'riffler/logic';
import { not, type TruthTable, withLogic } from 'riffler/netlist';
import { membersOf, subsetsOfSize } from 'riffler/solvers';

export default definePlugin({
  name: 'disjoint',
  summary: 'Splits each gate that is too wide by disjoint decomposition, or else into ANDs and ORs',
  help: `
Disjoint decomposition pulls a function of some inputs out of a gate that has more than K inputs. It is built from the
account in Francis, "A Tutorial on Logic Synthesis for Lookup-Table Based FPGAs", 1992.

It searches all ways to divide the gate's inputs into a bound set and the rest. A bound set works if fixing the other
inputs always leaves 0, 1, one function h of the bound set, or the inverse of h. Then h becomes a gate of its own, and
the search goes on in both parts. A gate that has no such set, or is too wide to search, is split into ANDs and ORs.
Gates that fit a LUT stay as they are, and so does an AIG.

The tutorial gives no order and no sizes. Here the largest bound set that fits a LUT is taken, or else the smallest
larger one. Splitting into ANDs and ORs halves the list of products, and a single product becomes a tree of K-input
ANDs.`,
  options: z.strictObject({
    inputs: z.int().min(3).max(16).default(10).describe('The widest gate whose partitions are searched'),
    limit: WorkLimit.option,
  }),
  apply(hooks, { inputs, limit }) {
    hooks.decompose.tap('disjoint', (design, { target: { lutSize }, progress }) => {
      const work = new WorkLimit('disjoint', limit, 'tree').showing(progress);
      const network = splitWideGates(
        design.logic,
        lutSize,
        (builder, cubes) => new Splitter(builder, lutSize, inputs, work).sum(cubes),
        work,
      );
      return withLogic(design, network);
    });
  },
});

/** Each step halves the cubes or removes a variable of a table, so the recursion is shallow. */
class Splitter {
  private readonly builder: SignalBuilder;
  private readonly lutSize: number;
  private readonly widest: number;
  private readonly limit: WorkLimit;

  constructor(builder: SignalBuilder, lutSize: number, widest: number, limit: WorkLimit) {
    this.builder = builder;
    this.lutSize = lutSize;
    this.widest = Math.max(widest, lutSize);
    this.limit = limit;
  }

  sum(cubes: readonly Cube[]): number {
    if (cubes.length === 1) return this.product(cubes[0]);
    const support = supportOfCubes(cubes);
    const signal = support.length <= this.widest ? this.extract(support, tableOfCubes(cubes, support)) : undefined;
    return signal ?? this.halves(cubes);
  }

  private halves(cubes: readonly Cube[]): number {
    const parts = [cubes.slice(0, cubes.length >> 1), cubes.slice(cubes.length >> 1)];
    return not(this.product(parts.map((part) => not(this.sum(part)))));
  }

  private product(cube: Cube): number {
    const signals = [...cube];
    let at = 0;
    for (; signals.length - at > this.lutSize; at += this.lutSize) {
      signals.push(this.builder.gate('and', signals.slice(at, at + this.lutSize)));
    }
    return this.builder.gate('and', signals.slice(at));
  }

  /** The signal for a table, if it fits a LUT or has a disjoint decomposition. */
  private extract(signals: readonly number[], given: TruthTable): number | undefined {
    const { table, inputs: fanins } = withoutIgnoredInputs(given, signals);
    if (fanins.length <= this.lutSize) return this.builder.add(fanins, table);
    const found = this.search(table);
    if (!found) return undefined;
    const pick = (variables: readonly number[]): number[] => variables.map((variable) => fanins[variable]);
    const extracted = found.encoders.map((encoder) => this.part(pick(encoder.inputs), encoder.table));
    return this.part([...extracted, ...pick(found.direct)], found.composition);
  }

  private part(signals: readonly number[], table: TruthTable): number {
    const signal = this.extract(signals, table);
    if (signal !== undefined) return signal;
    const { cubes, complement } = cubesOver(table, signals);
    return this.halves(cubes) ^ complement;
  }

  private search(table: TruthTable): Decomposition | undefined {
    const { lutSize } = this;
    for (let turn = 2; turn < table.variables; turn++) {
      for (const bound of subsetsOfSize(2 ** table.variables - 1, turn <= lutSize ? lutSize + 2 - turn : turn)) {
        this.limit.spend(50 + table.words.length);
        const found = decomposeDisjoint(table, membersOf(bound), 1);
        if (found) return found;
      }
    }
    return undefined;
  }
}
