import { definePlugin, WorkLimit, workLimitOption, z } from '@riffler/core';
import { inputLevels, subjectOf } from '@riffler/logic';
import {
  applyCover,
  BottomUpCuts,
  type CutEnumerator,
  FactorCuts,
  FlowLabels,
  storeCuts,
  TopDownCuts,
} from '@riffler/mapping';
import type { Design, Logic } from '@riffler/netlist';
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
The mapper of Mishchenko, Chatterjee and Brayton, "Improvements to Technology Mapping for LUT-Based FPGAs", 2007. A
first pass finds the depth, with area flow to break ties. Passes of area flow and exact area then run forward under
required times. The report's figure "cuts" counts the cuts of one pass, and "truncated" the lists that overflowed.

Enumerators, from that paper:
- bottom-up merges the cuts of the fanins, screened by signatures. It alone maps over choices.
- complete-factor keeps tree cuts and reduced cuts, of which every cut is a one-step expansion.
- partial-factor keeps leaf-dag cuts and dag cuts. It is quicker, and may miss the optimal depth.
And from Takata and Matsunaga, "An Efficient Cut Enumeration for Depth-Optimum Technology Mapping for LUT-based
FPGAs", 2009:
- top-down expands cuts from the root, and gives the same cuts as bottom-up.
- partial-top-down takes FlowMap's labels, and gives only cuts that meet the label or whose leaves all have several
  fanouts.
Depth is optimal with all but partial-factor, unless a list overflows.

Deviations:
- The first pass divides area flow by the fanouts in the subject graph.
- A list that overflows keeps its smallest cuts, and the smallest of least depth.
- The paper maps factor cuts for depth alone. Here area is recovered too, over them and the expansions that were made.
- Top-down also expands the nodes inside the fanins' cuts. The paper's Theorem 2 says it need not, and is false. It
  abandons a frontier whose disjoint paths need more than K leaves. Where it finds no label cut, it marks one more
  layer at a time, and stops at eight cuts.
- Arrival times are rounded up to whole levels.`,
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
    limit: workLimitOption.default(5000),
  }),
  apply(hooks, options) {
    hooks.map.tap('all-cuts', (design, { target, depthBound, figure }) => {
      const limit = new WorkLimit('all-cuts', options.limit);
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
