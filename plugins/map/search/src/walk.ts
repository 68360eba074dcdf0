import { type Context, designOfPart, type Figures, type Part } from 'riffler/core';
import { type Design, type Logic, Random } from 'riffler/netlist';
import { Partition } from 'riffler/partition';
import { isLate } from './lateness.ts';
import { credit, drawMove, type Move, type MoveRecord, sequenceOf } from './moves.ts';

export interface Rules {
  readonly moves: readonly Move[];
  readonly seed: number;
  readonly partSize: number;
  /** The runs in one step. */
  readonly width: number;
  /** In LUTs. */
  readonly temperature: number;
  readonly mostLuts: number;
}

export interface Scored {
  readonly design: Design;
  readonly figures: Figures;
}

/** All that the next step depends on, beside the rules. */
export interface WalkState {
  steps: number;
  current: Scored;
  best: Scored;
  /** The steps since the walk was last at a result as good as the best. */
  astray: number;
  readonly records: MoveRecord[];
  /** Each step that gave a new best, with that one's figures. */
  readonly history: { readonly step: number; readonly figures: Figures }[];
}

/** After so many steps of being worse than the best, the walk goes back there. */
const PATIENCE = 8;

/** What is saved on the way from one result to another, in LUTs' worth of cost. LUTs over the cap count before all else. */
export function savingOf(from: Figures, to: Figures, mostLuts: number, { costs }: Context): number {
  const excess = Math.max(0, from.luts - mostLuts) - Math.max(0, to.luts - mostLuts);
  const [before, after] = costs([from, to]);
  return excess || (before === after ? 0 : (Math.max(1, from.luts) * (before - after)) / before);
}

/** A walk over networks. No step depends on how many are to follow, so a longer walk starts as a shorter one does. */
export class Walk {
  readonly state: WalkState;
  private readonly context: Context;
  private readonly rules: Rules;
  /** Whether a step that is only simulated would spoil a proof. */
  private readonly isProved: boolean;
  private depthLimit: number | undefined;

  constructor(context: Context, rules: Rules, state: WalkState, isProved: boolean, start: Design) {
    this.context = context;
    this.rules = rules;
    this.state = state;
    this.isProved = isProved;
    // The slack is counted from the start, and so is spent once.
    this.partition(start, 0);
  }

  async step(): Promise<void> {
    const { context, rules, state } = this;
    const random = new Random(Math.imul(rules.seed, 0x2c1b3c6d) ^ new Random(state.steps++).word());
    const partition = this.partition(state.current.design, random.word());
    const { parts } = partition;
    const order = parts.map((_, part) => ({ part, key: random.fraction() })).sort((a, b) => a.key - b.key);
    const runs = Array.from({ length: rules.width }, (_, run) => {
      const move = drawMove(state.records, random);
      state.records[move].runs++;
      return { part: order[run % parts.length].part, move };
    });
    const results = await context.runParts(
      runs.map(({ part, move }) => ({ ...parts[part], sequence: sequenceOf(rules.moves[move], random) })),
    );

    const logics = parts.map(({ logic }) => logic);
    const earnings = new Map<number, number>();
    for (const part of new Set(runs.map((run) => run.part))) {
      const trials = runs.flatMap((run, at) => (run.part === part ? [{ move: run.move, logic: results[at] }] : []));
      const taken = await this.choose(parts[part], trials, random);
      if (!taken) continue;
      logics[part] = taken.logic;
      earnings.set(taken.move, (earnings.get(taken.move) ?? 0) + taken.saving);
    }
    const joined = partition.join(logics);
    const verdict = await context.prove(state.current.design, joined);
    if (verdict === 'simulated' && this.isProved) return;
    for (const [move, saving] of earnings) state.records[move].earned += saving;
    // The join's record for the proof is left behind, or each step would carry all earlier ones along.
    await this.moveTo({ ...state.current.design, logic: joined.logic });
  }

  private partition(design: Design, seed: number): Partition {
    const { target, depthBound } = this.context;
    const limited = (depth: number): number => {
      this.depthLimit ??= depthBound(depth);
      return Math.max(depth, Math.min(this.depthLimit, depthBound(depth)));
    };
    return new Partition(design, { target, depthBound: limited }, { size: this.rules.partSize, seed });
  }

  /** The best trial for a part, if the Metropolis rule takes it. */
  private async choose(
    part: Part,
    trials: readonly { move: number; logic: Logic }[],
    random: Random,
  ): Promise<{ move: number; logic: Logic; saving: number } | undefined> {
    const { context, rules, state } = this;
    const before = await context.measure(designOfPart(part));
    // The part may take up what room the cap leaves.
    const mostLuts = rules.mostLuts - state.current.figures.luts + before.luts;
    let best: { move: number; logic: Logic; saving: number } | undefined;
    for (const trial of trials) {
      if (isLate(trial.logic, part, context)) {
        credit(state.records[trial.move], 0);
        continue;
      }
      const saving = savingOf(
        before,
        await context.measure(designOfPart({ ...part, logic: trial.logic })),
        mostLuts,
        context,
      );
      credit(state.records[trial.move], saving);
      if (trial.logic !== part.logic && saving > (best?.saving ?? Number.NEGATIVE_INFINITY))
        best = { ...trial, saving };
    }
    return best && best.saving >= rules.temperature * Math.log(1 - random.fraction()) ? best : undefined;
  }

  private async moveTo(design: Design): Promise<void> {
    const { state } = this;
    const scored = { design, figures: await this.context.measure(design) };
    const saving = savingOf(state.best.figures, scored.figures, this.rules.mostLuts, this.context);
    if (saving > 0) state.history.push({ step: state.steps, figures: scored.figures });
    if (saving >= 0) state.best = scored;
    state.astray = saving >= 0 ? 0 : (state.astray + 1) % PATIENCE;
    state.current = state.astray === 0 ? state.best : scored;
  }
}
