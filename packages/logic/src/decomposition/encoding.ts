import { TruthTable } from '@riffler/netlist';
import { bitsFor } from '@riffler/solvers';
import type { ColumnClasses } from './columns.ts';
import { type Subfunction, withoutIgnoredInputs } from './subfunction.ts';

/** `f = composition(...encoders, ...direct)`. No table has a variable that it ignores. */
export interface Decomposition {
  /** The encoding functions, each over some of the bound set. */
  readonly encoders: readonly Subfunction[];
  /** The variables that the composition function reads itself: any shared ones, then the free ones in rising order. */
  readonly direct: readonly number[];
  /** A function of the encoders, in order, and then of the `direct` variables. */
  readonly composition: TruthTable;
}

/** A code for each assignment of the bound set, of which `bits` bits are chosen. Equal codes form a cell. */
export interface Encoding {
  readonly codes: readonly number[];
  readonly bits: number;
}

const UNUSED = -1;

/** Adds the fewest bits after which a code tells its class, by numbering the classes within each cell. */
export function completeEncoding({ classOf }: ColumnClasses, partial: Encoding): Encoding {
  const cells: number[][] = Array.from({ length: 1 << partial.bits }, () => []);
  let widest = 1;
  const codes = partial.codes.map((code, assignment) => {
    const cell = cells[code];
    if (!cell.includes(classOf[assignment])) widest = Math.max(widest, cell.push(classOf[assignment]));
    return code | (cell.indexOf(classOf[assignment]) << partial.bits);
  });
  return { codes, bits: partial.bits + bitsFor(widest) };
}

/** The decomposition that a complete encoding stands for. A code bit that is a bound variable makes it a shared one. */
export function buildDecomposition(
  table: TruthTable,
  bound: readonly number[],
  classes: ColumnClasses,
  encoding: Encoding,
): Decomposition {
  const free = table.support().filter((variable) => !bound.includes(variable));
  const classOfCode = classesByCode(classes, encoding);
  const ordered = table.select([...free, ...bound]);
  const columnOf = classes.representatives.map((_, index) => classes.classOf.indexOf(index) << free.length);
  const codeMask = (1 << encoding.bits) - 1;
  const composition = TruthTable.from(encoding.bits + free.length, (minterm) =>
    ordered.get(columnOf[classOfCode[minterm & codeMask]] | (minterm >> encoding.bits)),
  );

  const encoders: Subfunction[] = [];
  const encoderBits: number[] = [];
  const shared: number[] = [];
  const sharedBits: number[] = [];
  for (let bit = 0; bit < encoding.bits; bit++) {
    if (!composition.dependsOn(bit)) continue;
    const values = TruthTable.from(bound.length, (assignment) => (encoding.codes[assignment] >> bit) & 1);
    const encoder = withoutIgnoredInputs(values, bound);
    // Every code bit is 0 at assignment 0, so an encoder of one input is never an inverter.
    if (encoder.inputs.length === 1) {
      shared.push(encoder.inputs[0]);
      sharedBits.push(bit);
    } else {
      encoders.push(encoder);
      encoderBits.push(bit);
    }
  }
  const order = [...encoderBits, ...sharedBits, ...free.map((_, index) => encoding.bits + index)];
  return { encoders, direct: [...shared, ...free], composition: composition.select(order) };
}

/**
 * The class that each code selects. Unused codes are don't-cares: they are spent first on making whole code bits
 * redundant, and the rest copy a neighbour, so that cofactors of the composition function lose that bit.
 */
function classesByCode({ classOf }: ColumnClasses, { codes, bits }: Encoding): number[] {
  const classOfCode = new Array<number>(1 << bits).fill(UNUSED);
  codes.forEach((code, assignment) => {
    classOfCode[code] = classOf[assignment];
  });
  const copyAcross = (step: number): void => {
    for (let code = 0; code < classOfCode.length; code++) {
      if (classOfCode[code] === UNUSED) classOfCode[code] = classOfCode[code ^ step];
    }
  };
  const isRedundant = (step: number): boolean =>
    classOfCode.every((own, code) => {
      const other = classOfCode[code ^ step];
      return own === other || own === UNUSED || other === UNUSED;
    });
  for (let bit = 0; bit < bits; bit++) if (isRedundant(1 << bit)) copyAcross(1 << bit);
  for (let bit = bits - 1; bit >= 0; bit--) copyAcross(1 << bit);
  return classOfCode;
}
