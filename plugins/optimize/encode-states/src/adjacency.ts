import { countBits, OPEN_STATE, type StateTable } from 'riffler/netlist';
import { spellCodes } from 'riffler/sequential';
import { bitsFor } from 'riffler/solvers';

const VACANT = -1;
/** Rounds of exchanges times the cube of the number of states. */
const MOST_WORK = 200_000_000;

/** Short codes that differ little between states that attract each other. The reset state is all 0. */
export function adjacentCodes(table: StateTable): string[] {
  const weights = attractions(table);
  const codes = embed(weights);
  let rounds = Math.floor(MOST_WORK / codes.length ** 3);
  while (rounds-- > 0 && exchange(weights, codes));
  return spellCodes(codes.map((code) => code ^ codes[table.reset]));
}

/**
 * MUSTANG's two measures, added. Present states attract each other by the next states and outputs that they have in
 * common, and next states by their present states and input values. A state counts for half of the code's bits.
 */
function attractions({ states, rows }: StateTable): Float64Array[] {
  const stateWeight = bitsFor(states.length) / 2;
  const traits = new Map<string, { weight: number; counts: Map<number, number> }>();
  const note = (trait: string, weight: number, state: number): void => {
    if (state === OPEN_STATE) return;
    const entry = traits.get(trait) ?? { weight, counts: new Map() };
    traits.set(trait, entry);
    entry.counts.set(state, (entry.counts.get(state) ?? 0) + 1);
  };
  for (const { inputs, from, to, outputs } of rows) {
    if (to !== OPEN_STATE) note(`to ${to}`, stateWeight, from);
    if (from !== OPEN_STATE) note(`from ${from}`, stateWeight, to);
    for (const [column, value] of [...outputs].entries()) if (value === '1') note(`output ${column}`, 1, from);
    for (const [column, value] of [...inputs].entries()) if (value !== '-') note(`input ${column} ${value}`, 1, to);
  }
  const weights = states.map(() => new Float64Array(states.length));
  for (const { weight, counts } of traits.values()) {
    for (const [a, x] of counts) for (const [b, y] of counts) if (a !== b) weights[a][b] += weight * x * y;
  }
  return weights;
}

/** What `state` would cost at `code`, against the states that have one, `ignored` aside. */
function costAt(
  weights: readonly Float64Array[],
  codes: readonly number[],
  state: number,
  code: number,
  ignored: number,
): number {
  let cost = 0;
  for (let other = 0; other < codes.length; other++) {
    if (other !== ignored && codes[other] !== VACANT) cost += weights[state][other] * countBits(code ^ codes[other]);
  }
  return cost;
}

/** Places the state that the placed ones attract most, at the free code where it costs least, and so on. */
function embed(weights: readonly Float64Array[]): number[] {
  const codes = weights.map(() => VACANT);
  const bits = bitsFor(codes.length);
  const free = new Set(Array.from({ length: 2 ** bits }, (_, code) => code));
  const waiting = new Set(codes.keys());
  const pull = new Float64Array(codes.length);
  while (waiting.size > 0) {
    const state = leastBy(waiting, (each) => -pull[each]);
    // The distance is a sum over the bits, so each bit is priced once.
    const base = costAt(weights, codes, state, 0, state);
    const prices = Array.from({ length: bits }, (_, bit) => costAt(weights, codes, state, 1 << bit, state) - base);
    codes[state] = leastBy(free, (code) => prices.reduce((sum, price, bit) => sum + price * ((code >> bit) & 1), 0));
    free.delete(codes[state]);
    waiting.delete(state);
    for (const other of waiting) pull[other] += weights[state][other];
  }
  return codes;
}

/** Moves states to other codes, swapping with their holders, wherever that costs less. Says whether any moved. */
function exchange(weights: readonly Float64Array[], codes: number[]): boolean {
  let moved = false;
  for (const state of codes.keys()) {
    for (let code = 0; code < 2 ** bitsFor(codes.length); code++) {
      const [own, holder] = [codes[state], codes.indexOf(code)];
      let change = costAt(weights, codes, state, code, holder) - costAt(weights, codes, state, own, holder);
      if (holder >= 0)
        change += costAt(weights, codes, holder, own, state) - costAt(weights, codes, holder, code, state);
      if (change >= 0) continue;
      codes[state] = code;
      if (holder >= 0) codes[holder] = own;
      moved = true;
    }
  }
  return moved;
}

function leastBy(items: Iterable<number>, costOf: (item: number) => number): number {
  let [best, least] = [VACANT, Infinity];
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) [best, least] = [item, cost];
  }
  return best;
}
