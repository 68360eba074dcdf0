import { type Design, DesignError, type Logic } from '@riffler/netlist';
import { structuralCover } from '../annotations.ts';
import { type Mention, mentionOf, type Plan } from '../config/plan.ts';
import { ContractError } from '../errors.ts';
import type { Bounds, Context, DesignStage, ObserverHooks, Sequence, Stage, Step, Warning } from '../hooks.ts';
import { type StepReport, sizeOf } from '../report.ts';
import type { Target } from '../target.ts';
import { shapeFault, stageFault } from './contracts.ts';
import type { Environment } from './environment.ts';
import { exchange } from './exchange.ts';
import { blame, type Instance, instantiate, requireTap } from './instances.ts';
import { interruption } from './interruption.ts';
import { runJob } from './job-runs.ts';
import { judging } from './judging.ts';
import { Ledger, type Passage } from './ledger.ts';
import { NO_DESIGN, type PartOutcome, runPart } from './part-runs.ts';
import { checksum, noted, seal } from './seal.ts';
import { type Job, runJobs } from './sharing.ts';
import type { Event, Forward, SequenceTask } from './tasks.ts';

/** What a tap's context is made from. */
export interface Conditions {
  readonly target: Target;
  /** The plugin that gave the target. */
  readonly device: Instance;
  readonly bounds: Bounds;
  /** What every result of the flow goes through last: the passes under `plugins`, and the packer. */
  readonly closing?: Readonly<Record<'refine' | 'pack', readonly Instance[]>>;
}

/** What one tap returned, with its line for the report. */
export interface Turn<Value> {
  readonly value: Value;
  readonly report: StepReport;
}

interface PassTurn extends Turn<Step> {
  /** The bounds that the tap was handed, less the slack that it spent. */
  readonly remaining: Bounds;
}

/** Applies plugins and calls their taps: it times them, checks their contracts and tells the observers. */
export class Runner {
  readonly plan: Plan;
  readonly environment: Environment;
  readonly warnings: Warning[] = [];
  private readonly warned: Set<string> = new Set();
  private readonly instances: Map<Mention, Promise<Instance>> = new Map();
  private readonly observers: Instance[] = [];
  private readonly forward: Forward | undefined;

  /** With `forward`, events go there and not to observers, and warnings are only collected. */
  constructor(plan: Plan, environment: Environment, forward?: Forward) {
    this.plan = plan;
    this.environment = environment;
    this.forward = forward;
  }

  /** A runner for a job that is done out of turn. */
  fork(forward: Forward, plan: Plan = this.plan): Runner {
    return new Runner(plan, this.environment, forward);
  }

  /** Applies the plugin of a mention, once. */
  instance(mention: Mention): Promise<Instance> {
    let instance = this.instances.get(mention);
    if (!instance) {
      instance = instantiate(mention, this.plan.settings, this.environment).then((applied) => {
        this.observers.push(applied);
        return applied;
      });
      this.instances.set(mention, instance);
    }
    return instance;
  }

  /** A built-in plugin that the config need not mention. */
  builtIn(name: string): Promise<Instance> {
    return this.instance(mentionOf(name, { source: 'riffler', key: '' }, -1));
  }

  emit<Name extends keyof ObserverHooks>(name: Name, event: Event<Name>): void {
    if (this.forward) {
      if (name !== 'warning') this.forward(name, event);
      return;
    }
    for (const { plugin, hooks } of this.observers) {
      if (hooks[name].taps.length === 0) continue;
      try {
        (hooks[name] as { call(event: Event<Name>): void }).call(event);
      } catch (error) {
        throw blame(plugin, name, error);
      }
    }
  }

  warn(warning: Warning): void {
    const { message, location } = warning;
    if (this.plan.strict) throw new DesignError(`${message} (a warning, which --strict makes an error)`, location);
    const key = JSON.stringify([message, location?.file, location?.line]);
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.warnings.push(warning);
    this.emit('warning', warning);
  }

  /** Runs `tap` as the plugin's turn in `stage`. */
  async call<Value>(
    stage: Stage,
    instance: Instance,
    conditions: Conditions,
    tap: (context: Context) => Promise<Value>,
    ledger: Ledger = new Ledger(conditions.bounds),
  ): Promise<Turn<Value>> {
    const event = { stage, plugin: instance.plugin.name };
    this.emit('stageStart', event);
    const { value, seconds } = await timed(instance, stage, ledger, () =>
      tap(this.context(stage, instance, conditions, ledger)),
    );
    this.emit('stageEnd', { ...event, seconds });
    return { value, report: { ...event, seconds, ...ledger.account() } };
  }

  /** Runs one plugin on a design and holds it to the stage's contract. */
  async transform(stage: DesignStage, instance: Instance, design: Design, conditions: Conditions): Promise<PassTurn> {
    const ledger = new Ledger(conditions.bounds, design);
    const tap = (context: Context): Promise<Step> => this.checkedStep(stage, instance, design, context, ledger);
    const { value: step, report } = await this.call(stage, instance, conditions, tap, ledger);
    return { value: step, report: reportOfStep(step, report.seconds, ledger), remaining: ledger.allowance.remaining };
  }

  private async checkedStep(
    stage: DesignStage,
    { plugin, hooks }: Instance,
    before: Design,
    context: Context,
    ledger: Ledger,
  ): Promise<Step> {
    const after = (await hooks[stage].promise(before, context)) as Design;
    const fault =
      (checksum(before.logic) === ledger.givenSum
        ? undefined
        : 'changed the design that it was given, and must return a new one') ??
      shapeFault(after, before) ??
      stageFault(stage, before, after, context.target, plugin.sequential ?? false);
    if (fault) throw new ContractError(plugin.name, `broke the contract of ${stage}: it ${fault}`);
    return {
      stage,
      plugin: plugin.name,
      sequential: plugin.sequential ?? false,
      given: before,
      design: seal(after),
      ...ledger.takeHints(),
      settled: ledger.verdictOn(after.logic),
    };
  }

  /** Runs the plugins that another has asked for `during` its stage, one after another. */
  async sequence(
    during: Stage,
    sequence: readonly (readonly [DesignStage, Mention])[],
    design: Design,
    conditions: Conditions,
  ): Promise<Passage> {
    const steps: Step[] = [];
    const reports: StepReport[] = [];
    for (const [stage, mention] of sequence) {
      const instance = requireTap(await instantiate(mention, this.plan.settings, this.environment), stage);
      const before = steps.at(-1)?.design ?? design;
      const ledger = new Ledger(conditions.bounds, before);
      const context = this.context(during, instance, conditions, ledger, stage);
      const { value: step, seconds } = await timed(instance, stage, ledger, () =>
        this.checkedStep(stage, instance, before, context, ledger),
      );
      if (this.plan.verify === 'off') steps.length = 0;
      steps.push(step);
      reports.push(reportOfStep(step, seconds, ledger));
    }
    return { steps, reports };
  }

  /** `stage` is the flow's, and `tapped` the one that the plugin serves, which differs if another plugin runs it. */
  private context(
    stage: Stage,
    instance: Instance,
    { target, device, bounds, closing }: Conditions,
    ledger: Ledger,
    tapped: Stage = stage,
  ): Context {
    const plugin = instance.plugin.name;
    const origin = { ...instance.mention.origin, key: `${instance.mention.origin.key} (${plugin})` };
    // What a plugin asks of another is part of its method, so it outranks the config's settings.
    const mentionsOf = (uses: Sequence): SequenceTask['sequence'] =>
      uses.map(([name, use]) => [name, mentionOf(use, { ...origin, stage: name }, Number.MAX_SAFE_INTEGER)]);
    const progress: Context['progress'] = (done, total, note) =>
      this.emit('progress', { stage, plugin, done, total, ...(note && { note }) });
    const runEach: Context['runEach'] = async (sequences, design, asked = bounds) => {
      const conditions = { target, device, bounds: { depth: asked.depth, slack: asked.slack } };
      const jobs = sequences.map((uses): Job<Passage> => {
        const sequence = mentionsOf(uses);
        return {
          runs: sequence.length,
          task: { sequence, during: stage, device: device.mention, bounds: conditions.bounds },
          run: (runner) => runner.sequence(stage, sequence, design, conditions),
        };
      });
      const results = await runJobs(this, design, jobs);
      for (const passage of results) ledger.record(design, passage);
      if (this.plan.verify !== 'off') ledger.inner.push(...results.flatMap(({ steps }) => steps).map(noted));
      return results.map(({ steps }) => (steps.length > 0 ? seal(steps[steps.length - 1].design) : design));
    };
    const runParts: Context['runParts'] = async (runs) => {
      const jobs = runs.map(({ sequence: uses, bounds: asked = bounds, ...part }, index): Job<PartOutcome> => {
        const sequence = uses ? mentionsOf(uses) : [[tapped as DesignStage, instance.mention] as const];
        const conditions = { target, device, bounds: { depth: asked.depth, slack: asked.slack } };
        const task = { sequence, during: stage, device: device.mention, bounds: conditions.bounds, part };
        const run = (runner: Runner): Promise<PartOutcome> => {
          // Threads take the parts in order, so this counts those of the others too.
          if (!ledger.showsProgress) progress(index, runs.length);
          return runPart(runner, task, part, conditions);
        };
        return { runs: sequence.length, task, run };
      });
      const outcomes = await runJobs(this, NO_DESIGN, jobs);
      ledger.recordParts(
        runs.map(({ logic }) => logic),
        outcomes,
      );
      return outcomes.map(({ logic }, index) => logic ?? runs[index].logic);
    };
    const runOwnJobs = <Value>(given: readonly unknown[]): Promise<Value[]> => {
      const jobs = given.map((job, index): Job<Value> => {
        const task = { plugin: instance.mention, job, during: stage, device: device.mention, bounds };
        const run = (runner: Runner): Promise<Value> => {
          if (!ledger.showsProgress) progress(index, given.length);
          return runJob(runner, instance, task, { target, device, bounds }) as Promise<Value>;
        };
        return { runs: 1, task, run };
      });
      return runJobs(this, NO_DESIGN, jobs);
    };
    const warn: Context['warn'] = (message, location) => this.warn({ plugin, message, ...(location && { location }) });
    return {
      ...exchange(this, { target, device, bounds }, warn),
      target,
      directory: origin.directory ?? '.',
      depthBound: (optimum) => ledger.allowance.draw(optimum),
      warn,
      progress: (done, total, note) => {
        ledger.showsProgress ||= note !== undefined;
        progress(done, total, note);
      },
      chart: (chart) => void ledger.charts.push(chart),
      ...judging(this, instance, { target, device, bounds, closing }, ledger),
      interruptible: interruption(this.environment, ledger),
      figure: (name, value) => void ledger.figures.set(name, value),
      run: async (name, use, design, asked) => (await runEach([[[name, use]]], design, asked))[0],
      runEach,
      runParts,
      runJobs: runOwnJobs,
    };
  }
}

/** Whatever goes wrong in `work` is the plugin's fault, unless it is an error for the user. */
async function timed<Value>(
  { plugin }: Instance,
  stage: Stage,
  ledger: Ledger,
  work: () => Promise<Value>,
): Promise<{ value: Value; seconds: number }> {
  const start = performance.now();
  try {
    return { value: await work(), seconds: (performance.now() - start) / 1000 };
  } catch (error) {
    throw blame(plugin, stage, error);
  } finally {
    for (const cleanup of ledger.cleanups) cleanup();
  }
}

function reportOfStep({ stage, plugin, given, design }: Step, seconds: number, ledger: Ledger): StepReport {
  const report = { stage, plugin, seconds, ...ledger.account(design.logic), ...sizeOf(design) };
  if (stage !== 'map' || !hasChoices(given.logic)) return report;
  const isUsed = hasChoices(structuralCover.get(design)?.subject) || ledger.hasUsedChoices;
  return { ...report, choices: isUsed ? 'used' : 'ignored' };
}

function hasChoices(logic: Logic | undefined): boolean {
  return logic?.kind === 'aig' && (logic.choices?.some(Boolean) ?? false);
}
