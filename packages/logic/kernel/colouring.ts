// Looks for a table of one word that tells given sets of its rows apart, by colouring the rows with two colours.
import { randomBits } from './chance';

/** Groups of rows, each in two sides that must get opposite values. Which side gets 1 is free. */
const sides = changetype<StaticArray<u64>>(memory.data(2 * 64 * 8, 8));
export let groupCount: i32 = 0;
/** Set by `pickColours`: the rows that are 1, and those that are 0. The others are free. */
export let colouredOnes: u64 = 0;
export let colouredZeros: u64 = 0;

export function clearColours(): void {
  groupCount = 0;
}

/** Demands one value for all of `these` rows, and the other for all of `those`. Says whether that is still possible. */
export function separate(these: u64, those: u64): bool {
  let one = these;
  let other = those;
  for (let group = groupCount - 1; group >= 0; group--) {
    const first = sides[2 * group];
    const second = sides[2 * group + 1];
    if (((first | second) & (one | other)) === 0) continue;
    const isAligned = ((first & one) | (second & other)) !== 0;
    one |= isAligned ? first : second;
    other |= isAligned ? second : first;
    groupCount--;
    sides[2 * group] = sides[2 * groupCount];
    sides[2 * group + 1] = sides[2 * groupCount + 1];
  }
  sides[2 * groupCount] = one;
  sides[2 * groupCount++ + 1] = other;
  return (one & other) === 0;
}

/** Chooses at random among the colourings that meet the demands. */
export function pickColours(): void {
  const flips = randomBits();
  colouredOnes = colouredZeros = 0;
  for (let group = 0; group < groupCount; group++) {
    const flip = i32(flips >> u64(group)) & 1;
    colouredOnes |= sides[2 * group + flip];
    colouredZeros |= sides[2 * group + 1 - flip];
  }
}
