import { type Context, definePlugin, LutCosts, z } from 'riffler/core';
import { EditLog, loopFreeBound, scheduleOf, Timing } from 'riffler/logic';
import { type Design, measure, toNetwork, withLogic } from 'riffler/netlist';
import { inParts } from 'riffler/partition';
import { anneal } from './annealing.ts';
import { ANNEALING_VECTORS, EFFORTS } from './efforts.ts';
import { Moves } from './moves.ts';
import { search } from './search.ts';

export default definePlugin({
  name: 'resynthesize',
  summary: "Saves LUTs by re-expressing them over their neighbours, with don't-cares, and by decomposing small groups",
  help: `Two kinds of move are made in turn, in passes over the network.

Resubstitution gives a LUT other inputs from a window around it, so that a LUT that it read is left with fewer
readers, or none. Simulation proposes the inputs and the function; SAT proves them within the window, or gives patterns
that improve the next proposal. The windows and don't-cares follow Mishchenko, Brayton, Jiang and Jang, "Scalable
Don't-Care-Based Logic Optimization and Resynthesis", 2011; the search for inputs does not, and can exchange several
at once.

Regrouping collapses a few LUTs into one function of at most 12 inputs, and decomposes that into fewer LUTs, in the
spirit of Mishchenko, Brayton and Chatterjee, "Boolean Factoring and Decomposition of Logic Networks", 2008.

After the first pass, moves that save nothing are made too, at random, to get out of local minima. The search ends when
its work no longer pays, and LUTs that are like many which saved nothing are passed over. Work is counted, not timed, so
the result depends on the input and the options alone. A large design is cut into parts, which share the threads.

With the option \`work\` it anneals instead, which goes on saving for far longer. A third move then computes a LUT by two in
series, with don't-cares, and now and then that may add a LUT. The aim is that of Costamagna, Tempia Calvino, Mishchenko
and De Micheli, "Area-Oriented Resubstitution for Networks of Look-Up Tables", 2025, but the supports are random changes
to the present ones. A fourth move recodes: it gives a LUT with up to 16 readers other inputs and another function, and
every reader a table to match, so that one LUT can take over the readers of two. This is the freedom that Yamashita,
Sawada and Nagoya describe in "SPFD: A New Method to Express Functional Flexibility", 2000. An output may then be wired
to inputs that it does not depend on. These two moves leave LUTs of more than 6 inputs alone.

The result never has more area than the input. It keeps within the flow's depth bound, with late ports and the delays of
boxes counted. Areas and delays are those of the target's LUT library, if it has one. Where two LUTs can share a site,
it keeps track of the pairs, and counts a LUT that has a partner as nearly free. Above K = 8, regrouping has little room
to work in.

Effort 1 uses only patterns that cannot occur, so every net that remains keeps its function and its name. Higher
efforts also use patterns that no output would notice, and a net whose function may have changed loses its name. They
do so only for LUTs with at most 150 nodes before them, so that a tool that proves the result by SAT sweeping
still finds equal nets. The flow's own proof follows the moves one by one.`,
  options: z.strictObject({
    effort: z
      .int()
      .min(1)
      .max(EFFORTS.length)
      .default(1)
      .describe('From 1, which is quick, to 4; each step takes several times as long'),
    work: z
      .number()
      .positive()
      // Every move is kept for the proof.
      .max(2000)
      .optional()
      .describe('Anneal for this much work on each part, however little it saves; 100 takes a few seconds'),
    seed: z.int().default(1).describe('Starts the random choices'),
    part: z
      .int()
      .min(10)
      .default(3000)
      .describe('About the most LUTs that are treated together; a larger design is cut'),
  }),
  apply(hooks, options) {
    hooks.refine.tapPromise('resynthesize', async (design, given) => {
      const luts = withLogic(design, toNetwork(design.logic));
      const context = options.work ? { ...given, depthBound: loopFreeBound(luts, given.depthBound) } : given;
      const result = await inParts(luts, context, { size: options.part, seed: options.seed - 1 }, () =>
        resynthesize(luts, context, options),
      );
      return result === luts ? design : result;
    });
  },
});

interface Options {
  readonly effort: number;
  readonly work?: number | undefined;
  readonly seed: number;
}

function resynthesize(design: Design, { target, depthBound, progress }: Context, options: Options): Design {
  const { work, seed } = options;
  const effort = { ...EFFORTS[options.effort - 1], ...(work && { vectors: ANNEALING_VECTORS }) };
  const luts = toNetwork(design.logic);
  const costs = new LutCosts(target);
  const schedule = scheduleOf(design, luts, depthBound, costs);
  const moves = new Moves(
    luts,
    { costs, timing: new Timing(design, costs), schedule },
    effort,
    seed,
    work !== undefined,
  );
  // Only the kernel knows which LUTs share a site.
  const area = costs.pairInputs > 0 ? moves.area : costs.areaOf(luts);
  const show = (share: number): void => progress(share, 1);
  const result = work ? anneal(moves, work, seed, show) : search(moves, effort.patience, seed, show);
  const saved = area - result.area;
  // Annealing gives its other network of the same area, for a later run to go on from.
  const isBetter = Math.abs(saved) > 1e-3 ? saved > 0 : work !== undefined || result.edgeCount < measure(luts).edges;
  return isBetter ? EditLog.record.set(withLogic(design, result.network), moves.edits(result)) : design;
}
