import type { TruthTable } from '@riffler/netlist';
import { bitsFor, subsetsOfSize } from '@riffler/solvers';
import { assignableEncoders } from './assignable-encoders.ts';
import { type ColumnClasses, columnClasses } from './columns.ts';
import { buildDecomposition, completeEncoding, type Decomposition, type Encoding } from './encoding.ts';

export interface PartialDependenceOptions {
  /** The most encoders allowed, shared variables included. Default: one fewer than the bound set has variables. */
  readonly maxEncoders?: number;
  /** The widest partial encoder to look for. The search may take `2 ** 2 ** maxSupport` steps. Default: 4. */
  readonly maxSupport?: number;
  /** The paper's two methods: fix the encoders `in-turn`, or choose them `together` for the most partial ones. */
  readonly encoders?: 'in-turn' | 'together';
}

/**
 * Partially-dependent decomposition (Cong and Hwang, "Partially-Dependent Functional Decomposition with Applications in
 * FPGA Synthesis and Mapping", 1997). It has as many code bits as a disjoint one, but each in turn is given the least
 * support that is compatible with those before it, and a class may get several codes. A bit of one variable makes that
 * variable shared, and costs no encoder. The paper's dynamic programme is replaced by an exact backtracking search.
 */
export function decomposePartiallyDependent(
  table: TruthTable,
  bound: readonly number[],
  { maxEncoders = bound.length - 1, maxSupport = 4, encoders = 'in-turn' }: PartialDependenceOptions = {},
): Decomposition | undefined {
  const classes = columnClasses(table, bound, 2 ** maxEncoders);
  if (!classes) return undefined;
  const bits = bitsFor(classes.representatives.length);
  const widest = Math.min(maxSupport, bound.length - 1);
  const partial = (encoders === 'together' ? assignableEncoders : encodersInTurn)(classes, bits, widest);
  return buildDecomposition(table, bound, classes, completeEncoding(classes, partial));
}

function encodersInTurn(classes: ColumnClasses, bits: number, maxSupport: number): Encoding {
  let encoding: Encoding = { codes: classes.classOf.map(() => 0), bits: 0 };
  const supports: number[] = [];
  for (let size = 1; size <= maxSupport; size++) {
    for (const support of subsetsOfSize(classes.classOf.length - 1, size)) supports.push(support);
  }
  // A support that fails once fails again with more bits fixed, so one pass in rising size finds every minimum.
  for (let at = 0; at < supports.length && encoding.bits < bits;) {
    const extended = addPartialEncoder(classes, encoding, supports[at], 1 << (bits - encoding.bits - 1));
    if (extended) encoding = extended;
    else at++;
  }
  return encoding;
}

/** The cofactors over an encoder's support that reach the same classes in the same cells, and so get the same value. */
interface Group {
  /** Pairs of cell and class, as `cell * class count + class`. */
  readonly reached: readonly number[];
  value: number;
}

/** Adds a code bit that reads only `support` and leaves at most `capacity` classes in a cell (the paper's Theorem 2). */
function addPartialEncoder(
  { classOf, representatives }: ColumnClasses,
  { codes, bits }: Encoding,
  support: number,
  capacity: number,
): Encoding | undefined {
  const reachedBy = new Map<number, Set<number>>();
  codes.forEach((cell, assignment) => {
    const reached = reachedBy.get(assignment & support) ?? new Set();
    reachedBy.set(assignment & support, reached.add(cell * representatives.length + classOf[assignment]));
  });
  const groups = new Map<string, Group>();
  const groupOf: Group[] = [];
  for (const [cofactor, pairs] of reachedBy) {
    const reached = [...pairs].sort((a, b) => a - b);
    const key = reached.join();
    groupOf[cofactor] = groups.get(key) ?? { reached, value: 0 };
    groups.set(key, groupOf[cofactor]);
  }
  if (!splitGroups([...groups.values()], 1 << bits, representatives.length, capacity)) return undefined;
  return {
    codes: codes.map((cell, assignment) => cell | (groupOf[assignment & support].value << bits)),
    bits: bits + 1,
  };
}

/** Gives each group a value, the first 0, so that neither half of any cell reaches more than `capacity` classes. */
function splitGroups(groups: readonly Group[], cells: number, classCount: number, capacity: number): boolean {
  const uses = new Int32Array(2 * cells * classCount);
  const load = new Int32Array(2 * cells);
  const enter = ({ reached, value }: Group): boolean => {
    let fits = true;
    for (const pair of reached) {
      if (uses[2 * pair + value]++ === 0 && ++load[2 * Math.floor(pair / classCount) + value] > capacity) fits = false;
    }
    return fits;
  };
  const leave = ({ reached, value }: Group): void => {
    for (const pair of reached) if (--uses[2 * pair + value] === 0) load[2 * Math.floor(pair / classCount) + value]--;
  };
  for (let at = 0; at < groups.length; at++) {
    groups[at].value = 0;
    while (!enter(groups[at])) {
      leave(groups[at]);
      while (groups[at].value === 1) leave(groups[--at]);
      if (at === 0) return false;
      groups[at].value = 1;
    }
  }
  return true;
}
