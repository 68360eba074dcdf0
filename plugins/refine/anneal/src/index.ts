import { definePlugin, LutCosts, z } from 'riffler/core';
import { EditableNetwork, scheduleOf, Timing } from 'riffler/logic';
import { measure, type Network, Random, toNetwork, withLogic } from 'riffler/netlist';
import { Annealer, MOST_LEAVES, WIDEST_LUT } from './annealer.ts';
import { rebuild } from './rebuild.ts';
import { squeeze } from './squeezing.ts';
import { timetableOf } from './timetable.ts';
import { Windows } from './windows.ts';

/** The kernel's units of work for each LUT, at effort 1. */
const WORK_PER_LUT = 1e6;
/** The LUTs of a smaller window have fewer states to visit and get less work, and those of a larger one more. */
const ROOMY_WINDOW = 20;

export default definePlugin({
  name: 'anneal',
  summary: 'Saves LUTs by simulated annealing of small windows, on all of their input patterns',
  help: `The network is cut at random into windows that have few inputs. Each is simulated on all of their patterns, which
gives the exact don't-cares of every LUT in it, and then walks through networks that have the same outputs.

There are two moves. Rewiring gives a LUT other inputs, and fills its don't-cares at random. Splitting computes a LUT by
two in series, of which the lower is new; this moves signals from one LUT to another, or adds a LUT. Moves that cost
more are taken by the Metropolis rule, less and less often. The latest state with the fewest LUTs is kept, so the result
differs from the input even where nothing was saved, and another run may find more.

With \`squeeze\`, dense windows of at most 12 inputs get a third move. It removes a LUT, which makes some outputs wrong,
and then gives the other LUTs new tables and inputs, one at a time, until all are right again. Values that stay wrong
weigh more and more (Morris, "The Breakout Method for Escaping from Local Minima", 1993). This finds tighter forms of
tables that have no structure, such as the S-boxes of a cipher. Windows that compute the same share one search,
and a signal that only masks or inverts one output is left out of it.

It is at its best where much logic hangs on few signals, as in decoders and small tables. It keeps within the flow's
depth bound. A net keeps its name if it is read from outside its window. Above K = 6 it changes nothing.`,
  options: z.strictObject({
    effort: z.number().positive().default(1).describe('The work for each LUT; the time grows in proportion'),
    budget: z
      .number()
      .min(0)
      .optional()
      .describe("Anneals no further window after this many LUTs' worth of work at effort 1"),
    squeeze: z
      .number()
      .min(0)
      .default(0)
      .describe('The work in all for removing LUTs and repairing the rest, in the units of budget'),
    leaves: z
      .int()
      .min(2)
      .max(MOST_LEAVES)
      .default(11)
      .describe('The most inputs of a window; each further one doubles the work of a move'),
    temperature: z
      .number()
      .min(0)
      .default(0.25)
      .describe('A move that adds a LUT is taken with a chance of about exp(-1 / temperature), at first'),
    seed: z.int().default(1).describe('Starts the random choices'),
  }),
  apply(hooks, { effort, budget = Infinity, squeeze: squeezing, leaves, temperature, seed }) {
    hooks.refine.tap('anneal', (design, { target, depthBound, progress }) => {
      const { lutSize } = target;
      const given = toNetwork(design.logic);
      if (lutSize > WIDEST_LUT) return design;
      const random = new Random(seed);
      const schedule = scheduleOf(design, given, depthBound);
      const tidied = (luts: Network): Network => new EditableNetwork(luts, lutSize, schedule).toNetwork();
      const treated = (network: Network, treat: (annealer: Annealer, network: Network) => void): Network => {
        const annealer = new Annealer(network, lutSize, timetableOf(network, schedule, random.fraction()));
        treat(annealer, network);
        return tidied(rebuild(network, annealer.luts));
      };
      const phases = squeezing > 0 ? 2 : 1;
      let result = treated(tidied(given), (annealer, network) => {
        const windows = new Windows(network, random);
        let spent = 0;
        for (const window of windows.large(leaves)) {
          if (spent >= budget) break;
          const size = window.luts.length;
          const work = effort * size * Math.min(4, size / ROOMY_WINDOW);
          annealer.anneal(window, random, work * WORK_PER_LUT, temperature);
          spent += work;
          progress(windows.seedsDone / network.nodeCount, phases);
        }
      });
      if (squeezing > 0) {
        const limits = { leaves, work: squeezing * WORK_PER_LUT };
        result = treated(result, (annealer, network) =>
          squeeze(annealer, network, limits, random, (share) => progress(1 + share, phases)),
        );
      }
      // The moves count LUTs and levels, which a LUT library may price otherwise.
      const costs = new LutCosts(target);
      const timing = new Timing(design, costs);
      const isDearer =
        !costs.isUniform &&
        (costs.areaOf(result) > costs.areaOf(given) ||
          timing.latest(result) > timing.bound(timing.latest(given), depthBound));
      return isDearer || measure(result).nodes > measure(given).nodes ? design : withLogic(design, result);
    });
  },
});
