import { definePlugin, z } from 'riffler/core';
import { AigEditor, aigInputLevels, aigOutputLevels, resubstituteAig } from 'riffler/logic';
import { toAig, withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'resubstitute',
  summary: 'Re-expresses each node over other nodes nearby',
  help: `At each node it grows a cut that takes in as much reconvergence as it can, and gathers the divisors: the nodes that
are functions of the same leaves and would outlive the node. It then looks for the node's function among them, or as a
few ANDs or an XOR of them, and takes that if it frees more ANDs than it adds.

After Mishchenko and Brayton, "Scalable Logic Synthesis using a Simple Circuit Structure", 2006, with the search by
unate terms of Lee and De Micheli, "Heuristic Logic Resynthesis Algorithms at the Core of Peephole Optimization",
2023. It uses no don't-cares from outside the window.`,
  options: z.strictObject({
    leaves: z.int().min(3).max(14).default(8).describe('The most leaves of a cut'),
    gates: z.int().min(0).max(16).default(3).describe('The most ANDs that one replacement may add'),
    ...AigEditor.options,
  }),
  apply(hooks, options) {
    hooks.optimize.tap('resubstitute', (design, { target, progress }) =>
      withLogic(
        design,
        resubstituteAig(toAig(design.logic), {
          ...options,
          progress,
          inputLevels: aigInputLevels(design, target),
          outputLevels: aigOutputLevels(design, target),
        }),
      ),
    );
  },
});
