import { BddManager } from 'riffler/solvers';

/** A product of literals, in rising order. */
export type Cube = readonly number[];

/** A function as a sum of cubes, or as the complement of one. */
export interface TwoLevel {
  readonly cubes: readonly Cube[];
  readonly negated: boolean;
}

/** A set of cubes: those of `low` and `high` with a literal of `variable` added, and those of `both`. */
interface CubeSet {
  readonly bdd: number;
  readonly cubeCount: number;
  readonly literalCount: number;
  readonly split?: { readonly variable: number; readonly low: CubeSet; readonly high: CubeSet; readonly both: CubeSet };
}

const NO_CUBES: CubeSet = { bdd: BddManager.FALSE, cubeCount: 0, literalCount: 0 };
const EMPTY_CUBE: CubeSet = { bdd: BddManager.TRUE, cubeCount: 1, literalCount: 0 };

/**
 * An irredundant sum of primes for a BDD or for its complement, whichever has fewer literals, or `undefined` if both
 * have more than `maxCubes` (Minato, "Fast Generation of Prime-Irredundant Covers from Binary Decision Diagrams", 1993).
 * `inputs` has the literal of each variable.
 */
export function twoLevelOf(
  manager: BddManager,
  bdd: number,
  inputs: readonly number[],
  maxCubes: number,
): TwoLevel | undefined {
  const plain = manager.attempt(() => coverOf(manager, bdd, maxCubes));
  const limit = Math.min(maxCubes, plain ? 2 * plain.cubeCount : maxCubes);
  const negated = manager.attempt(() => coverOf(manager, manager.not(bdd), limit));
  const best = negated && (!plain || negated.literalCount < plain.literalCount) ? negated : plain;
  return best && { cubes: listCubes(best, inputs), negated: best === negated };
}

/** The recursion is as deep as there are variables. */
function coverOf(manager: BddManager, bdd: number, maxCubes: number): CubeSet | undefined {
  const known = new Map<number, CubeSet>();
  const between = (lower: number, upper: number): CubeSet | undefined => {
    if (lower === BddManager.FALSE) return NO_CUBES;
    if (upper === BddManager.TRUE) return EMPTY_CUBE;
    const key = lower * 2 ** 26 + upper;
    const found = known.get(key);
    if (found) return found;
    const variable = Math.min(manager.topVariable(lower), manager.topVariable(upper));
    const lower0 = manager.branch(lower, variable, false);
    const lower1 = manager.branch(lower, variable, true);
    const upper0 = manager.branch(upper, variable, false);
    const upper1 = manager.branch(upper, variable, true);
    const low = between(manager.and(lower0, upper1 ^ 1), upper0);
    const high = low && between(manager.and(lower1, upper0 ^ 1), upper1);
    if (!low || !high) return undefined;
    const rest = manager.or(manager.and(lower0, low.bdd ^ 1), manager.and(lower1, high.bdd ^ 1));
    const both = between(rest, manager.and(upper0, upper1));
    const own = low.cubeCount + high.cubeCount;
    if (!both || own + both.cubeCount > maxCubes) return undefined;
    const set = {
      bdd: manager.or(manager.ite(manager.variable(variable), high.bdd, low.bdd), both.bdd),
      cubeCount: own + both.cubeCount,
      literalCount: own + low.literalCount + high.literalCount + both.literalCount,
      split: { variable, low, high, both },
    };
    known.set(key, set);
    return set;
  };
  return between(bdd, bdd);
}

function listCubes(root: CubeSet, inputs: readonly number[]): Cube[] {
  const cubes: Cube[] = [];
  const pending: [CubeSet, Cube][] = [[root, []]];
  for (const [{ cubeCount, split }, prefix] of pending) {
    if (split) {
      const input = inputs[split.variable];
      if (split.low.cubeCount > 0) pending.push([split.low, [...prefix, input ^ 1]]);
      if (split.high.cubeCount > 0) pending.push([split.high, [...prefix, input]]);
      if (split.both.cubeCount > 0) pending.push([split.both, prefix]);
    } else if (cubeCount > 0) cubes.push(prefix.toSorted((a, b) => a - b));
  }
  return cubes;
}
