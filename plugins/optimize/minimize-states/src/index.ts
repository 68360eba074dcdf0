import { definePlugin, z } from 'riffler/core';
import { binaryCodes, extractionOptions, implementMachine, machineOf } from 'riffler/sequential';
import { minimize, reachablePart } from './minimize.ts';

/** States are compared in pairs. */
const MOST_STATES = 2048;

export default definePlugin({
  name: 'minimize-states',
  summary: 'Rebuilds a state machine with fewer states',
  help: `
Drops the states that cannot be reached, finds the compatible pairs of the others (Paull and Unger, "Minimizing the
Number of States in Incompletely Specified Sequential Switching Functions", 1959), and merges pairs one by one, each
with all the merges that it implies. For a completely specified machine that gives the least number of states.
Otherwise it is a heuristic: the best of up to 64 orders is kept. SAT then looks for fewer classes that may overlap
(Abel and Reineke, "MeMin: SAT-based Exact Minimization of Incompletely Specified Mealy Machines", 2015), within 4,096
input cubes, 300,000 clauses and 5,000 conflicts a call; within those limits the result is the least too.

The machine is built again with binary codes; "encode-states" can follow. The report has the figure "states". A table
of more than 2,048 reachable states loses only the others, with a warning.

A design that was not read from KISS2 has its table extracted, by exploring from its start values; an open one is
taken as 0. That needs flip-flops on one clock port, no asynchronous control and no black box, and at most 5,000 ANDs,
20,000 rows and "states" states. Any other design is left as it is, with a warning.`,
  sequential: true,
  options: z.strictObject(extractionOptions),
  apply(hooks, { states }) {
    hooks.optimize.tap('minimize-states', (design, context) => {
      const found = machineOf(design, states, context);
      if (!found) return design;
      context.progress(1, 3);
      let machine = reachablePart(found.machine);
      if (machine.table.states.length <= MOST_STATES) machine = minimize(machine);
      else context.warn(`${design.name} has more than the limit of ${MOST_STATES} states, so none are merged`);
      context.figure('states', machine.table.states.length);
      context.progress(2, 3);
      return implementMachine(design, { ...found, machine }, binaryCodes(machine.table), context.target);
    });
  },
});
