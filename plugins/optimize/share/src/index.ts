import { definePlugin, LutCosts, z } from 'riffler/core';
import { Patch } from 'riffler/logic';
import { shareSubsets } from './families.ts';
import { threadLists } from './threads.ts';

const PASSES = ['chains', 'gates'] as const;

export default definePlugin({
  name: 'share',
  summary: 'Rebuilds priority chains and wide gates that repeat one another, so that they share their work',
  help: `Local passes cannot see that two long cones do the same work if no two of their gates are equal.

chains  Reads each large cone as a chain of "if" and "else", whatever gates it is made of. A chain that is another with
        a few tests in front is rebuilt on that other. The two need agree only where those tests fail, so the grants of
        a round-robin arbiter, each written as its own way round the ring, become one chain. That is long and slow:
        where depth counts, map with the choices of \`prefix\`.
gates   Takes wide ANDs, ORs and XORs as sets of operands, and builds once each subset of up to K that many of them hold,
        as in the equations of a CRC. It is the greedy method of Paar, "Optimized Arithmetic for Reed-Solomon
        Encoders", 1997, with a LUT in place of a pair. Gates with operands in common are rebuilt only if they then map
        to fewer LUTs and, unless the flow has \`depth: any\`, to no more levels.

Nets inside a rebuilt cone lose their names. The proof checks each cone by BDDs.`,
  options: z.strictObject({
    passes: z
      .array(z.enum(PASSES))
      .default([...PASSES])
      .describe('What is shared, in turn'),
  }),
  apply(hooks, { passes }) {
    hooks.optimize.tapPromise('share', async (design, { target, depthBound, run, progress }) => {
      if (passes.length !== 1) {
        // Each pass is a step of its own, with its own witness.
        let current = design;
        for (const [done, pass] of passes.entries()) {
          progress(done, passes.length);
          current = await run('optimize', ['share', { passes: [pass] }], current);
        }
        return current;
      }
      const patch = new Patch(design.logic, 'replace');
      if (passes[0] === 'chains') threadLists(patch);
      else shareSubsets(patch, design, new LutCosts(target).plainSize, depthBound(0) < Infinity);
      return patch.applyTo(design);
    });
  },
});
