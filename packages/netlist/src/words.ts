/**
 * Truth tables as runs of 32-bit words, for hot paths. Bit `m` is the value at minterm `m`, and variable 0 is the
 * least significant bit of `m`. A table of fewer than five variables repeats to fill its word.
 */

/** The word of each of the five variables that vary inside a word. */
export const VARIABLE_WORDS: Int32Array = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000);

/** How many 32-bit words a truth table of so many variables takes. */
export function wordCount(variables: number): number {
  return variables <= 5 ? 1 : 1 << (variables - 5);
}

/** Word number `word` of the table of `variable`. */
export function variableWord(variable: number, word: number): number {
  return variable < 5 ? VARIABLE_WORDS[variable] : -((word >> (variable - 5)) & 1);
}

/** How many bits of a 32-bit word are 1. */
export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Whether the table in `words[start .. start + count)` depends on `variable`. */
export function wordsDependOn(words: Int32Array, start: number, count: number, variable: number): boolean {
  if (variable < 5) {
    const low = ~VARIABLE_WORDS[variable];
    for (let at = start; at < start + count; at++) {
      if (((words[at] >>> (1 << variable)) ^ words[at]) & low) return true;
    }
    return false;
  }
  const step = 1 << (variable - 5);
  for (let word = 0; word < count; word++) {
    if (word & step && words[start + word] !== words[start + word - step]) return true;
  }
  return false;
}

/** Exchanges two variables of the table in `words[start .. start + count)`, in place. */
export function swapVariables(words: Int32Array, start: number, count: number, a: number, b: number): void {
  if (a === b) return;
  const low = Math.min(a, b);
  const high = Math.max(a, b);
  if (high < 5) {
    const rising = VARIABLE_WORDS[low] & ~VARIABLE_WORDS[high];
    const shift = (1 << high) - (1 << low);
    for (let at = start; at < start + count; at++) {
      const change = ((words[at] >>> shift) ^ words[at]) & rising;
      words[at] ^= change | (change << shift);
    }
    return;
  }
  const step = 1 << (high - 5);
  for (let word = 0; word < count; word++) {
    if (word & step) continue;
    const at = start + word;
    if (low < 5) {
      const change = ((words[at] >>> (1 << low)) ^ words[at + step]) & ~VARIABLE_WORDS[low];
      words[at + step] ^= change;
      words[at] ^= change << (1 << low);
    } else if (word & (1 << (low - 5))) {
      const other = at + step - (1 << (low - 5));
      const kept = words[at];
      words[at] = words[other];
      words[other] = kept;
    }
  }
}
