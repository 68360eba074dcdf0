import { TruthTable } from '@riffler/netlist';
import type { BlockMatch, BlockShape } from './block.ts';
import { matchLutMux } from './lut-mux.ts';
import { LutTreeSearch } from './lut-tree.ts';

/** The cache starts afresh at this size, which bounds its memory and changes no answer. */
const MAX_CACHED = 1 << 17;

interface CacheEntry {
  readonly table: TruthTable;
  readonly match: BlockMatch | undefined;
  /** The next entry with the same hash. */
  readonly next: CacheEntry | undefined;
}

/**
 * Exact Boolean matching of functions to one logic block (Cong and Hwang, "Boolean Matching for LUT-Based Logic Blocks
 * With Applications to Architecture Evaluation and Technology Mapping", 2001). Any inputs may be bridged. Answers are
 * cached by function, so keep one matcher for a whole run.
 */
export class BlockMatcher {
  /** No function that depends on more variables fits. */
  readonly maxInputs: number;
  readonly shape: BlockShape;
  private readonly matchWide: (table: TruthTable) => BlockMatch | undefined;
  private readonly cache = new Map<number, CacheEntry>();

  constructor(block: BlockShape) {
    const { f, g } = block;
    if (![f, g].every((size) => Number.isInteger(size) && size >= 1)) {
      throw new RangeError(`The LUT sizes of a block must be whole numbers of at least 1, not ${f} and ${g}`);
    }
    this.shape = block;
    if (block.family === 'lut-tree') {
      const search = new LutTreeSearch(block);
      this.maxInputs = search.maxVariables;
      this.matchWide = (table) => search.match(table);
    } else {
      const { maxLutInputs = f + g } = block;
      if (!(maxLutInputs >= Math.max(f, g))) {
        throw new RangeError(
          `maxLutInputs is ${maxLutInputs}, but must be at least the larger LUT's ${Math.max(f, g)}`,
        );
      }
      this.maxInputs = Math.min(f + g, maxLutInputs) + 1;
      this.matchWide = (table) => matchLutMux(table, block);
    }
  }

  /**
   * A way to program the block to compute `table`, in the fewest slots, or `undefined` if there is none. The caller
   * may reuse the words of `table` afterwards.
   */
  match(table: TruthTable): BlockMatch | undefined {
    const hash = hashOf(table);
    const first = this.cache.get(hash);
    for (let entry = first; entry; entry = entry.next) if (entry.table.equals(table)) return entry.match;
    const match = this.matchAfresh(table);
    if (this.cache.size >= MAX_CACHED) this.cache.clear();
    this.cache.set(hash, { table: new TruthTable(table.variables, table.words.slice()), match, next: first });
    return match;
  }

  private matchAfresh(table: TruthTable): BlockMatch | undefined {
    const support = table.support();
    if (support.length > this.maxInputs) return undefined;
    const { f, g } = this.shape;
    if (support.length <= Math.max(f, g)) {
      // The smaller LUT if it will do, which leaves the larger for the packer.
      const slot = support.length > f || (g < f && support.length <= g) ? 'G' : 'F';
      return [{ slot, table: table.select(support), inputs: support }];
    }
    if (support.length === table.variables) return this.matchWide(table);
    return this.matchWide(table.select(support))?.map((slot) => ({
      ...slot,
      inputs: slot.inputs.map((input) => (typeof input === 'number' ? support[input] : input)),
    }));
  }
}

/** Thirty bits, which a `Map` stores without boxing. */
function hashOf({ variables, words }: TruthTable): number {
  let hash = variables;
  for (let at = 0; at < words.length; at++) {
    hash = Math.imul(hash ^ words[at], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash & 0x3fffffff;
}
