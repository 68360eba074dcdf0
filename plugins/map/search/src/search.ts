import { ConfigError, type Context, ContractError, type Figures } from 'riffler/core';
import { loopFreeBound } from 'riffler/logic';
import { type Design, measure, Random, toAig, withLogic } from 'riffler/netlist';
import { load, type Store, save } from './checkpoint.ts';
import { inTime } from './lateness.ts';
import { nameOf, sequenceOf } from './moves.ts';
import type { Options } from './options.ts';
import { enriched, type Scored, savingOf, scored } from './scoring.ts';
import { type Rules, Walk, type WalkState } from './walk.ts';

export async function search(design: Design, options: Options, context: Context): Promise<Design> {
  const { effort, seed, partSize, temperature, mostLuts = Number.MAX_SAFE_INTEGER } = options;
  const moves = [...options.moves, ...options.more];
  if (moves.length === 0) throw new ConfigError('search: there is no move to make; name one under moves');
  const store =
    options.checkpoint === undefined
      ? undefined
      : (await import('./checkpoint-file.ts')).checkpointFile(context.directory, options.checkpoint);
  const isOver = context.interruptible(options.seconds);
  const { start, isProved } = await startOf(design, options, mostLuts, context);
  const { luts } = start.figures;
  const width = options.width ?? 2 * Math.max(1, Math.ceil(luts / partSize / 2));
  const rules: Rules = { moves, seed, partSize, width, temperature, mostLuts };
  const { target, depthBound } = context;
  const bound = depthBound(start.figures.depth);
  const subject = JSON.stringify([design.name, target.name, target.lutSize, bound, start.figures, rules]);

  const resumed = store && (await resume(store, subject, moves.length, start.design, context));
  const records = moves.map(() => ({ runs: 0, earned: 0, merit: 0 }));
  const history = [{ step: 0, figures: start.figures }];
  const state = resumed ?? { steps: 0, current: start, best: start, astray: 0, records, history };
  const walk = new Walk(context, rules, state, isProved, start.design);
  for (;;) {
    context.progress(Math.min(state.steps, effort), effort || 1, `best ${describe(state.best.figures)}`);
    if (store) save(store, subject, state);
    if (state.steps >= effort || (await isOver())) break;
    await walk.step();
  }
  account(state, rules, context);
  return state.best.design;
}

/** A blend of the starting flows' results, and of the design itself if that is mapped already. */
async function startOf(
  given: Design,
  { start: flows, rivals, seed }: Options,
  mostLuts: number,
  context: Context,
): Promise<{ start: Scored; isProved: boolean }> {
  const isMapped = given.logic.kind === 'network' && measure(given.logic).widths.length <= context.target.lutSize + 1;
  let start = isMapped ? await scored(given, context) : undefined;
  let design = given;
  // With no flow to tell, a trivial step shows whether this run proves at all or only simulates.
  let isProved = flows.length > 0 || (await context.prove(given, withLogic(given, toAig(given.logic)))) !== 'simulated';
  const random = new Random(seed);
  for (const [turn, flow] of flows.entries()) {
    const sequences = [flow, ...(turn === 0 ? rivals : [])].map((each) => sequenceOf(each, random));
    const results: Scored[] = [];
    for (const result of await context.runEach(sequences, design)) results.push(await scored(result, context));
    const leader = cheapestOf(results, mostLuts, context);
    if ((await context.prove(design, leader.design)) === 'simulated') isProved = false;
    const donors = [...results, ...(start ? [start] : [])].filter((result) => result !== leader);
    // A blend can be a worse start for the next flow than its leader, which would lose what the flows alone reach.
    design = withLogic(given, leader.design.logic);
    const blended = await blendOf({ ...leader, design }, donors, mostLuts, context);
    start = cheapestOf([...(start ? [start] : []), blended], mostLuts, context);
  }
  if (start) return { start, isProved };
  throw new ConfigError(
    `search: the design is not LUTs of at most ${context.target.lutSize} inputs, so start must name a flow`,
  );
}

/** `leader` with what the donors do better, as far as that adds no depth where depth counts, and can be proved. */
async function blendOf(leader: Scored, donors: readonly Scored[], mostLuts: number, context: Context): Promise<Scored> {
  const bound = loopFreeBound(leader.design, context.depthBound);
  const depthBound = (depth: number): number => (Number.isFinite(bound(depth)) ? depth : Infinity);
  let blended = leader;
  for (const { design } of donors) blended = await enriched(blended, design.logic, { mostLuts, depthBound }, context);
  return blended === leader || (await context.prove(leader.design, blended.design)) === 'simulated' ? leader : blended;
}

function cheapestOf(results: readonly Scored[], mostLuts: number, context: Context): Scored {
  return inTime(results, context).reduce((best, next) =>
    savingOf(best.figures, next.figures, mostLuts, context) > 0 ? next : best,
  );
}

/** A checkpoint is a hint like any other: its networks are compared with the start before they count. */
async function resume(
  store: Store,
  subject: string,
  moveCount: number,
  start: Design,
  context: Context,
): Promise<WalkState | undefined> {
  const state = await load(store, subject, moveCount, start, context);
  if (!state) return undefined;
  try {
    await context.prove(start, state.best.design);
    await context.prove(state.best.design, state.current.design);
  } catch (error) {
    if (!ContractError.is(error)) throw error;
    throw new ConfigError('does not compute what the design does; remove it to start again', { file: store.path });
  }
  return state;
}

function describe({ luts, blocks, blockDepth }: Figures): string {
  return `${blocks === luts ? `${luts} LUTs` : `${blocks} blocks`}, depth ${blockDepth}`;
}

function account({ steps, history, records, best }: WalkState, { moves }: Rules, context: Context): void {
  context.figure('effort', steps);
  const course = [...history, { step: steps, figures: best.figures }];
  const costs = context.costs(course.map(({ figures }) => figures));
  const points = course.map(({ step }, at) => ({ x: step, y: (100 * costs[at]) / (costs[0] || 1) }));
  const title = `From ${describe(history[0].figures)} to ${describe(best.figures)}`;
  context.chart({ title, xTitle: 'effort', yTitle: 'cost, in % of the start', points });
  const earnings = records.map(({ runs, earned }, move) => ({ x: `${nameOf(moves[move])} (${runs} runs)`, y: earned }));
  context.chart({
    title: 'What each move earned',
    xTitle: 'move',
    yTitle: "cost saved, in LUTs' worth",
    points: earnings,
  });
}
