import { swapVariables, type TruthTable, wordCount } from '@riffler/netlist';

/**
 * Counts the column classes of one function over many bound sets, without allocating. It moves each bound set to the
 * top of its copy of the table, where a column is a run of bits; a set like the one before it takes few moves.
 */
export class ColumnCounter {
  private readonly words: Int32Array = new Int32Array(wordCount(16));
  private variables: number = 0;
  private readonly variableAt: Int32Array = new Int32Array(16);
  /** Of each class: its column if that fits a word, or else where the column starts. */
  private readonly classes: Int32Array = new Int32Array(64);

  load(table: TruthTable): void {
    this.words.set(table.words);
    this.variables = table.variables;
    for (let place = 0; place < table.variables; place++) this.variableAt[place] = place;
  }

  /** The column multiplicity over `bound`, or `limit + 1` if that is less. `limit` is below 64. */
  count(bound: readonly number[], limit: number): number {
    const { words, classes } = this;
    const free = this.variables - bound.length;
    this.raise(bound, free);
    const length = wordCount(free);
    const mask = free >= 5 ? -1 : (1 << (1 << free)) - 1;
    let count = 0;
    for (let column = 0; column < 1 << bound.length && count <= limit; column++) {
      const start = (column << free) >> 5;
      const key = length > 1 ? start : (words[start] >>> (column << free)) & mask;
      let at = 0;
      while (at < count && !(length > 1 ? this.runsEqual(classes[at], start, length) : classes[at] === key)) at++;
      if (at === count) classes[count++] = key;
    }
    return count;
  }

  private raise(bound: readonly number[], free: number): void {
    const { variableAt } = this;
    let members = 0;
    for (const variable of bound) members |= 1 << variable;
    for (let low = 0, high = free; low < free; low++) {
      const variable = variableAt[low];
      if (((members >> variable) & 1) === 0) continue;
      while ((members >> variableAt[high]) & 1) high++;
      swapVariables(this.words, 0, wordCount(this.variables), low, high);
      variableAt[low] = variableAt[high];
      variableAt[high] = variable;
    }
  }

  private runsEqual(a: number, b: number, length: number): boolean {
    for (let word = 0; word < length; word++) if (this.words[a + word] !== this.words[b + word]) return false;
    return true;
  }
}
