import { definePlugin, z } from '@riffler/core';
import { carryNames, Sweeper, sweepOptions, sweepRecord } from '@riffler/logic';
import { Aig, levelsOf, literalOf, toAig, translate, withLogic } from '@riffler/netlist';

export default definePlugin({
  name: 'sat-sweep',
  summary: 'Merges nodes that compute the same function',
  help: `
Simulation groups the nodes that may be equal, up to complement. Each is then merged into an earlier one, or into a
constant, if a truth table or SAT proves it; counter-examples split the groups. Nodes are taken level by level, so the
AIG gets neither larger nor deeper.

After Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking", 2004. SAT works on a
window that widens only as far as it must. Pairs that the limits leave undecided stay as they are.`,
  options: z.strictObject(sweepOptions),
  apply(hooks, limits) {
    hooks.optimize.tap('sat-sweep', (design) => {
      const source = inLevelOrder(toAig(design.logic));
      const sweeper = new Sweeper(source, limits).run();
      const { aig } = sweeper.graph;
      aig.outputs = source.outputs.map((literal) => sweeper.image(literal));
      carryNames(source, aig, (literal) => sweeper.image(literal));
      return sweepRecord.set(withLogic(design, toAig(aig)), sweeper.record());
    });
  },
});

function inLevelOrder(aig: Aig): Aig {
  const levels = levelsOf(aig);
  const order = new Int32Array(aig.nodeCount).map((_, node) => node).sort((a, b) => levels[a] - levels[b] || a - b);
  const sorted = new Aig(aig.inputCount, aig.andCount);
  const images = new Int32Array(aig.nodeCount);
  for (const node of order) {
    images[node] = aig.isAnd(node)
      ? sorted.and(translate(images, aig.left[node]), translate(images, aig.right[node]))
      : literalOf(node);
  }
  sorted.outputs = aig.outputs.map((literal) => translate(images, literal));
  for (const [literal, name] of aig.names) sorted.names.set(translate(images, literal), name);
  return sorted;
}
