import { definePlugin, z } from 'riffler/core';
import { AigEditor, aigInputLevels, aigOutputLevels } from 'riffler/logic';
import { toAig, withLogic } from 'riffler/netlist';
import { rewrite } from './rewrite.ts';

export default definePlugin({
  name: 'rewrite',
  summary: 'Replaces four-input cones by smaller circuits from a table',
  help: `For each cut of up to four leaves it looks up small circuits for the cut's function, by its class under negation and
permutation of the inputs. The one that saves most ANDs replaces the node, counting the ANDs that the graph has
already as free. Of two that save the same, the shallower wins.

After Mishchenko, Chatterjee and Brayton, "DAG-Aware AIG Rewriting: A Fresh Look at Combinational Logic Synthesis",
2006. The table covers all 222 classes, with circuits chosen for variety among the smallest formulas of ANDs and XORs.
A node that an earlier replacement has come to read is left as it is until the next pass.`,
  options: z.strictObject({
    cuts: z.int().min(1).max(64).default(12).describe('Cuts kept per node'),
    ...AigEditor.options,
  }),
  apply(hooks, options) {
    hooks.optimize.tap('rewrite', (design, { target, progress }) =>
      withLogic(
        design,
        rewrite(toAig(design.logic), {
          ...options,
          progress,
          inputLevels: aigInputLevels(design, target),
          outputLevels: aigOutputLevels(design, target),
        }),
      ),
    );
  },
});
