import { literalOf, not, OPEN_STATE, patternsIntersect, type Transition } from 'riffler/netlist';
import { SatSolver } from 'riffler/solvers';
import type { Compatibility } from './compatibility.ts';

const MOST_CUBES = 4096;
const MOST_CLAUSES = 300_000;
const CONFLICTS = 5000;

/** A cube of inputs, with the rows that hold in all of it. No other row holds in any of it. */
export interface Region {
  readonly inputs: string;
  readonly rows: readonly Transition[];
}

/** Splits the inputs by the rows that give a next state. Gives `undefined` beyond `limit` regions. */
export function regionsOf(given: readonly Transition[], limit: number): Region[] | undefined {
  const regions: Region[] = [];
  const stack = [
    { inputs: '-'.repeat(given[0]?.inputs.length ?? 0), rows: given.filter(({ to }) => to !== OPEN_STATE) },
  ];
  for (let region = stack.pop(); region; region = stack.pop()) {
    const { inputs, rows } = region;
    if (rows.length === 0) continue;
    const column = [...inputs].findIndex((entry, at) => entry === '-' && rows.some((row) => row.inputs[at] !== '-'));
    if (column < 0 && regions.push(region) > limit) return undefined;
    for (const bit of column < 0 ? '' : '10') {
      const half = inputs.slice(0, column) + bit + inputs.slice(column + 1);
      stack.push({ inputs: half, rows: rows.filter((row) => patternsIntersect(row.inputs, half)) });
    }
  }
  return regions;
}

/**
 * Fewer than `known` classes of compatible states, which may overlap, such that every input takes each class into one.
 * The formula is that of Abel and Reineke, "MeMin: SAT-based Exact Minimization of Incompletely Specified Mealy
 * Machines", 2015. Gives `undefined` if there are none, or none within the limits.
 */
export function smallerCover(
  rows: readonly Transition[],
  compatibility: Compatibility,
  known: number,
): number[][] | undefined {
  const states = Array.from({ length: compatibility.stateCount }, (_, state) => state);
  const apart = statesApart(states, compatibility);
  const regions = apart.length < known ? regionsOf(rows, MOST_CUBES) : undefined;
  if (!regions) return undefined;
  // A letter is the next state of each state, under some input.
  const letters = new Map<string, number[]>();
  for (const region of regions) {
    const next = states.map(() => region.rows.find(({ from }) => from === OPEN_STATE)?.to ?? OPEN_STATE);
    for (const { from, to } of region.rows) if (from !== OPEN_STATE) next[from] = to;
    letters.set(next.join(), next);
  }
  let best: number[][] | undefined;
  for (let size = known - 1; size >= apart.length; size--) {
    if (size * states.length * (size * letters.size + states.length) > MOST_CLAUSES) break;
    const cover = coverOfSize(size, [...letters.values()], compatibility, apart);
    if (!cover) break;
    best = cover;
  }
  return best;
}

/** States of which no two are compatible, so that each needs a class of its own. */
function statesApart(states: readonly number[], compatibility: Compatibility): number[] {
  const partners = states.map((a) => states.filter((b) => compatibility.areCompatible(a, b)).length);
  const apart: number[] = [];
  for (const state of states.toSorted((a, b) => partners[a] - partners[b])) {
    if (!apart.some((other) => compatibility.areCompatible(state, other))) apart.push(state);
  }
  return apart;
}

function coverOfSize(
  size: number,
  letters: readonly number[][],
  compatibility: Compatibility,
  apart: readonly number[],
): number[][] | undefined {
  const solver = new SatSolver();
  const fresh = (length: number): number[] => Array.from({ length }, () => literalOf(solver.addVariable()));
  // By class, then by state.
  const holds = Array.from({ length: size }, () => fresh(compatibility.stateCount));
  for (const [number, state] of apart.entries()) solver.addUnit(holds[number][state]);
  for (let state = 0; state < compatibility.stateCount; state++) {
    solver.addClause(holds.map((members) => members[state]));
    for (let other = 0; other < state; other++) {
      if (compatibility.areCompatible(state, other)) continue;
      for (const members of holds) solver.addBinary(not(members[state]), not(members[other]));
    }
  }
  for (const members of holds) {
    for (const next of letters) {
      const leadsTo = fresh(size);
      solver.addClause(leadsTo);
      for (const [state, to] of next.entries()) {
        if (to === OPEN_STATE) continue;
        for (const [number, leads] of leadsTo.entries())
          solver.addTernary(not(leads), not(members[state]), holds[number][to]);
      }
    }
  }
  if (solver.solve([], CONFLICTS) !== 'satisfiable') return undefined;
  const classes = holds.map((members) =>
    members.flatMap((literal, state) => (solver.modelValue(literal) ? state : [])),
  );
  return classes.filter((members) => members.length > 0);
}
