import { definePlugin, LutCosts, z } from 'riffler/core';
import { inputLevels, LutLevels, Patch } from 'riffler/logic';
import { type Aig, fanoutCounts, literalOf, nodeOf } from 'riffler/netlist';
import { PrefixNetworks } from './networks.ts';

export default definePlugin({
  name: 'prefix',
  summary: 'Offers long chains, such as carries, comparisons and priorities, as prefix networks',
  help: `Sees each gate as a stage of a chain: a function of its latest input, given by a generate and a propagate signal.
This covers AND, OR, XOR, majority and multiplexer stages, and any mix of them. Two stages compose into one, so a chain
can be computed as a tree (Ladner and Fischer, "Parallel Prefix Computation", 1980). The tree is filled LUT by LUT, from
the levels at which the side signals arrive: with K = 6 a LUT joins three stages of an adder, or six of an OR. What
follows a chain is timed by its tree, so that the rows of a divider are all rebuilt in one run.

The trees are choices, and the mapper pays for one only where it needs the depth. Choices that the logic already has
stay, so this plugin can be one of the "extras" of \`choices\`. It looks for chains in the main structure, which there is
the last snapshot. The proof checks each tree by BDDs.

Shortening costs most where most of the logic is critical, as in a divider. With a "share" under 1, only the
longest paths are shortened.

Late ports count, but paths through black boxes do not. With \`depth: any\` it does nothing.`,
  options: z.strictObject({
    share: z
      .number()
      .min(0)
      .max(1)
      .default(1)
      .describe('The largest share of the gates that is looked at, longest paths first'),
  }),
  apply(hooks, { share }) {
    hooks.decompose.tap('prefix', (design, { target, depthBound, progress }) => {
      const lutSize = new LutCosts(target).plainSize;
      const patch = new Patch(design.logic, 'offer');
      const { source } = patch;
      const newLevels = (): LutLevels => new LutLevels(patch, lutSize, inputLevels(design));
      const paths = longestPaths(source, newLevels());
      const bound = Math.max(2, depthBound(0), lengthLeftOut(source, paths, share));
      if (!paths.some((length) => length > bound)) return patch.applyTo(design);
      const levels = newLevels();
      const shortcuts = new PrefixNetworks(patch, levels).shortcuts((node) => paths[node] > bound, progress);
      const depth = source.outputs.reduce((latest, literal) => Math.max(latest, levels.of(literal)), 0);
      for (const { node, literals, leaves } of shortcuts) {
        if (paths[node] >= depth) patch.claims.push({ node, literals, leaves: leaves() });
      }
      return patch.applyTo(design);
    });
  },
});

/** The LUT levels of the longest path through each node. */
function longestPaths(aig: Aig, levels: LutLevels): Int32Array {
  const after = new Int32Array(aig.nodeCount);
  const paths = new Int32Array(aig.nodeCount);
  const follow = (node: number, count: number): void => {
    after[node] = Math.max(after[node], count);
  };
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    paths[node] = levels.of(literalOf(node)) + after[node];
    follow(nodeOf(aig.left[node]), after[node]);
    follow(nodeOf(aig.right[node]), after[node]);
    for (const leaf of levels.cut(literalOf(node))) follow(leaf, after[node] + 1);
  }
  // A node inside a LUT can be at a lower level than the LUT, and yet be on its path.
  for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
    for (const fanin of [nodeOf(aig.left[node]), nodeOf(aig.right[node])]) {
      if (after[fanin] === after[node]) paths[fanin] = Math.max(paths[fanin], paths[node]);
    }
  }
  return paths;
}

/** The least length such that the longer paths hold at most `share` of the gates, choices aside. */
function lengthLeftOut(aig: Aig, paths: Int32Array, share: number): number {
  const readers = fanoutCounts(aig);
  const lengths = paths.filter((_, node) => node >= aig.firstAnd && readers[node] > 0).sort();
  return lengths[Math.ceil((1 - share) * lengths.length) - 1] ?? 0;
}
