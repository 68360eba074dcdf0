import { definePlugin, WorkLimit, z } from 'riffler/core';
import { type Cube, literalCounts, SignalBuilder, splitWideGates, supportOfCubes, tableOfCubes } from 'riffler/logic';
import { DesignError, not, TruthTable, withLogic } from 'riffler/netlist';

/** Cofactoring recurses once for each fanin. */
const MOST_FANINS = 1000;
/** A cofactor of at most this many variables is compared as a truth table. */
const WIDEST_TABLE = 10;
/** What a cofactor counts as. It is high so that the limit also bounds memory. */
const COFACTOR_STEPS = 4000;

const MULTIPLEXER = TruthTable.from(3, (minterm) => (minterm >> (1 + (minterm & 1))) & 1);

export default definePlugin({
  name: 'shannon',
  summary: 'Splits each gate that is too wide into two cofactors and a multiplexer, until they fit',
  help: `
Shannon cofactoring splits a gate that has more than K inputs on one of them. It is built from the account in Francis,
"A Tutorial on Logic Synthesis for Lookup-Table Based FPGAs", 1992.

The gate becomes a multiplexer that chooses between two cofactors: the function with that input at 0, and with it at
1. This is repeated until all parts fit, so any function of K + 1 inputs takes at most three LUTs. At K = 2 the
multiplexer itself takes three gates. Gates that fit a LUT stay as they are, and so does an AIG. The number of
cofactors can be exponential, and a gate may have at most ${MOST_FANINS} inputs.

The tutorial gives no rule for choosing the input. Here it is the one that appears in the most products, and of those
the one that appears most evenly in both polarities. Equal cofactors of one gate are built once.`,
  options: z.strictObject({ limit: WorkLimit.option }),
  apply(hooks, { limit }) {
    hooks.decompose.tap('shannon', (design, { target: { lutSize }, progress }) => {
      const work = new WorkLimit('shannon', limit, 'tree').showing(progress);
      const network = splitWideGates(
        design.logic,
        lutSize,
        (builder, cubes, name) => {
          const width = supportOfCubes(cubes).length;
          if (width <= MOST_FANINS) return cofactor(builder, cubes, lutSize, work);
          throw new DesignError(
            `${name} has ${width} inputs, over shannon's limit of ${MOST_FANINS}. Use tree, which has none`,
          );
        },
        work,
      );
      return withLogic(design, network);
    });
  },
});

function cofactor(builder: SignalBuilder, gate: readonly Cube[], lutSize: number, limit: WorkLimit): number {
  const built = new Map<string, number>();
  const multiplex = (select: number, low: number, high: number): number => {
    if (lutSize > 2 || low === high) return builder.add([select, low, high], MULTIPLEXER);
    const halves = [builder.gate('and', [not(select), low]), builder.gate('and', [select, high])];
    return not(builder.gate('and', halves.map(not)));
  };
  const build = (cubes: readonly Cube[]): number => {
    if (cubes.some((cube) => cube.length === 0)) return SignalBuilder.constant(true);
    limit.spend(COFACTOR_STEPS + 10 * cubes.flat().length);
    const variables = supportOfCubes(cubes);
    const table = variables.length <= Math.max(WIDEST_TABLE, lutSize) ? tableOfCubes(cubes, variables) : undefined;
    const kept = table?.support() ?? [...variables.keys()];
    const support = kept.map((variable) => variables[variable]);
    const reduced = table?.select(kept);
    const key = reduced ? `${support}:${reduced}` : [...new Set(cubes.map(String))].sort().join('+');
    let signal = built.get(key);
    if (signal === undefined && reduced && support.length <= lutSize) signal = builder.add(support, reduced);
    else if (signal === undefined) {
      const select = busiest(cubes, support);
      signal = multiplex(select, build(assuming(cubes, not(select))), build(assuming(cubes, select)));
    }
    built.set(key, signal);
    return signal;
  };
  return build(gate);
}

function assuming(cubes: readonly Cube[], signal: number): Cube[] {
  return cubes.filter((cube) => !cube.includes(not(signal))).map((cube) => cube.filter((other) => other !== signal));
}

function busiest(cubes: readonly Cube[], support: readonly number[]): number {
  const counts = literalCounts(cubes);
  const meritOf = (signal: number): number => {
    const [plain, negated] = [counts.get(signal) ?? 0, counts.get(not(signal)) ?? 0];
    return (plain + negated) * cubes.length + Math.min(plain, negated);
  };
  return support.reduce((best, signal) => (meritOf(signal) > meritOf(best) ? signal : best));
}
