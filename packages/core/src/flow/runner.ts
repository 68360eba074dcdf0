import { type Design, DesignError } from '@riffler/netlist';
import { type Mention, mentionOf, type Plan } from '../config/plan.ts';
import { ContractError } from '../errors.ts';
import type { Bounds, Context, DesignStage, ObserverHooks, Stage, Step, Warning } from '../hooks.ts';
import { type StepReport, sizeOf } from '../report.ts';
import type { Target } from '../target.ts';
import { Allowance } from './allowance.ts';
import { shapeFault, stageFault } from './contracts.ts';
import type { Environment } from './environment.ts';
import { exchange } from './exchange.ts';
import { blame, type Instance, instantiate, requireTap } from './instances.ts';
import { checksum, isUntouched, noted, seal } from './seal.ts';
import { type Job, runJobs } from './sharing.ts';
import type { Event, Forward } from './tasks.ts';

/** What a tap's context is made from. */
export interface Conditions {
  readonly target: Target;
  /** The plugin that gave the target. */
  readonly device: Instance;
  readonly bounds: Bounds;
}

/** What one tap returned, with its line for the report. */
export interface Turn<Value> {
  readonly value: Value;
  readonly report: StepReport;
}

interface PassTurn<Value> extends Turn<Value> {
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
    tap: (context: Context, inner: Step[]) => Promise<Value>,
  ): Promise<PassTurn<Value>> {
    const event = { stage, plugin: instance.plugin.name };
    const figures = new Map<string, number>();
    const inner: Step[] = [];
    const allowance = new Allowance(conditions.bounds);
    this.emit('stageStart', event);
    const start = performance.now();
    let value: Value;
    try {
      value = await tap(this.context(stage, instance, conditions, allowance, figures, inner), inner);
    } catch (error) {
      throw blame(instance.plugin, stage, error);
    }
    const seconds = (performance.now() - start) / 1000;
    this.emit('stageEnd', { ...event, seconds });
    const report = { ...event, seconds, ...(figures.size > 0 && { figures: Object.fromEntries(figures) }) };
    return { value, report, remaining: allowance.remaining };
  }

  /** Runs one plugin on a design and holds it to the stage's contract. */
  async transform(
    stage: DesignStage,
    instance: Instance,
    design: Design,
    conditions: Conditions,
  ): Promise<PassTurn<Step>> {
    const turn = await this.call(stage, instance, conditions, (context, inner) =>
      this.checkedStep(stage, instance, design, context, inner),
    );
    return { ...turn, report: { ...turn.report, ...sizeOf(turn.value.design) } };
  }

  private async checkedStep(
    stage: DesignStage,
    { plugin, hooks }: Instance,
    before: Design,
    context: Context,
    inner: Step[],
  ): Promise<Step> {
    const sum = checksum(before.logic);
    const after = (await hooks[stage].promise(before, context)) as Design;
    const fault =
      (checksum(before.logic) === sum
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
      inner: inner.filter(isUntouched),
    };
  }

  /** Runs the plugins that another has asked for `during` its stage, one after another. */
  async sequence(
    during: Stage,
    sequence: readonly (readonly [DesignStage, Mention])[],
    design: Design,
    conditions: Conditions,
  ): Promise<Step[]> {
    const steps: Step[] = [];
    for (const [stage, mention] of sequence) {
      const instance = requireTap(await instantiate(mention, this.plan.settings, this.environment), stage);
      const before = steps.at(-1)?.design ?? design;
      const inner: Step[] = [];
      const context = this.context(during, instance, conditions, new Allowance(conditions.bounds), new Map(), inner);
      const step = await this.checkedStep(stage, instance, before, context, inner).catch((error: unknown) => {
        throw blame(instance.plugin, stage, error);
      });
      if (this.plan.verify === 'off') steps.length = 0;
      steps.push(step);
    }
    return steps;
  }

  private context(
    stage: Stage,
    instance: Instance,
    { target, device, bounds }: Conditions,
    allowance: Allowance,
    figures: Map<string, number>,
    inner: Step[],
  ): Context {
    const plugin = instance.plugin.name;
    const origin = { ...instance.mention.origin, key: `${instance.mention.origin.key} (${plugin})` };
    const runEach: Context['runEach'] = async (sequences, design, asked = bounds) => {
      const conditions = { target, device, bounds: { depth: asked.depth, slack: asked.slack } };
      const jobs = sequences.map((uses): Job<Step[]> => {
        // What a plugin asks of another is part of its method, so it outranks the config's settings.
        const sequence = uses.map(([name, use]) => [name, mentionOf(use, origin, Number.MAX_SAFE_INTEGER)] as const);
        return {
          runs: sequence.length,
          task: { sequence, during: stage, device: device.mention, bounds: conditions.bounds },
          run: (runner) => runner.sequence(stage, sequence, design, conditions),
        };
      });
      const results = await runJobs(this, design, jobs);
      if (this.plan.verify !== 'off') inner.push(...results.flat().map(noted));
      return results.map((steps) => (steps.length > 0 ? seal(steps[steps.length - 1].design) : design));
    };
    const warn: Context['warn'] = (message, location) => this.warn({ plugin, message, ...(location && { location }) });
    return {
      ...exchange(this, { target, device, bounds }, warn),
      target,
      directory: origin.directory ?? '.',
      depthBound: (optimum) => allowance.draw(optimum),
      warn,
      progress: (done, total) => this.emit('progress', { stage, plugin, done, total }),
      figure: (name, value) => void figures.set(name, value),
      run: async (name, use, design, asked) => (await runEach([[[name, use]]], design, asked))[0],
      runEach,
    };
  }
}
