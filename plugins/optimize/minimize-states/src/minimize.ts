import { type Machine, OPEN_STATE, Random, rowsByState, type StateTable, type Transition } from 'riffler/netlist';
import { regionsOf, smallerCover } from './closed-cover.ts';
import { Compatibility } from './compatibility.ts';

/** Orders tried times pairs of states, beyond the first order. */
const MOST_PAIRS_RETRIED = 100_000;
const MOST_ORDERS = 64;

/** The machine without the states that cannot be reached. */
export function reachablePart(machine: Machine): Machine {
  const rows = rowsByState(machine.table);
  const reached = new Set([machine.table.reset]);
  for (const state of reached) for (const { to } of rows[state]) if (to !== OPEN_STATE) reached.add(to);
  return merged(
    machine,
    [...reached].sort((a, b) => a - b).map((state) => [state]),
  );
}

/** The machine with compatible states merged. Where the table is complete, every order gives the one least result. */
export function minimize(machine: Machine): Machine {
  const compatibility = new Compatibility(rowsByState(machine.table));
  const order = machine.table.states.map((_, state) => state);
  const random = new Random(1);
  let best = partition(compatibility, order);
  for (let tried = 1; tried < Math.min(MOST_ORDERS, MOST_PAIRS_RETRIED / order.length ** 2); tried++) {
    for (let last = order.length - 1; last > 0; last--) {
      const other = random.below(last + 1);
      [order[last], order[other]] = [order[other], order[last]];
    }
    const classes = partition(compatibility, order);
    if (classes.length < best.length) best = classes;
  }
  const cover = smallerCover(machine.table.rows, compatibility, best.length);
  return cover ? covered(machine, cover) : merged(machine, best);
}

/** Merges each state in turn with the first before it that it can be merged with. */
function partition(compatibility: Compatibility, order: readonly number[]): number[][] {
  let classOf = order.map((_, state) => [state]);
  for (const [place, state] of order.entries()) {
    for (const other of order.slice(0, place)) {
      if (classOf[other] === classOf[state]) break;
      if (compatibility.areCompatible(state, other))
        classOf = closedMerge(compatibility, classOf, state, other) ?? classOf;
    }
  }
  return [...new Set(classOf)];
}

/** The classes after two are merged with all that this implies, or `undefined` if one would hold a clash. */
function closedMerge(
  compatibility: Compatibility,
  given: readonly number[][],
  a: number,
  b: number,
): number[][] | undefined {
  const { stateCount } = compatibility;
  const classOf = [...given];
  const pairs = new Set([a * stateCount + b]);
  for (const pair of pairs) {
    const [these, those] = [classOf[Math.floor(pair / stateCount)], classOf[pair % stateCount]];
    if (these === those) continue;
    if (!these.every((x) => those.every((y) => compatibility.areCompatible(x, y)))) return undefined;
    for (const x of these)
      for (const y of those) for (const implied of compatibility.implied(x, y) ?? []) pairs.add(implied);
    const joined = [...these, ...those];
    for (const state of joined) classOf[state] = joined;
  }
  return classOf;
}

/** A state for each class, with the rows of all its members. States in no class are dropped. */
function merged(machine: Machine, classes: readonly number[][]): Machine {
  const numbers = new Map([
    [OPEN_STATE, OPEN_STATE],
    ...classes.flatMap((states, number) => states.map((state) => [state, number] as const)),
  ]);
  const rows = machine.table.rows.flatMap((row) => {
    const [from, to] = [numbers.get(row.from), numbers.get(row.to)];
    return from === undefined || to === undefined ? [] : { ...row, from, to };
  });
  return reduced(machine, classes, rows);
}

/** The same for classes that overlap, where the next class depends on where all members go. */
function covered(machine: Machine, classes: readonly number[][]): Machine {
  const { table } = machine;
  const rows = classes.flatMap((states, from) => {
    const own = table.rows.filter((row) => row.from === OPEN_STATE || states.includes(row.from));
    const moves = (regionsOf(own, Infinity) ?? []).map((region) => ({
      inputs: region.inputs,
      from,
      to: classes.findIndex((next) => region.rows.every(({ to }) => next.includes(to))),
      outputs: '-'.repeat(table.outputCount),
    }));
    return [...moves, ...own.map((row) => ({ ...row, from, to: OPEN_STATE }))];
  });
  return reduced(machine, classes, rows);
}

function reduced(
  { specification, table, members }: Machine,
  classes: readonly number[][],
  rows: readonly Transition[],
): Machine {
  const smaller: StateTable = {
    ...table,
    states: classes.map((states) => table.states[Math.min(...states)]),
    reset: classes.findIndex((states) => states.includes(table.reset)),
    rows: [...new Map(rows.map((row) => [`${row.inputs} ${row.from} ${row.to} ${row.outputs}`, row])).values()],
  };
  return {
    specification,
    table: smaller,
    members: classes.map((states) => [...new Set(states.flatMap((state) => members[state]))]),
  };
}
