import type { Design } from '@riffler/netlist';
import type { Candidate, Mention } from '../config/plan.ts';
import { ContractError, WorkLimitError } from '../errors.ts';
import type { Bounds, DesignStage, Step } from '../hooks.ts';
import { type Figures, figuresOf, type StepReport } from '../report.ts';
import type { Target } from '../target.ts';
import { blame, type Instance, observes, requireTap } from './instances.ts';
import type { Conditions, Runner } from './runner.ts';
import { checksum } from './seal.ts';
import { cheapest } from './selector.ts';
import type { Job } from './sharing.ts';

/** A candidate with its plugins applied. */
export interface Pipeline extends Conditions {
  readonly candidate: Candidate;
  readonly stages: Readonly<Record<DesignStage, readonly Instance[]>>;
}

/** What a candidate made of the source. */
export interface Outcome {
  readonly design: Design;
  readonly figures: Figures;
  /** Levels over an absolute depth bound. */
  readonly excessDepth: number;
  /** The way from the source to `design`; empty when nothing is to be verified. */
  readonly steps: readonly Step[];
  readonly reports: readonly StepReport[];
}

export async function loadTarget(runner: Runner, mention: Mention): Promise<{ target: Target; device: Instance }> {
  const device = requireTap(await runner.instance(mention), 'target');
  let target: Target | undefined;
  try {
    target = device.hooks.target.call();
  } catch (error) {
    throw blame(device.plugin, 'target', error);
  }
  if (!target || !(target.lutSize >= 2)) throw new ContractError(device.plugin.name, 'gave no target with a LUT size');
  return { target, device };
}

/** Applies every plugin before any runs, so that a faulty config costs no time. */
export async function loadPipeline(
  runner: Runner,
  candidate: Candidate,
  extras: readonly Instance[],
): Promise<Pipeline> {
  const { target, device } = await loadTarget(runner, candidate.target);
  const named = async (stage: DesignStage, mentions: readonly Mention[]): Promise<Instance[]> => {
    const instances: Instance[] = [];
    for (const mention of mentions) instances.push(requireTap(await runner.instance(mention), stage));
    return instances;
  };
  const tapping = (stage: DesignStage, instances: readonly Instance[]): Instance[] =>
    instances.filter(({ hooks }) => hooks[stage].taps.length > 0);
  const stages = {
    legalize: tapping('legalize', [...extras, device]),
    optimize: [...(await named('optimize', candidate.optimize)), ...tapping('optimize', extras)],
    decompose: await named('decompose', [candidate.decompose]),
    map: await named('map', [candidate.map]),
    refine: [...(await named('refine', candidate.refine)), ...tapping('refine', extras)],
    // A packer listed under `plugins` takes the place of the target's own.
    pack: tapping('pack', [device, ...extras]).slice(-1),
  };
  return { candidate, target, device, bounds: candidate, stages };
}

export function pipelineJob(pipeline: Pipeline, extras: readonly Instance[], source: Design): Job<Outcome | Abandoned> {
  const { candidate, stages } = pipeline;
  const running = Object.values(stages).flat();
  const used = extras.filter((extra) => running.includes(extra)).map(({ mention }) => mention);
  return {
    runs: candidate.rounds * running.length,
    task: running.some(observes) ? undefined : { candidate, extras: used },
    run: (runner) => runPipeline(runner, pipeline, source),
  };
}

/** Why a candidate has no outcome. */
export interface Abandoned {
  readonly abandoned: WorkLimitError;
}

export function runPipeline(runner: Runner, pipeline: Pipeline, source: Design): Promise<Outcome | Abandoned> {
  return runRounds(runner, pipeline, source).catch((error: unknown) => {
    if (WorkLimitError.is(error)) return { abandoned: error };
    throw error;
  });
}

/** Runs each round on the LUTs of the one before, and keeps the cheapest. */
async function runRounds(runner: Runner, pipeline: Pipeline, source: Design): Promise<Outcome> {
  const { candidate, stages, target, device } = pipeline;
  const reports: StepReport[] = [];
  const sourceSum = checksum(source.logic);
  let bounds: Bounds = { depth: candidate.depth, slack: candidate.slack };
  const advance = async (from: Progress, names: readonly DesignStage[]): Promise<Progress> => {
    let { design, steps, figures } = from;
    for (const stage of names) {
      for (const instance of stages[stage]) {
        const {
          value: step,
          report,
          remaining,
        } = await runner.transform(stage, instance, design, { target, device, bounds });
        // Only these stages count depth in LUT levels.
        if (stage === 'map' || stage === 'refine') bounds = remaining;
        // A later plugin can still reach the source, as the subject of a cover for one.
        if (checksum(source.logic) !== sourceSum) {
          throw new ContractError(step.plugin, `broke the contract of ${stage}: it changed the source design in place`);
        }
        design = step.design;
        if (runner.plan.verify !== 'off') steps = [...steps, step];
        figures = { ...figures, ...report.figures };
        reports.push(report);
      }
    }
    return { design, steps, figures };
  };

  const outcomes: Outcome[] = [];
  let mapped = await advance({ design: source, steps: [], figures: {} }, ['legalize']);
  for (let round = 0; round < candidate.rounds; round++) {
    mapped = await advance(mapped, ['optimize', 'decompose', 'map', 'refine']);
    const { design, steps, figures: measured } = await advance(mapped, ['pack']);
    const figures = figuresOf(design, target, measured);
    const excessDepth = typeof candidate.depth === 'number' ? Math.max(0, figures.blockDepth - candidate.depth) : 0;
    outcomes.push({ design, figures, excessDepth, steps, reports });
  }
  return outcomes[cheapest(outcomes, runner.plan.select)];
}

interface Progress extends Pick<Outcome, 'design' | 'steps'> {
  readonly figures: Figures['figures'];
}
