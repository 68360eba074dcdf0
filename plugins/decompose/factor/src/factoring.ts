import type { WorkLimit } from 'riffler/core';
import { type Cube, literalCounts } from 'riffler/logic';
import { commonCube, cubeFree, divideByCube, divideCubes, kernelsOf } from './division.ts';

/** What a factored form is built with. Its operands are literals and its own results; the lists may be empty. */
export interface FormBuilder {
  and(operands: readonly number[]): number;
  or(operands: readonly number[]): number;
}

/** The kernels that compete to be a divisor. */
const KERNELS_TRIED = 32;

/**
 * Builds a factored form of a sum of cubes, after Brayton, Rudell, Sangiovanni-Vincentelli and Wang, "MIS: A
 * Multiple-Level Logic Optimization System", 1987. The recursion is no deeper than a cube is long.
 */
export function factorCubes(cubes: readonly Cube[], builder: FormBuilder, limit: WorkLimit): number {
  const factor = (sum: readonly Cube[]): number => {
    if (sum.some((cube) => cube.length === 0)) return builder.and([]);
    const common = commonCube(sum);
    if (common.length > 0) return builder.and(sum.length > 1 ? [...common, factor(divideByCube(sum, common))] : common);
    const terms: number[] = [];
    let rest = sum;
    for (let divisor = bestDivisor(rest, limit); divisor; divisor = bestDivisor(rest, limit)) {
      const { quotient, remainder } = divideCubes(rest, divisor);
      terms.push(builder.and([factor(divisor), factor(quotient)]));
      rest = remainder;
    }
    return builder.or([...terms, ...rest.map((cube) => builder.and(cube))]);
  };
  const sorted = cubes.map((cube) => [...new Set(cube)].sort((a, b) => a - b));
  return factor([...new Map(sorted.map((cube) => [String(cube), cube])).values()]);
}

function literalsIn(cubes: readonly Cube[]): number {
  return cubes.reduce((count, cube) => count + cube.length, 0);
}

/** The kernel, or the most frequent literal, that saves most literals as a divisor. */
function bestDivisor(cubes: readonly Cube[], limit: WorkLimit): Cube[] | undefined {
  const size = literalsIn(cubes);
  let best: Cube[] | undefined;
  let most = 0;
  for (const [literal, count] of literalCounts(cubes)) {
    if (count - 1 > most) [best, most] = [[[literal]], count - 1];
  }
  if (!best) return undefined;
  let tried = 0;
  for (const { kernel, cokernel } of kernelsOf(cubes)) {
    if (cokernel.length === 0) continue;
    limit.spend(4 * size);
    const { quotient } = divideCubes(cubes, kernel);
    // A quotient of several cubes may in turn divide more than the kernel that it came from.
    const divisor = quotient.length > 1 ? cubeFree(quotient) : kernel;
    const other = quotient.length > 1 ? divideCubes(cubes, divisor).quotient : quotient;
    const saving = (other.length - 1) * literalsIn(divisor) + (divisor.length - 1) * literalsIn(other);
    if (saving > most) [best, most] = [divisor, saving];
    if (++tried === KERNELS_TRIED) break;
  }
  return best;
}
