import { definePlugin, z } from 'riffler/core';
import { carryNames, Sweeper, sweepRecord } from 'riffler/logic';
import { Aig, levelsOf, literalOf, toAig, translate, withLogic } from 'riffler/netlist';
import { inParts } from 'riffler/partition';

export default definePlugin({
  name: 'sat-sweep',
  summary: 'Merges nodes that compute the same function',
  help: `
Simulation groups the nodes that may be equal, up to complement. Each is then merged into an earlier one, or into a
constant, if a truth table or SAT proves it; counter-examples split the groups. Nodes are taken level by level, so the
AIG gets neither larger nor deeper.

After Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking", 2004. SAT works on a
window that widens only as far as it must. Pairs that the limits leave undecided stay as they are.
A very large design is cut into parts, which share the threads, and nodes of different parts are not compared.`,
  options: z.strictObject({
    ...Sweeper.options,
    part: z.int().min(100).default(50_000).describe('About the most ANDs that are compared; a larger design is cut'),
  }),
  apply(hooks, { part, ...limits }) {
    hooks.optimize.tapPromise('sat-sweep', (design, context) => {
      const aig = toAig(design.logic);
      return inParts(withLogic(design, aig), context, { size: part }, () => {
        const source = inLevelOrder(aig);
        const sweeper = new Sweeper(source, limits).run(context.progress);
        const swept = sweeper.graph.aig;
        swept.outputs = source.outputs.map((literal) => sweeper.image(literal));
        carryNames(source, swept, (literal) => sweeper.image(literal));
        return sweepRecord.set(withLogic(design, toAig(swept)), sweeper.record());
      });
    });
  },
});

function inLevelOrder(aig: Aig): Aig {
  const order = sortedByLevel(levelsOf(aig));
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

/** A counting sort, which keeps the nodes of one level in their order. */
function sortedByLevel(levels: Int32Array): Int32Array {
  const starts = new Int32Array(levels.length + 1);
  for (let node = 0; node < levels.length; node++) starts[levels[node] + 1]++;
  for (let level = 1; level < starts.length; level++) starts[level] += starts[level - 1];
  const order = new Int32Array(levels.length);
  for (let node = 0; node < levels.length; node++) order[starts[levels[node]]++] = node;
  return order;
}
