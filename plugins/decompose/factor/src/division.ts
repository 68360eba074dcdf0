// Algebraic division. The literals of a cube are in rising order, and a literal is unrelated to its complement.

import { type Cube, literalCounts } from 'riffler/logic';

/** The literals that all the cubes hold. */
export function commonCube(cubes: readonly Cube[]): Cube {
  return cubes.reduce((common, cube) => common.filter((literal) => cube.includes(literal)), cubes[0] ?? []);
}

function holds(cube: Cube, part: Cube): boolean {
  return part.every((literal) => cube.includes(literal));
}

/** The cubes that hold `divisor`, each without it. */
export function divideByCube(cubes: readonly Cube[], divisor: Cube): Cube[] {
  return cubes
    .filter((cube) => holds(cube, divisor))
    .map((cube) => cube.filter((literal) => !divisor.includes(literal)));
}

export function cubeFree(cubes: readonly Cube[]): Cube[] {
  return divideByCube(cubes, commonCube(cubes));
}

/** Weak division: the largest quotient with `cubes = quotient * divisor + remainder`. The cubes must be distinct. */
export function divideCubes(cubes: readonly Cube[], divisor: readonly Cube[]): { quotient: Cube[]; remainder: Cube[] } {
  let quotient = divideByCube(cubes, divisor[0]);
  for (const part of divisor.slice(1)) {
    const others = new Set(divideByCube(cubes, part).map(String));
    quotient = quotient.filter((cube) => others.has(String(cube)));
  }
  const products = new Set(
    quotient.flatMap((cube) => divisor.map((part) => String([...cube, ...part].sort((a, b) => a - b)))),
  );
  return { quotient, remainder: cubes.filter((cube) => !products.has(String(cube))) };
}

/**
 * The kernels of a sum of distinct cubes: its cube-free quotients by a cube, each before those that it holds (Brayton
 * and McMullen, "The Decomposition and Factorization of Boolean Expressions", 1982). There can be exponentially many.
 */
export function* kernelsOf(cubes: readonly Cube[]): Generator<{ kernel: Cube[]; cokernel: Cube }> {
  const waiting = cubes.length > 1 ? [{ parent: cubes, above: [] as Cube, literal: -1 }] : [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { parent, above, literal } = next;
    const part = literal < 0 ? parent : parent.filter((cube) => cube.includes(literal));
    const common = commonCube(part);
    // A kernel is reached only through the least literal that it is divided by.
    if (common.some((other) => other < literal)) continue;
    const kernel = divideByCube(part, common);
    const cokernel = [...above, ...common].sort((a, b) => a - b);
    yield { kernel, cokernel };
    for (const [other, count] of literalCounts(kernel)) {
      if (count > 1 && other > literal) waiting.push({ parent: kernel, above: cokernel, literal: other });
    }
  }
}
