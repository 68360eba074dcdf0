import { definePlugin, WorkLimit, z } from 'riffler/core';
import { highestLabel, inputLevels } from 'riffler/logic';
import { nodeOf, toAig, withLogic } from 'riffler/netlist';
import { buildDecomposition, selectSolutions } from './extraction.ts';
import { labelUgates } from './labelling.ts';
import { MappingGraph } from './mapping-graph.ts';
import { acyclicOrder } from './order.ts';
import { Relaxation } from './relaxation.ts';
import { Solutions } from './solutions.ts';

export default definePlugin({
  name: 'sldmap',
  summary: 'Chooses among all decompositions of each wide AND by mapping them all at once',
  help: `
SLDMap looks at every way to split each wide AND, and picks the ways that map to the least depth. It is from Chen and
Cong, "Simultaneous Logic Decomposition with Technology Mapping in FPGA Designs", 2001. The result is an AIG for any
mapper; the preset papers/sldmap follows it with cutmap, as the paper does.

A first decomposition is turned into ANDs and inverters, and neighbouring ANDs are merged into gates of up to W
inputs. A mapping graph then holds every subset of each gate's inputs, with every way to split it in two. BDDs find
the functions that are equal or opposite, and those are merged. Labelling finds the least depth of each function. Area
relaxation then keeps the cheapest cuts of each depth, and picks from the outputs back those that are fast enough. The
gates inside those cuts are the result.

Merging equal functions saves LUTs by itself, so compare SLDMap with "dmig.hash=true" and not with plain dmig. An AND
of W inputs can be split in about 3^W / 2 ways, and a larger W buys depth, not area. The area estimate ignores
sharing, so arithmetic logic and large LUTs can take more LUTs than after tree or dmig.

Choices that the paper leaves open:
- An AND takes in its deepest fanins first. It leaves those that have other readers, unless you set "duplicate".
- A function that two cuts split differently is built twice.

Deviations from the paper:
- A gate whose BDDs would pass the budget treats its inputs as free variables, with a warning. The result is still
  right, but fewer equal functions are merged. The paper has no such fallback.
- Labels are settled in rising order, and not by going round each cycle of the graph until nothing changes.
- To break a cycle, the splits that read a function which was settled later are dropped. That keeps every label,
  whereas the paper's rule can fail to remove anything.
- A function keeps cuts at its label and one level later, and not at every depth up to its required time.
- Of the paper's three area estimates there is only the first, the plain sum, which it found best.`,
  options: z.strictObject({
    start: z.enum(['dmig', 'dogma', 'tree']).default('dmig').describe('The first decomposition'),
    width: z.int().min(2).max(9).default(6).describe('W, the most inputs of a merged AND'),
    duplicate: z.boolean().default(false).describe('Also merge ANDs that have other readers: less depth, more LUTs'),
    labelling: z
      .enum(['smallest', 'all'])
      .default('smallest')
      .describe('While labelling, keep only the smallest cut of each function, or all that give its label'),
    cuts: z.int().min(1).max(1000).default(5).describe('Cuts kept per function and depth'),
    bddBudget: z.int().min(1).max(1_000_000).default(20_000).describe('The BDD nodes that one gate may add'),
    limit: WorkLimit.option,
  }),
  apply(hooks, options) {
    hooks.decompose.tapPromise('sldmap', async (design, { target, run, warn, depthBound, progress }) => {
      const limit = new WorkLimit('sldmap', options.limit, 'dmig').showing(progress);
      const source = toAig((await run('decompose', options.start, design)).logic);
      const graph = new MappingGraph(source, options.width, options.bddBudget, limit, options.duplicate);
      if (graph.fallbacks > 0) {
        warn(
          `global BDDs grew too large at ${graph.fallbacks} of the gates, which fell back to local ones, so some ` +
            `equal functions may not be merged. sldmap.bddBudget is ${options.bddBudget} nodes per gate`,
        );
      }
      const outputs = source.outputs.map((literal) => nodeOf(graph.signals[nodeOf(literal)]));
      const solutions = new Solutions(graph.ugateCount, target.lutSize);
      const labelling = labelUgates(graph, solutions, inputLevels(design), options.labelling, limit);
      const order = acyclicOrder(graph, outputs, labelling.settled);
      const relaxation = new Relaxation(graph, solutions, labelling, options.cuts, limit);
      for (const ugate of order) relaxation.relax(ugate);
      const bound = depthBound(highestLabel(outputs, relaxation.labels));
      const selected = selectSolutions(relaxation, solutions, order, outputs, bound);
      return withLogic(design, buildDecomposition(source, graph, solutions, selected));
    });
  },
});
