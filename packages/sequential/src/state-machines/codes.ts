import type { StateTable } from '@riffler/netlist';
import { bitsFor } from '@riffler/solvers';

/** Each state's number as a code of the fewest bits that so many states need, with the lowest bit first. */
export function spellCodes(numbers: readonly number[]): string[] {
  const length = bitsFor(numbers.length);
  return numbers.map((number) => Array.from({ length }, (_, bit) => (number >> bit) & 1).join(''));
}

/** States counted in the order of the table, from the reset state on. */
export function binaryCodes({ states, reset }: StateTable): string[] {
  return spellCodes(states.map((_, state) => (state - reset + states.length) % states.length));
}
