import type { Design } from '@riffler/netlist';
import type { Candidate, Mention } from '../config/plan.ts';
import { ContractError, WorkLimitError } from '../errors.ts';
import { DESIGN_STAGES, type DesignStage, type Step } from '../hooks.ts';
import { libraryFault } from '../lut-costs.ts';
import { type Figures, figuresOf, type StepReport } from '../report.ts';
import { FMAX } from '../router.ts';
import type { Target } from '../target.ts';
import { startProof } from './early-proof.ts';
import { blame, type Instance, observes, requireTap } from './instances.ts';
import type { Conditions, Runner } from './runner.ts';
import { cheapest } from './selector.ts';
import { type Job, prepareThreads } from './sharing.ts';
import { extendTrail, startTrail, type Trail } from './trail.ts';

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
  const fault = target.lutLibrary && libraryFault(target.lutLibrary, target.lutSize);
  if (fault) throw new ContractError(device.plugin.name, `gave a LUT library that ${fault}`);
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
  const closing = { refine: tapping('refine', extras), pack: stages.pack };
  return { candidate, target, device, bounds: candidate, closing, stages };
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
  const { candidate, stages } = pipeline;
  const due = DESIGN_STAGES.slice(0, DESIGN_STAGES.indexOf(runner.plan.stopAfter) + 1);
  const advance = async (from: Trail, names: readonly DesignStage[]): Promise<Trail> => {
    let trail = from;
    for (const stage of names.filter((name) => due.includes(name))) {
      trail = await extendTrail(runner, pipeline, trail, stage, stages[stage]);
    }
    return trail;
  };

  await prepareThreads(runner, source, stages.optimize.length + stages.refine.length);
  const isSureToBeKept = runner.plan.candidates.length === 1 && candidate.rounds === 1;
  const outcomes: Outcome[] = [];
  let mapped = await advance(startTrail(source, candidate), ['legalize']);
  for (let round = 0; round < (due.includes('map') ? candidate.rounds : 1); round++) {
    const decomposed = await advance(mapped, ['optimize', 'decompose']);
    const settle = isSureToBeKept ? await startProof(runner, pipeline, decomposed.steps) : undefined;
    mapped = await advance(decomposed, ['map', 'refine']);
    const packed = await advance(mapped, ['pack']);
    const steps = (await settle?.(packed.steps)) ?? packed.steps;
    outcomes.push(outcomeOf({ ...packed, steps }, pipeline, due.includes('map')));
    // The report lists every plugin that ran, in whichever round.
    mapped = { ...mapped, reports: packed.reports };
  }
  // Only the round that is kept is routed.
  const { [FMAX]: _fmax, ...weights } = runner.plan.select.weights;
  const select = { ...runner.plan.select, weights: Object.keys(weights).length > 0 ? weights : { depth: 1 } };
  return { ...outcomes[cheapest(outcomes, select)], reports: mapped.reports };
}

export function outcomeOf({ design, measured, steps, reports }: Trail, pipeline: Pipeline, isMapped: boolean): Outcome {
  const figures = figuresOf(design, pipeline.target, measured);
  const { depth } = pipeline.candidate;
  const excessDepth = isMapped && typeof depth === 'number' ? Math.max(0, figures.blockDepth - depth) : 0;
  return { design, figures, excessDepth, steps, reports };
}
