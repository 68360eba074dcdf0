import { definePlugin, z } from 'riffler/core';
import { DesignError } from 'riffler/netlist';
import { binaryCodes, extractionOptions, implementMachine, machineOf } from 'riffler/sequential';
import { adjacentCodes } from './adjacency.ts';
import { grayCodes, oneHotCodes } from './codes.ts';

const CODES = { binary: binaryCodes, gray: grayCodes, 'one-hot': oneHotCodes, adjacency: adjacentCodes };
/** For the codes whose work grows with the square of the states. */
const MOST_STATES = 2048;

export default definePlugin({
  name: 'encode-states',
  summary: 'Rebuilds a state machine with binary, Gray, one-hot or adjacency-driven state codes',
  help: `
Gives each state a code and builds the machine again from its table. Each row is grown into what the table leaves open
and into unused codes, as by Espresso's EXPAND, unless the table is very large. So a machine that is upset into an
unused code need not recover. No code wins everywhere: list several as candidates.

- binary counts the states in the order of the table, from the reset state.
- gray follows a depth-first walk from the reset state with the reflected Gray code.
- one-hot has a register for each state.
- adjacency gives close codes of the least length to states that have much in common, by the weights of Devadas, Ma,
  Newton and Sangiovanni-Vincentelli, "MUSTANG: State Assignment of Finite State Machines Targeting Multilevel Logic
  Implementations", 1988. Unlike MUSTANG it adds the fanout and fanin weights, and places states greedily and then by
  pairwise exchange, not by wedge clustering.

The last two take at most 2,048 states. A design with no state table has one extracted, as for "minimize-states".`,
  sequential: true,
  options: z.strictObject({
    code: z
      .enum(['binary', 'gray', 'one-hot', 'adjacency'])
      .default('adjacency')
      .describe('How states get their codes'),
    ...extractionOptions,
  }),
  apply(hooks, { code, states }) {
    hooks.optimize.tap('encode-states', (design, context) => {
      const found = machineOf(design, states, context);
      if (!found) return design;
      const { table } = found.machine;
      if (table.states.length > MOST_STATES && (code === 'one-hot' || code === 'adjacency')) {
        throw new DesignError(
          `${design.name} has more than the limit of ${MOST_STATES} states for ${code} codes; use binary or gray`,
        );
      }
      context.figure('states', table.states.length);
      context.progress(1, 3);
      const codes = CODES[code](table);
      context.progress(2, 3);
      return implementMachine(design, found, codes, context.target);
    });
  },
});
