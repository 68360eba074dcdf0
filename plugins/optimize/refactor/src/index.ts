import { definePlugin, z } from 'riffler/core';
import { AigEditor, aigInputLevels, aigOutputLevels } from 'riffler/logic';
import { toAig, withLogic } from 'riffler/netlist';
import { refactor } from './refactor.ts';

export default definePlugin({
  name: 'refactor',
  summary: 'Collapses one large cone at each node and factors it afresh',
  help: `At each node it grows a cut that takes in as much reconvergence as it can, writes the function above it as an
irredundant sum of products, and factors that. The result replaces the node if it needs fewer ANDs than it frees,
counting the ones that the graph has already as free.

After Brayton and McMullen, "The Decomposition and Factorization of Boolean Expressions", 1982, as Mishchenko and
Brayton apply it in "Scalable Logic Synthesis using a Simple Circuit Structure", 2006. It also tries the node's
fanout-free cone and both polarities, and passes over nodes whose removal would free no other.`,
  options: z.strictObject({
    leaves: z.int().min(3).max(15).default(10).describe('The most leaves of a cut'),
    ...AigEditor.options,
  }),
  apply(hooks, options) {
    hooks.optimize.tap('refactor', (design, { target, progress }) =>
      withLogic(
        design,
        refactor(toAig(design.logic), {
          ...options,
          progress,
          inputLevels: aigInputLevels(design, target),
          outputLevels: aigOutputLevels(design, target),
        }),
      ),
    );
  },
});
