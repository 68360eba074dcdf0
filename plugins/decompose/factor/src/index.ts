import { definePlugin, WorkLimit, z } from 'riffler/core';
import { cubesOver } from 'riffler/logic';
import { Aig, GateBuilder, nodeOf, toAig, withLogic } from 'riffler/netlist';
import { factorCubes } from './factoring.ts';

export default definePlugin({
  name: 'factor',
  summary: 'Every gate in an algebraic factored form, as a structurally hashed AIG',
  help: `
Algebraic decomposition finds the common factors in each gate. It is built from the account in Francis, "A Tutorial on
Logic Synthesis for Lookup-Table Based FPGAs", 1992.

A gate's sum of products is divided by a factor. The factor, the quotient and the remainder are then factored in turn.
What has no factor is split into ANDs and ORs, with the shallowest signals joined first. Gates share only what
structural hashing finds. An AIG stays as it is.

The tutorial gives no rule for choosing the factor. Here the candidates are the most frequent literal and the first 32
kernels (Brayton and McMullen, 1982), and the one that saves the most literals wins. Unlike in the tutorial, gates
that already fit a LUT are factored too, and all the way down to two inputs, because that gives the mapper more covers
to choose from.`,
  options: z.strictObject({ limit: WorkLimit.option }),
  apply(hooks, { limit }) {
    hooks.decompose.tap('factor', (design, { progress }) => {
      const { logic } = design;
      if (logic.kind === 'aig') return withLogic(design, toAig(logic));
      const work = new WorkLimit('factor', limit, 'tree').showing(progress);
      const aig = new Aig(logic.inputCount, logic.nodeCount);
      const gates = new GateBuilder(aig);
      const literals = Array.from({ length: logic.inputCount }, (_, input) => aig.input(input));
      for (let node = logic.inputCount; node < logic.nodeCount; node++) {
        work.reach(node, logic.nodeCount);
        const fanins = logic.fanins(node).map((fanin) => literals[fanin]);
        const { cubes, complement } = cubesOver(logic.functionOf(node), fanins);
        literals[node] = factorCubes(cubes, gates, work) ^ complement;
        const name = logic.names.get(node);
        const isNew = aig.isAnd(nodeOf(literals[node])) && !aig.names.has(literals[node]);
        if (name !== undefined && isNew) aig.names.set(literals[node], name);
      }
      aig.outputs = logic.outputs.map((node) => literals[node]);
      return withLogic(design, toAig(aig));
    });
  },
});
