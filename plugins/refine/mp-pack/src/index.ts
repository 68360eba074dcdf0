import { definePlugin, progressWithin, z } from 'riffler/core';
import { subjectOf } from 'riffler/logic';
import { withLogic } from 'riffler/netlist';
import { Luts, type Merge } from './luts.ts';
import { matchHypergraph } from './matching.ts';

/** The mergeable sets that are listed for one LUT. */
const MOST_SETS = 8;

const options = z.strictObject({
  method: z.enum(['matching', 'greedy']).default('matching').describe('How merges that conflict are chosen'),
  gateDecomposition: z.boolean().default(true).describe('Fuse two LUTs that their reader sees through one bit'),
  predecessorPacking: z.boolean().default(true).describe('Absorb a LUT into its reader'),
  multiFanout: z.boolean().default(true).describe('Also remove a LUT if every reader can take a copy'),
});

/** The merges that remove `node`, and the LUTs that they use up. */
interface MergeableSet {
  readonly node: number;
  readonly merges: readonly Merge[];
  readonly vertices: readonly number[];
}

export default definePlugin({
  name: 'mp-pack',
  summary: 'Merges neighbouring LUTs by gate decomposition and predecessor packing',
  help: `
MP-Pack removes LUTs by merging neighbours. It is the area passes of Chen, Cong, Ding, Kahng and Trajmar, "DAG-Map:
Graph-Based FPGA Technology Mapping for Delay Optimization", 1992.

There are two kinds of merge. Predecessor packing moves a LUT into its reader. Gate decomposition fuses two LUTs whose
reader needs only one bit of information from the pair (a Roth-Karp decomposition). A LUT with several readers can go
if each reader takes a copy in one of these ways.

Merges can conflict, so each way to remove a LUT is treated as an edge of a hypergraph. The edges of two LUTs are
chosen by a maximum matching, and the larger ones by an exhaustive search. This repeats until nothing merges. Neither
the depth nor the number of LUTs rises. No structural cover is left for later passes.

Deviations from the paper:
- The paper never met more than ten of the larger edges. Here each LUT lists at most ${MOST_SETS}, and they are
  searched twelve at a time.
- The greedy method is not the paper's. It takes the first merge that each LUT allows.`,
  options,
  apply(hooks, settings) {
    hooks.refine.tap('mp-pack', (design, { target, progress }) => {
      const luts = new Luts(subjectOf(design), target.lutSize);
      const nodes = [...luts.fanins.keys()];
      const tryToRemove = ({ node, merges }: MergeableSet): boolean => {
        // An earlier merge of this round may have changed a base or a partner.
        const holds = merges.length === luts.readers[node].size && merges.every((merge) => luts.allows(node, merge));
        if (holds) luts.remove(node, merges);
        return holds;
      };
      // Each round is taken for half of what is left.
      let left = 1;
      const show = progressWithin(progress);
      const setsOf = (node: number): MergeableSet[] => {
        show(1 - left + (left * node) / nodes.length / 2, 1);
        return mergeableSets(luts, node, settings);
      };
      const round = (): readonly unknown[] =>
        settings.method === 'greedy'
          ? nodes.filter((node) => setsOf(node).some(tryToRemove))
          : matchHypergraph(nodes.length, nodes.flatMap(setsOf)).filter(tryToRemove);
      while (round().length > 0) left /= 2;
      return withLogic(design, luts.toNetwork());
    });
  },
});

function mergeableSets(luts: Luts, node: number, settings: z.output<typeof options>): MergeableSet[] {
  if (!luts.isInner(node) || (luts.readers[node].size > 1 && !settings.multiFanout)) return [];
  const choices: Merge[][] = [];
  for (const base of luts.readers[node]) {
    const partners = settings.gateDecomposition ? luts.fanins[base] : [];
    const merges = [
      ...partners.map((partner) => ({ base, partner })),
      ...(settings.predecessorPacking ? [{ base }] : []),
    ];
    const allowed = merges.filter((merge) => luts.allows(node, merge));
    if (allowed.length === 0) return [];
    choices.push(allowed);
  }
  const count = choices.reduce((product, { length }) => Math.min(product * length, MOST_SETS), 1);
  return Array.from({ length: count }, (_, index) => {
    let digits = index;
    const merges = choices.map((allowed) => {
      const merge = allowed[digits % allowed.length];
      digits = Math.floor(digits / allowed.length);
      return merge;
    });
    return { node, merges, vertices: [node, ...merges.map(({ base, partner }) => partner ?? base)] };
  });
}
