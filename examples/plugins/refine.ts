import { definePlugin, not, type TruthTable, toNetwork, withLogic, z } from 'riffler';
import { EditableNetwork, LutEncoder, scheduleOf } from 'riffler/logic';
import { SatSolver } from 'riffler/solvers';

export default definePlugin({
  name: 'my-refine',
  summary: 'Drops each input of a LUT that makes no difference on the patterns that can occur',
  options: z.strictObject({ conflicts: z.int().min(0).default(100).describe('The most conflicts in one SAT call') }),
  apply(hooks, { conflicts }) {
    hooks.refine.tap('my-refine', (design, { target, depthBound }) => {
      const given = toNetwork(design.logic);
      const network = new EditableNetwork(given, target.lutSize, scheduleOf(design, given, depthBound));
      const solver = new SatSolver();
      const encoder = new LutEncoder(solver);
      // No node ever changes its function, so these clauses stay true.
      const literals = encoder.addNetwork(given);

      const alsoComputes = (node: number, table: TruthTable): boolean => {
        const inputs = network.fanins(node).map((fanin) => literals[fanin]);
        const [own, other] = [literals[node], encoder.addLut(table, inputs)];
        const never = (...assumed: number[]): boolean => solver.solve(assumed, conflicts) === 'unsatisfiable';
        return never(own, not(other)) && never(not(own), other);
      };

      for (const node of network.order()) {
        const trials = network.fanins(node).flatMap((_, pin) => [false, true].map((value) => ({ pin, value })));
        const simpler = trials
          .map(({ pin, value }) => network.table(node).cofactor(pin, value))
          .find((table) => alsoComputes(node, table));
        if (simpler) network.define(node, network.fanins(node), simpler);
      }
      return withLogic(design, network.toNetwork());
    });
  },
});
