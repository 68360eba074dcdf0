import { OPEN_STATE, rowsByState, type StateTable } from 'riffler/netlist';
import { spellCodes } from 'riffler/sequential';

export function oneHotCodes({ states }: StateTable): string[] {
  return states.map((_, state) => `${'0'.repeat(state)}1${'0'.repeat(states.length - state - 1)}`);
}

/** The reflected Gray code along a depth-first walk from the reset state, so that a chain changes one bit a step. */
export function grayCodes(table: StateTable): string[] {
  const rows = rowsByState(table);
  const places = new Map<number, number>();
  const stack = [...[...table.states.keys()].reverse(), table.reset];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (state === OPEN_STATE || places.has(state)) continue;
    places.set(state, places.size);
    stack.push(...rows[state].map(({ to }) => to).reverse());
  }
  return spellCodes(table.states.map((_, state) => places.get(state) ?? 0).map((place) => place ^ (place >> 1)));
}
