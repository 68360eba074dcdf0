import type { TruthTable } from '@riffler/netlist';
import { columnClasses } from './columns.ts';
import { buildDecomposition, completeEncoding, type Decomposition } from './encoding.ts';

/**
 * Disjoint (Ashenhurst-Curtis) decomposition over `bound`, with the fewest encoders; class `i` gets the binary code of
 * `i`. There is none if it takes more than `maxEncoders`, by default if it would save no variable. An encoder that
 * turns out to be a plain variable is listed under `direct`.
 */
export function decomposeDisjoint(
  table: TruthTable,
  bound: readonly number[],
  maxEncoders: number = bound.length - 1,
): Decomposition | undefined {
  return decomposeNonDisjoint(table, bound, [], maxEncoders);
}

/**
 * Non-disjoint decomposition: the composition function may also read `shared`, a subset of `bound`. It exists exactly
 * when every cofactor over `shared` has at most `2 ** maxEncoders` column classes (Cong and Hwang,
 * "Partially-Dependent Functional Decomposition with Applications in FPGA Synthesis and Mapping", 1997, Corollary 2.1).
 * By default it must save a variable.
 */
export function decomposeNonDisjoint(
  table: TruthTable,
  bound: readonly number[],
  shared: readonly number[],
  maxEncoders: number = bound.length - shared.length - 1,
): Decomposition | undefined {
  const positions = shared.map((variable) => bound.indexOf(variable));
  if (positions.some((position, index) => position < 0 || positions.indexOf(position) !== index)) {
    throw new RangeError(`The shared set [${shared}] must list distinct variables of the bound set [${bound}]`);
  }
  const maxBits = shared.length + maxEncoders;
  const classes = columnClasses(table, bound, 2 ** maxBits);
  if (!classes) return undefined;
  const codes = classes.classOf.map((_, assignment) =>
    positions.reduce((code, position, bit) => code | (((assignment >> position) & 1) << bit), 0),
  );
  const encoding = completeEncoding(classes, { codes, bits: shared.length });
  return encoding.bits <= maxBits ? buildDecomposition(table, bound, classes, encoding) : undefined;
}
