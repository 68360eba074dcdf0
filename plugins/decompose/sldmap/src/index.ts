import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { heightOf, inputLevels } from '@riffler/logic';
import { nodeOf, toAig, withLogic } from '@riffler/netlist';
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
SLDMap, from Chen and Cong, "Simultaneous Logic Decomposition with Technology Mapping in FPGA Designs", 2001. A first
decomposition is turned into ANDs and inverters, and ANDs are merged up to W inputs. A mapping graph then holds every
subset of each AND with every way to split it, and global BDDs merge equal and complementary functions. Labelling
finds a depth with one smallest cut per function. Area relaxation keeps the cheapest cuts of each depth, and from the
outputs back picks those that are fast enough. The gates inside them are the result, an AIG for any mapper; the paper
uses cutmap.

A gate that would add more BDD nodes than the budget falls back to local BDDs, over its inputs as free variables, with
a warning. The result is still right, but fewer equal functions are merged. The paper has no such fallback.

Where the paper is silent: an AND absorbs its deepest fanins first, shared or not, and a function that two cuts split
differently is built twice. Where it departs:
- Labels are settled in rising order, and not by iterating over each cycle. Within a cycle, the branches that read a
  function settled later are dropped, which keeps every label; the paper's rule can remove nothing.
- A function keeps cuts at its label and one level later, and not at all depths up to its required time.
- Area is the paper's first estimate, the undivided sum, which it found best.

An AND of W inputs gives about 3^W / 2 branches. A wider W buys depth, not area. The area estimate ignores
sharing, so arithmetic logic and large LUTs can take many more LUTs than after tree or dmig.`,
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
    limit: workLimitOption,
  }),
  apply(hooks, options) {
    hooks.decompose.tapPromise('sldmap', async (design, { target, run, warn, depthBound }) => {
      const limit = new WorkLimit('sldmap', options.limit, 'dmig');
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
      const bound = depthBound(heightOf(outputs, relaxation.labels));
      const selected = selectSolutions(relaxation, solutions, order, outputs, bound);
      return withLogic(design, buildDecomposition(source, graph, solutions, selected));
    });
  },
});
