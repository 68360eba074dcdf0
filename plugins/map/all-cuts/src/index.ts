import { definePlugin, WorkLimit, z } from 'riffler/core';
import { inputLevels, subjectOf } from 'riffler/logic';
import {
  applyCover,
  BottomUpCuts,
  type CutEnumerator,
  FactorCuts,
  FlowLabels,
  storeCuts,
  TopDownCuts,
} from 'riffler/mapping';
import type { Design, Logic } from 'riffler/netlist';
import { Recovery } from './recovery.ts';

const ENUMERATORS = ['bottom-up', 'complete-factor', 'partial-factor', 'top-down', 'partial-top-down'] as const;

interface Enumeration {
  readonly enumerator: (typeof ENUMERATORS)[number];
  readonly cuts?: number | undefined;
  readonly expansion: 'late' | 'all';
}

/** A subject graph, and a way to enumerate its cuts from the start. */
interface Source {
  readonly subject: Logic;
  start(): CutEnumerator & { readonly truncated?: number };
}

function sourceOf(design: Design, lutSize: number, options: Enumeration, limit: WorkLimit): Source {
  const { enumerator, cuts, expansion } = options;
  if (enumerator === 'bottom-up') {
    const subject = design.logic.kind === 'aig' && design.logic.choices ? design.logic : subjectOf(design);
    return { subject, start: () => new BottomUpCuts(subject, lutSize, limit, { most: cuts ?? 1000 }) };
  }
  const subject = subjectOf(design);
  const arrivals = inputLevels(design);
  if (enumerator === 'top-down') return { subject, start: () => new TopDownCuts(subject, lutSize, limit) };
  if (enumerator === 'partial-top-down') {
    const labelling = new FlowLabels(subject, lutSize, arrivals, limit);
    labelling.labelAll();
    return { subject, start: () => new TopDownCuts(subject, lutSize, limit, labelling.labels) };
  }
  const scheme = { complete: enumerator === 'complete-factor', expansion, most: cuts ?? 2000 };
  return { subject, start: () => new FactorCuts(subject, lutSize, arrivals, limit, scheme) };
}

export default definePlugin({
  name: 'all-cuts',
  summary: 'Optimal depth, then area flow and exact area, over a choice of cut enumerators',
  help: `
This mapper lists all the cuts of each gate, finds the least depth, and then recovers area. It is from Mishchenko,
Chatterjee and Brayton, "Improvements to Technology Mapping for LUT-Based FPGAs", 2007.

A first pass finds the depth, and breaks ties by area flow, which is an estimate of the LUTs that a cone needs. Passes
of area flow and of exact area then choose cheaper cuts that are still in time. The report's figure "cuts" counts the
cuts of one pass, and "truncated" counts the lists of cuts that overflowed.

Three ways to list the cuts come from that paper:
- bottom-up merges the cuts of a gate's fanins, and uses signatures to reject most pairs quickly. It is the only one
  that maps over choices.
- complete-factor keeps only "tree cuts" and "reduced cuts". Every cut is one expansion step away from those.
- partial-factor keeps only "leaf-dag cuts" and "dag cuts". It is quicker, but may miss the least depth.

Two more come from Takata and Matsunaga, "An Efficient Cut Enumeration for Depth-Optimum Technology Mapping for
LUT-based FPGAs", 2009:
- top-down grows cuts from the gate towards the inputs. It gives the same cuts as bottom-up.
- partial-top-down first computes FlowMap's labels. It then lists only the cuts that meet the label, and those whose
  leaves all have several readers.

All but partial-factor give the least depth, unless a list overflows.

Deviations from the papers:
- The first pass divides area flow by the fanouts in the subject graph.
- A list that overflows keeps its smallest cuts, and the smallest of those with the least depth.
- The first paper uses factor cuts only to find the depth. Here area is recovered too, over those cuts and the
  expansions that were made.
- The second paper covers the network with its authors' own mapper. Here its cuts go to the passes above.
- top-down also expands the gates inside the fanins' cuts. The paper's Theorem 2 says that it need not, but the
  theorem is false. It also gives up on a partial cut whose disjoint paths need more than K leaves.
- Where partial-top-down finds no cut that meets the label, it looks one layer further at a time, and stops at eight
  cuts.
- Input arrival times are rounded up to whole levels.`,
  options: z.strictObject({
    enumerator: z.enum(ENUMERATORS).default('bottom-up').describe('Where the cuts come from'),
    cuts: z
      .int()
      .min(1)
      .optional()
      .describe('Cuts kept per list: 1000 bottom-up, 2000 for factor cuts; top-down keeps all'),
    expansion: z
      .enum(['late', 'all'])
      .default('late')
      .describe('Expand factor cuts only where depth needs it, or in every way'),
    dropCuts: z.boolean().default(false).describe('Save memory: free cuts once used, and enumerate again in each pass'),
    passes: z
      .array(z.enum(['flow', 'exact']))
      .default(['flow', 'exact'])
      .describe('The passes that follow the one for depth'),
    // Large LUTs are what the enumerators are compared on, so there is room for K = 8 on some ten thousand gates.
    limit: WorkLimit.option.default(5000),
  }),
  apply(hooks, options) {
    hooks.map.tap('all-cuts', (design, { target, depthBound, figure, progress }) => {
      const limit = new WorkLimit('all-cuts', options.limit).showing(progress);
      const { subject, start } = sourceOf(design, target.lutSize, options, limit);
      const first = start();
      const lists = options.dropCuts ? undefined : storeCuts(subject, first, limit);
      const stored: CutEnumerator | undefined = lists && { cutsOf: (gate) => lists[gate] };
      const recovery = new Recovery(subject, target.lutSize, inputLevels(design), limit);
      figure('cuts', recovery.pass('depth', stored ?? first));
      figure('truncated', first.truncated ?? 0);
      const bound = depthBound(recovery.depth());
      for (const pass of options.passes) {
        recovery.require(bound);
        recovery.pass(pass, stored ?? start());
      }
      return applyCover(design, recovery.cover);
    });
  },
});
