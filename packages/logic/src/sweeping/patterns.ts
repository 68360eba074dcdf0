import { Random } from '@riffler/netlist';

/** Words of 32 vectors that are simulated together. */
export const BATCH_WORDS = 4;

/**
 * Seeded input vectors. Uniform ones almost never raise a wide AND, run a long carry or make a number small, so most
 * are drawn in runs over neighbouring inputs: all 0, all 1, or random.
 */
export class Patterns {
  private readonly random: Random = new Random(1);
  private drawn: number = 0;

  /** Writes the next batch to `values`, where input `i` has the words from `(i + 1) * BATCH_WORDS`. */
  fill(values: Int32Array, inputCount: number): void {
    for (let word = 0; word < BATCH_WORDS; word++) {
      const style = this.drawn++ % 8;
      if (style === 0) this.fillBiased(values, inputCount, word, 1);
      else if (style === 4) this.fillBiased(values, inputCount, word, 2 + this.random.below(4));
      else this.fillRuns(values, inputCount, word, 3 + this.random.below(5));
    }
  }

  /** A word whose bits are each set once in `2 ** rarity` times. */
  private sparse(rarity: number): number {
    let bits = -1;
    for (let draw = 0; draw < rarity; draw++) bits &= this.random.word();
    return bits;
  }

  private fillBiased(values: Int32Array, inputCount: number, word: number, rarity: number): void {
    const usual = this.random.word();
    for (let node = 1; node <= inputCount; node++) values[node * BATCH_WORDS + word] = usual ^ this.sparse(rarity);
  }

  /** A run ends once in `2 ** rarity` inputs. */
  private fillRuns(values: Int32Array, inputCount: number, word: number, rarity: number): void {
    const { random } = this;
    let steady = 0;
    let level = 0;
    for (let node = 1; node <= inputCount; node++) {
      const starts = node === 1 ? -1 : this.sparse(rarity);
      steady ^= (steady ^ ~(random.word() & (random.word() | random.word()))) & starts;
      level ^= (level ^ (random.word() & (random.word() | random.word()))) & starts;
      values[node * BATCH_WORDS + word] = (level & steady) | (random.word() & ~steady);
    }
  }
}
