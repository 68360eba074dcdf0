import { columnBits, columnsEqual, mintermOf } from '@riffler/logic';
import { TruthTable } from '@riffler/netlist';
import { membersOf } from '@riffler/solvers';
import { leafSlot, type MatchedSlot, type SlotName } from './block.ts';

/**
 * A LUT that feeds H, on trial. Its `own` inputs reach the output through it alone; its `shared` ones also go elsewhere.
 * So under each assignment of the shared inputs the own ones may give at most two cofactors, and the LUT must tell
 * those apart: that fixes it up to one polarity per assignment. With one cofactor it may as well be constant.
 *
 * Sets of variables are bit masks, and assignments are minterms of the whole function.
 */
export class Feeder {
  own = 0;
  shared = 0;
  /** By shared assignment: an own assignment whose cofactor differs from that of all zeros, or 0 if there is none. */
  readonly second: Int32Array;
  /** By shared assignment: the LUT's output when its own inputs are all 0. Chosen together with H. */
  readonly polarity: Uint8Array;

  constructor(maxVariables: number) {
    this.second = new Int32Array(1 << maxVariables);
    this.polarity = new Uint8Array(1 << maxVariables);
  }

  /** Takes these inputs, and tells whether one output can carry all that the function needs of the own ones. */
  tryInputs(words: Int32Array, own: number, shared: number): boolean {
    const bits = columnBits(own | shared);
    const freeWords = (words.length - 1) & ~((own | shared) >> 5);
    let base = 0;
    do {
      let second = 0;
      for (let column = own & -own; column !== 0; column = (column - own) & own) {
        if (columnsEqual(words, base | column, base, bits, freeWords)) continue;
        if (second === 0) second = column;
        else if (!columnsEqual(words, base | column, base | second, bits, freeWords)) return false;
      }
      this.second[base] = second;
      base = (base - shared) & shared;
    } while (base !== 0);
    this.own = own;
    this.shared = shared;
    return true;
  }

  /** The programmed LUT, once `tryInputs` has passed and the polarities are chosen. */
  toSlot(slot: SlotName, words: Int32Array): MatchedSlot {
    const all = this.own | this.shared;
    const bits = columnBits(all);
    const freeWords = (words.length - 1) & ~(all >> 5);
    const inputs = membersOf(all);
    const table = TruthTable.from(inputs.length, (assignment) => {
      const minterm = mintermOf(assignment, inputs);
      const base = minterm & this.shared;
      return this.polarity[base] ^ (columnsEqual(words, minterm, base, bits, freeWords) ? 0 : 1);
    });
    return leafSlot(slot, table, inputs);
  }
}
