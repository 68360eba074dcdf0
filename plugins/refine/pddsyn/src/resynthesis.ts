import type { BlockFitter } from 'riffler/blocks';
import type { WorkLimit } from 'riffler/core';
import { columnClasses, type Decomposition, decomposePartiallyDependent, type Subfunction } from 'riffler/logic';
import type { TruthTable } from 'riffler/netlist';
import { bitsFor, membersOf, subsetsOfSize } from 'riffler/solvers';

/** Blocks and LUTs of which the last gives a function. Input `variables + i` of a part is part `i`. */
export interface Circuit {
  readonly parts: readonly Subfunction[];
  /** In blocks. */
  readonly area: number;
}

/** The widest function that is tried as one block. */
const BLOCK_INPUTS = 7;
const BOUND_SET = 5;
/** How many of the bound sets that save most variables are searched for small encoders. */
const FINALISTS = 4;

/** Synthesises functions by a series of partially-dependent decompositions, and remembers the results. */
export class Resynthesis {
  private readonly capacity: BlockFitter;
  private readonly limit: WorkLimit;
  private readonly encoders: 'in-turn' | 'together';
  private readonly known: Map<string, Circuit | undefined> = new Map();

  constructor(capacity: BlockFitter, limit: WorkLimit, encoders: 'in-turn' | 'together' = 'in-turn') {
    this.encoders = encoders;
    this.capacity = capacity;
    this.limit = limit;
  }

  /** `table` depends on all its variables. Where bound sets tie, that of the first variables is taken. */
  circuitFor(table: TruthTable): Circuit | undefined {
    const key = `${table.variables} ${table}`;
    if (!this.known.has(key)) this.known.set(key, this.synthesize(table));
    return this.known.get(key);
  }

  private synthesize(whole: TruthTable): Circuit | undefined {
    const parts: Subfunction[] = [];
    let area = 0;
    let table = whole;
    let signals = membersOf((1 << whole.variables) - 1);
    for (;;) {
      const share =
        table.variables <= Math.max(BLOCK_INPUTS, this.capacity.lutSize) ? this.capacity.shareOf(table) : undefined;
      if (share !== undefined) return { parts: [...parts, { table, inputs: signals }], area: area + share };
      const split = this.bestSplit(table);
      if (!split) return undefined;
      area += this.areaOf(split);
      const codes = split.encoders.map((encoder) => {
        const inputs = encoder.inputs.map((variable) => signals[variable]);
        return whole.variables + parts.push({ table: encoder.table, inputs }) - 1;
      });
      // The codes are the latest signals, so they go last.
      const order = [...split.direct.keys()].map((at) => codes.length + at);
      table = split.composition.select([...order, ...codes.keys()]);
      signals = [...split.direct.map((variable) => signals[variable]), ...codes];
    }
  }

  /** The decomposition with the least area for each variable that it saves. */
  private bestSplit(table: TruthTable): Decomposition | undefined {
    const sets: { bound: number[]; bits: number }[] = [];
    for (let size = Math.min(BOUND_SET, this.capacity.lutSize, table.variables - 1); size >= 2; size--) {
      for (const set of subsetsOfSize((1 << table.variables) - 1, size)) {
        const bound = membersOf(set);
        const classes = columnClasses(table, bound, 1 << (size - 1));
        if (classes) sets.push({ bound, bits: bitsFor(classes.representatives.length) });
        this.limit.spend((8 + table.words.length / 8) * 2 ** size);
      }
    }
    const promise = ({ bound, bits }: (typeof sets)[number]): number => (bound.length - bits) / bits;
    const price = (split: Decomposition): number =>
      this.areaOf(split) / (table.variables - split.composition.variables);
    return sets
      .sort((a, b) => promise(b) - promise(a))
      .slice(0, FINALISTS)
      .flatMap(({ bound }) => decomposePartiallyDependent(table, bound, { encoders: this.encoders }) ?? [])
      .sort((a, b) => price(a) - price(b))[0];
  }

  private areaOf({ encoders }: Decomposition): number {
    return encoders.reduce((sum, { table }) => sum + (this.capacity.shareOf(table) ?? 1), 0);
  }
}
