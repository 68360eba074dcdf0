import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { cubesOver } from '@riffler/logic';
import { Aig, GateBuilder, nodeOf, toAig, withLogic } from '@riffler/netlist';
import { factorCubes } from './factoring.ts';

export default definePlugin({
  name: 'factor',
  summary: 'Every gate in an algebraic factored form, as a structurally hashed AIG',
  help: `
Algebraic decomposition, as in Francis, "A Tutorial on Logic Synthesis for Lookup-Table Based FPGAs", 1992. The sum
of products of a gate is divided by a factor, and the factor, the quotient and the remainder are factored in turn.
What has no factor is split by AND-OR decomposition, shallowest operands first.

The tutorial gives no rule for the factor. Here it is whichever saves most literals of the most frequent literal and
the first 32 kernels (Brayton and McMullen, 1982). Gates that already fit a LUT are factored too, and down to two
inputs, which leaves the mapper more covers. Gates share only what hashing finds. An AIG stays as it is.`,
  options: z.strictObject({ limit: workLimitOption }),
  apply(hooks, { limit }) {
    hooks.decompose.tap('factor', (design) => {
      const { logic } = design;
      if (logic.kind === 'aig') return withLogic(design, toAig(logic));
      const work = new WorkLimit('factor', limit, 'tree');
      const aig = new Aig(logic.inputCount, logic.nodeCount);
      const gates = new GateBuilder(aig);
      const literals = Array.from({ length: logic.inputCount }, (_, input) => aig.input(input));
      for (let node = logic.inputCount; node < logic.nodeCount; node++) {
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
