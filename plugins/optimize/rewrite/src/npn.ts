/** Functions of four variables, as 16-bit truth tables. */
export const ALL_ONES = 0xffff;
export const VARIABLES: readonly number[] = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/** Exchanging the variables at each of these positions with the next, in turn, visits all 24 orders. */
const EXCHANGES: readonly number[] = [2, 1, 0, 2, 0, 1, 2, 0, 2, 1, 0, 2, 0, 1, 2, 0, 2, 1, 0, 2, 0, 1, 2, 0];

/** The function with the variables `low` and `high` exchanged, where `low < high`. */
function exchange(table: number, low: number, high: number): number {
  const shift = (1 << high) - (1 << low);
  const change = ((table >> shift) ^ table) & VARIABLES[low] & ~VARIABLES[high];
  return table ^ change ^ (change << shift);
}

/**
 * Calls `visit` with each function that negating and permuting the variables makes of `table`. Three bits of `wiring`
 * for each variable of that function tell what to feed it to get `table` back: twice a variable, plus 1 to negate it.
 */
export function forEachVariant(table: number, visit: (variant: number, wiring: number) => void): void {
  let variant = table;
  let wiring = 0o6420;
  for (const position of EXCHANGES) {
    for (let step = 1; step <= 16; step++) {
      visit(variant, wiring);
      const variable = Math.min(3, 31 - Math.clz32(step & -step));
      const high = VARIABLES[variable];
      variant = ((variant & high) >> (1 << variable)) | ((variant & ~high) << (1 << variable));
      wiring ^= 1 << (3 * variable);
    }
    variant = exchange(variant, position, position + 1);
    const change = ((wiring >> 3) ^ wiring) & (7 << (3 * position));
    wiring ^= change | (change << 3);
  }
}

/** The least function of the class of `table` in the top bits, then 12 bits of wiring, then 1 to negate the output. */
export function classify(table: number): number {
  let least = 1 << 29;
  forEachVariant(table, (variant, wiring) => {
    const negated = variant >> 15;
    least = Math.min(least, ((variant ^ (negated * ALL_ONES)) << 13) | (wiring << 1) | negated);
  });
  return least;
}
