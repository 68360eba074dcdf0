import { type Context, designOfPart, type Figures, type Part } from 'riffler/core';
import { loopFreeBound } from 'riffler/logic';
import { type Design, type Logic, Random, withLogic } from 'riffler/netlist';
import { Partition } from 'riffler/partition';
import { isLate } from './lateness.ts';
import { credit, drawMove, type Move, type MoveRecord, sequenceOf } from './moves.ts';
import { enriched, type Scored, savingOf, scored } from './scoring.ts';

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

/** What a move has made of a part. */
interface Trial {
  readonly move: number;
  readonly logic: Logic;
}

/** The best trial for a part, and that with what the others and the part itself do better. */
interface Choice {
  readonly leader: Logic;
  readonly blended: Logic;
  readonly earnings: readonly (readonly [move: number, saving: number])[];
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

    const choices: (Choice | undefined)[] = [];
    for (const part of new Set(runs.map((run) => run.part))) {
      const trials = runs.flatMap((run, at) => (run.part === part ? [{ move: run.move, logic: results[at] }] : []));
      choices[part] = await this.choose(parts[part], trials, random);
    }
    const joinedOf = (kind: 'leader' | 'blended'): Design =>
      partition.join(parts.map(({ logic }, part) => choices[part]?.[kind] ?? logic));
    // A join's record for the proof is left behind, or each step would carry all earlier ones along.
    const bare = ({ logic }: Design): Design => ({ ...state.current.design, logic });
    const leaders = joinedOf('leader');
    if (!(await this.holds(state.current.design, leaders))) return;
    // The leaders were proved where they ran. A blend has no such hints, but is close to its leader.
    const blends = choices.some((choice) => choice && choice.blended !== choice.leader) && bare(joinedOf('blended'));
    const next = blends && (await this.holds(leaders, blends)) ? blends : bare(leaders);
    for (const [move, saving] of choices.flatMap((choice) => choice?.earnings ?? []))
      state.records[move].earned += saving;
    await this.moveTo(next);
  }

  private async holds(from: Design, to: Design): Promise<boolean> {
    return (await this.context.prove(from, to)) !== 'simulated' || !this.isProved;
  }

  private partition(design: Design, seed: number): Partition {
    const { target } = this.context;
    const depthBound = loopFreeBound(design, this.context.depthBound);
    const limited = (depth: number): number => {
      this.depthLimit ??= depthBound(depth);
      return Math.max(depth, Math.min(this.depthLimit, depthBound(depth)));
    };
    return new Partition(design, { target, depthBound: limited }, { size: this.rules.partSize, seed });
  }

  /** Gives nothing unless the Metropolis rule takes the blend. */
  private async choose(part: Part, trials: readonly Trial[], random: Random): Promise<Choice | undefined> {
    const { context, rules, state } = this;
    const before = await scored(designOfPart(part), context);
    // The part may take up what room the cap leaves.
    const mostLuts = rules.mostLuts - state.current.figures.luts + before.figures.luts;
    const savingAt = ({ figures }: Scored): number => savingOf(before.figures, figures, mostLuts, context);
    const rivals: (Scored & { move: number })[] = [];
    for (const { move, logic } of trials) {
      if (logic === part.logic || isLate(logic, part, context)) credit(state.records[move], 0);
      else rivals.push({ move, ...(await scored(withLogic(before.design, logic), context)) });
    }
    const [leader, ...others] = rivals.sort((a, b) => savingAt(b) - savingAt(a));
    if (!leader) return undefined;

    const depth = part.bounds?.depth;
    const limits = { mostLuts, depthBound: (): number => (typeof depth === 'number' ? depth : Infinity) };
    let blended = await enriched(leader, part.logic, limits, context);
    const earnings: [number, number][] = [[leader.move, savingAt(blended)]];
    credit(state.records[leader.move], savingAt(blended));
    for (const other of others) {
      const saving = savingAt(blended);
      blended = await enriched(blended, other.design.logic, limits, context);
      earnings.push([other.move, savingAt(blended) - saving]);
      credit(state.records[other.move], Math.max(savingAt(other), savingAt(blended) - saving));
    }
    const isTaken = savingAt(blended) >= rules.temperature * Math.log(1 - random.fraction());
    return isTaken ? { leader: leader.design.logic, blended: blended.design.logic, earnings } : undefined;
  }

  private async moveTo(design: Design): Promise<void> {
    const { state } = this;
    const next = await scored(design, this.context);
    const saving = savingOf(state.best.figures, next.figures, this.rules.mostLuts, this.context);
    if (saving > 0) state.history.push({ step: state.steps, figures: next.figures });
    if (saving >= 0) state.best = next;
    state.astray = saving >= 0 ? 0 : (state.astray + 1) % PATIENCE;
    state.current = state.astray === 0 ? state.best : next;
  }
}
