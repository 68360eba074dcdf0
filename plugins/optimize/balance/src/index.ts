import { definePlugin, z } from 'riffler/core';
import { aigInputLevels, balanceAig } from 'riffler/logic';
import { toAig, withLogic } from 'riffler/netlist';

export default definePlugin({
  name: 'balance',
  summary: 'Rebuilds wide ANDs and XORs as trees of the least depth',
  help: `Gathers each fanout-free tree of ANDs into one wide gate, and rebuilds it by joining the two earliest operands again
and again. Among equally early operands it takes a pair that has a gate already. No logic is copied, so the AIG never
grows. Late inputs are honoured.

After Cortadella, "Timing-Driven Logic Bi-Decomposition", 2003, as Mishchenko, Chatterjee and Brayton use it in
"DAG-Aware AIG Rewriting", 2006. Only associativity is used, not distributivity (see cut-balance), and trees of XORs
are balanced as well.`,
  options: z.strictObject({
    xors: z.boolean().default(true).describe('Balance trees of XORs too'),
  }),
  apply(hooks, { xors }) {
    hooks.optimize.tap('balance', (design, { target, progress }) =>
      withLogic(design, balanceAig(toAig(design.logic), xors, aigInputLevels(design, target), progress)),
    );
  },
});
