import type { Cube } from 'riffler/logic';
import { type GateBuilder, literalOf, nodeOf } from 'riffler/netlist';
import { Extraction } from './extraction.ts';
import type { Functions } from './functions.ts';
import { twoLevelOf } from './two-level.ts';

/** Extraction compares all pairs of cubes in a sum. */
const MOST_CUBES = 1500;
/** Extraction seldom shrinks sums to less than this fraction. */
const LITERALS_PER_AND = 6;

const MOST_GROWTH = 1.25;

/** Builds functions from their sums of products, with shared divisors. One whose sum is too large gets -1, and
 * there is no result if the whole has grown too much. */
export function buildFactored(
  gates: GateBuilder,
  { manager, bdds, inputs, size, budget }: Functions,
): number[] | undefined {
  const symbols = inputs.map((_, variable) => literalOf(variable + 1));
  let room = LITERALS_PER_AND * budget;
  const forms = bdds.map((bdd) => {
    const form = room > 0 ? twoLevelOf(manager, bdd, symbols, Math.min(MOST_CUBES, budget / 2)) : undefined;
    room -= form ? form.cubes.reduce((sum, cube) => sum + cube.length, 0) : budget;
    return room > 0 ? form : undefined;
  });
  const sums = new Extraction(
    forms.map((form) => form?.cubes ?? []),
    inputs.length,
  ).run();
  if (sums.reduce((ands, cubes) => ands + Math.max(0, cubes.flat().length - 1), 0) > MOST_GROWTH * size)
    return undefined;
  const literals = buildSums(gates, sums, forms.length, inputs);
  return forms.map((form, index) => (form ? literals[index] ^ Number(form.negated) : -1));
}

/** The literal of each sum. The variables after the inputs are the sums from `firstDivisor` on. */
function buildSums(gates: GateBuilder, sums: Cube[][], firstDivisor: number, inputs: readonly number[]): number[] {
  const literals = sums.map(() => -1);
  const sumOf = (symbol: number): number => nodeOf(symbol) - 1 - inputs.length + firstDivisor;
  const imageOf = (symbol: number): number =>
    (nodeOf(symbol) <= inputs.length ? inputs[nodeOf(symbol) - 1] : literals[sumOf(symbol)]) ^ (symbol & 1);
  const stack = [...sums.keys()].slice(0, firstDivisor);
  for (let sum = stack.pop(); sum !== undefined; sum = stack.pop()) {
    if (literals[sum] >= 0) continue;
    const missing = sums[sum].flat().filter((symbol) => imageOf(symbol) < 0);
    if (missing.length > 0) stack.push(sum, ...missing.map(sumOf));
    else literals[sum] = gates.or(sums[sum].map((cube) => gates.and(cube.map(imageOf))));
  }
  return literals;
}
