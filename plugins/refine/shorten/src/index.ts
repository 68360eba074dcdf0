import { definePlugin, LutCosts, z } from 'riffler/core';
import { EditableNetwork, type Schedule, scheduleOf, Timing } from 'riffler/logic';
import { type Design, type Network, toNetwork, withLogic } from 'riffler/netlist';
import { shorter } from './round.ts';

export default definePlugin({
  name: 'shorten',
  summary: 'Less depth for a few more LUTs, by decomposing wide cuts on critical paths',
  help: `At each LUT on or near a critical path it takes a cut that is too wide for one LUT, and decomposes the function
above it so that the late signals go straight to the last LUT while other LUTs encode the early ones. The idea is that
of Cong and Ding, "Beyond the Combinatorial Limit in Depth Minimization for LUT-Based FPGA Designs", 1993, with shared
variables as in Tempia Calvino, De Micheli, Mishchenko and Brayton, "Enhancing Delay-Driven LUT Mapping With Boolean
Decomposition", 2024. Unlike those it works on a network that is already mapped, and in rounds, each on the result of
the last, so that a ripple chain becomes a tree.

Each round weighs several depths and takes the one that makes LUTs * depth ^ price least, or stops if none beats the
network that it has. It goes no lower than the flow's depth bound asks, so with \`depth: any\` it does nothing. Nets that
remain keep their function and their name. Follow it with \`resynthesize\`, which wins back many of the added LUTs.

Late ports and the delays of boxes count, but only the LUTs after the last box of a path are shortened. Under a LUT
library, shortcuts are made of plain LUTs, and a round is kept only if it pays by the library's areas and pin delays.`,
  options: z.strictObject({
    price: z.number().min(0).default(1).describe('The percentage of LUTs that 1% less depth may cost'),
    leaves: z.int().min(3).max(16).default(11).describe('The widest cut to decompose'),
    rounds: z.int().min(1).default(8).describe('The most rounds'),
  }),
  apply(hooks, { price, leaves, rounds }) {
    hooks.refine.tapPromise('shorten', async (design, { target, depthBound, run, progress }) => {
      if (rounds > 1) {
        // Each round is a step of its own, because one is far easier to prove than several together.
        let current = design;
        for (let round = 0; round < rounds; round++) {
          progress(round, rounds);
          const next = await run('refine', ['shorten', { price, leaves, rounds: 1 }], current);
          if (next.logic === current.logic) break;
          current = next;
        }
        return current;
      }
      const edit = (luts: Network): [EditableNetwork, Schedule] => {
        const schedule = scheduleOf(design, luts, (depth) => depth);
        return [new EditableNetwork(luts, target.lutSize, schedule), schedule];
      };
      const timing = new Timing(design);
      const outputDelays = Float64Array.from(timing.outputDelays, (ticks) => ticks / timing.lutDelay);
      const costs = new LutCosts(target);
      const { plainSize } = costs;
      const next = shorter(...edit(toNetwork(design.logic)), { price, leaves, plainSize, outputDelays, depthBound });
      const luts = next && edit(next)[0].toNetwork();
      return luts && pays(design, luts, costs, price) ? withLogic(design, luts) : design;
    });
  },
});

/** A round counts whole LUTs and levels, so a library and its delay goal have the last word. */
function pays(design: Design, luts: Network, costs: LutCosts, price: number): boolean {
  if (costs.isUniform && costs.goal === 0) return true;
  const timing = new Timing(design, costs);
  const costOf = (network: Network): number =>
    costs.areaOf(network) * Math.max(timing.latest(network) / timing.lutDelay, costs.goal) ** price;
  return costOf(luts) < costOf(toNetwork(design.logic));
}
