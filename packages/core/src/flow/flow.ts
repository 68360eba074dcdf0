import { type Design, DesignError } from '@riffler/netlist';
import { elaborated, packing } from '../annotations.ts';
import { parseOptions, pathInto } from '../config/options.ts';
import { mentionOf, type Plan } from '../config/plan.ts';
import type { Config } from '../config/schema.ts';
import { suggest } from '../config/suggest.ts';
import { configError } from '../config/validate.ts';
import { ConfigError, ContractError } from '../errors.ts';
import type { DesignStage, Result, Step, Verdict } from '../hooks.ts';
import { type Findings, type Report, reportOf, type StepReport, uncheckedFindings } from '../report.ts';
import { FMAX } from '../router.ts';
import type { Target } from '../target.ts';
import { loadPipeline, loadTarget, type Outcome, outcomeOf, type Pipeline, pipelineJob } from './candidate.ts';
import { checkCandidateTargets } from './candidate-targets.ts';
import { type Completed, Completion, missedGoals } from './completion.ts';
import { shapeFault } from './contracts.ts';
import type { Environment, SourceFile } from './environment.ts';
import { Formats } from './formats.ts';
import { blame, type Instance } from './instances.ts';
import { resolvedConfig } from './provenance.ts';
import { ask, askBuiltIn } from './proving.ts';
import { type Revision, revisionOf, type Script } from './revision.ts';
import { type Conditions, Runner, type Turn } from './runner.ts';
import { seal } from './seal.ts';
import { cheapest, costsOf } from './selector.ts';
import { runJobs } from './sharing.ts';
import { startTrail } from './trail.ts';

/** A result with the contents of its output files, by path. */
export interface Synthesis extends Result {
  readonly outputs: ReadonlyMap<string, Uint8Array>;
}

/** Files to read, or a design that is in memory already. */
export type Source = readonly SourceFile[] | Design;

/** What the candidates have made of a source. */
interface Work {
  readonly source: Design;
  readonly reading: readonly StepReport[];
  readonly pipelines: readonly Pipeline[];
  readonly outcomes: readonly Outcome[];
  readonly config: Config;
}

/** One run of a plan. Flows share nothing, so any number can be under way at once. */
export class Flow {
  private readonly runner: Runner;
  private readonly extras: readonly Instance[];
  private readonly formats: Formats;
  private readonly conditions: Conditions;

  private constructor(runner: Runner, extras: readonly Instance[], conditions: Conditions) {
    this.runner = runner;
    this.extras = extras;
    this.formats = new Formats(runner, extras);
    this.conditions = conditions;
  }

  static async open(plan: Plan, environment: Environment): Promise<Flow> {
    const runner = new Runner(plan, environment);
    const extras: Instance[] = [];
    for (const mention of plan.plugins) extras.push(asExtra(await runner.instance(mention)));
    for (const warning of plan.warnings) runner.warn(warning);
    const flow = new Flow(runner, extras, { ...(await loadTarget(runner, plan.target)), bounds: {} });
    for (const path of plan.outputs)
      if (!flow.formats.routedExtension(path, flow.target)) await flow.formats.writers(path);
    return flow;
  }

  /** The device that the plan names. */
  get target(): Target {
    return this.conditions.target;
  }

  /** The whole flow, from source files or a design to the contents of the plan's outputs. */
  async synthesize(given: Source): Promise<Synthesis> {
    const { stopAfter, outputs } = this.runner.plan;
    const loaded = await this.loadPipelines();
    for (const pipeline of loaded) await new Completion(this.runner, this.formats, outputs).router(pipeline);
    const { source, reading } = await this.take(given);
    const finished = await this.runCandidates(loaded, source);
    return this.conclude({ source, reading, ...finished, config: this.configOf(loaded) }, stopAfter, outputs);
  }

  /** Reads a design for a script to take through the stages. The config's stages are those of its first candidate. */
  async begin(given: Source): Promise<Revision> {
    const [pipeline] = await this.loadPipelines();
    const { source, reading } = await this.take(given);
    const pipelines = [{ ...pipeline, candidate: { ...pipeline.candidate, name: 'script' } }];
    const conclude: Script['conclude'] = (trail, stage, outputs) => {
      const outcomes = [outcomeOf(trail, pipeline, stage === 'pack')];
      // The script is the flow, and the report's steps tell what it ran.
      return this.conclude({ source, reading, pipelines, outcomes, config: this.configOf([]) }, stage, outputs);
    };
    return revisionOf({ runner: this.runner, pipeline, conclude }, startTrail(source, pipeline.candidate));
  }

  /** Selects among the outcomes, which `stage` has left, then proves the winner and makes the outputs. */
  private async conclude(given: Work, stage: DesignStage, paths: readonly string[]): Promise<Synthesis> {
    const completion = new Completion(this.runner, this.formats, paths);
    const work = completion.weighsFmax && stage === 'pack' ? await this.withFmax(given, completion) : given;
    const { source, reading, pipelines, outcomes, config } = work;
    const { select, preset } = this.runner.plan;
    const winner = cheapest(outcomes, select);
    const { design, figures, excessDepth, steps, reports } = outcomes[winner];
    const { candidate } = pipelines[winner];
    seal(design);
    if (excessDepth > 0) {
      throw new DesignError(
        `the least depth reached is ${figures.blockDepth}, over the bound of ${candidate.depth}; raise the bound, or try a stronger preset`,
      );
    }
    const utilisation = stage === 'pack' ? utilisationOf(design, pipelines[winner]) : [];
    const { report: checking, ...verdict } = await this.requireEquivalent(source, design, steps, pipelines[winner]);
    const completed = await completion.of(source, design, pipelines[winner], stage === 'pack');
    const late = completed.findings.routing && missedGoals(completed.findings.routing);
    if (late) throw late;
    const costs = costsOf(
      outcomes.map((outcome) => outcome.figures),
      select,
    );
    const candidates = outcomes.map((outcome, index) => ({
      name: pipelines[index].candidate.name,
      ...outcome.figures,
      cost: costs[index],
      seconds: outcome.reports.reduce((sum, { seconds }) => sum + seconds, 0),
      selected: index === winner,
    }));
    const findings = {
      ...figures,
      ...verdict,
      utilisation,
      ...completed.findings,
      ...(preset !== undefined && { preset }),
      steps: [...reading, ...reports, ...checking, ...completed.reports],
      candidates,
      ...(stage !== 'pack' && { stoppedAfter: stage }),
    };
    return this.finish(completed.design, pipelines[winner], findings, config, paths, completed.files);
  }

  /** The work with the routed Fmax of each outcome. One that does not fit or misses a goal is left out, unless all do. */
  private async withFmax(work: Work, completion: Completion): Promise<Work> {
    const passed = { pipelines: [] as Pipeline[], outcomes: [] as Outcome[] };
    const faults: [Pipeline, DesignError][] = [];
    for (const [index, outcome] of work.outcomes.entries()) {
      const pipeline = work.pipelines[index];
      try {
        utilisationOf(outcome.design, pipeline);
        const { routing } = (await completion.of(work.source, outcome.design, pipeline, true)).findings;
        const late = routing && missedGoals(routing);
        if (late) throw late;
        const [clock] = routing?.clocks ?? [];
        const figures = { ...outcome.figures.figures, ...(clock && { [FMAX]: clock.fmax }) };
        passed.pipelines.push(pipeline);
        passed.outcomes.push({ ...outcome, figures: { ...outcome.figures, figures } });
      } catch (error) {
        if (!DesignError.is(error) || error.exitCode !== 1) throw error;
        faults.push([pipeline, error]);
      }
    }
    if (passed.outcomes.length === 0) throw faults[0][1];
    for (const [{ candidate, device }, { message }] of faults) {
      this.runner.warn({ plugin: device.plugin.name, message: `candidate ${candidate.name} is left out: ${message}` });
    }
    return { ...work, ...passed };
  }

  private async take(given: Source): Promise<Pick<Work, 'source' | 'reading'>> {
    if (!('logic' in given)) {
      const { value, report } = await this.formats.read(given, this.conditions);
      return { source: value, reading: [report] };
    }
    const fault = shapeFault(given);
    if (fault) throw new ConfigError(`the design is malformed: whatever made it ${fault}`);
    return { source: seal(given), reading: [] };
  }

  /** The plan as one config, with all options spelt out. */
  async config(): Promise<Config> {
    return this.configOf(await this.loadPipelines());
  }

  private configOf(pipelines: readonly Pipeline[]): Config {
    return resolvedConfig(this.runner.plan, this.conditions.device, pipelines, this.extras);
  }

  /** Loads every plugin of the plan and checks its options, without running any. */
  async check(): Promise<void> {
    await this.loadPipelines();
  }

  /** Reads a design and writes it as it is. */
  async convert(sources: readonly SourceFile[]): Promise<Synthesis> {
    const { value: design, report } = await this.read(sources);
    const findings = uncheckedFindings(design, this.conditions.target);
    return this.finish(
      design,
      this.conditions,
      { ...findings, steps: [report] },
      this.configOf([]),
      this.runner.plan.outputs,
    );
  }

  /** Reads a design without mapping it. */
  async read(sources: readonly SourceFile[]): Promise<Turn<Design>> {
    const { plan, environment } = this.runner;
    // Only the loaded stages can tell options for a user's own plugin from a misspelt name.
    if (plan.settings.some(({ plugin }) => !environment.pluginNames.includes(plugin))) await this.check();
    return this.formats.read(sources, this.conditions);
  }

  /** Asks the verifiers under `plugins`, then the built-in one. */
  async compare(
    source: Design,
    result: Design,
    steps: readonly Step[] = [],
    conditions: Conditions = this.conditions,
  ): Promise<Turn<Verdict>> {
    const { runner } = this;
    const mode = runner.plan.verify === 'simulate' ? 'simulate' : 'prove';
    for (const verifier of this.extras.filter(({ hooks }) => hooks.verify.taps.length > 0)) {
      const { value, report } = await ask(runner, verifier, conditions, [source, result], { mode, steps });
      if (value) return { value, report };
    }
    return askBuiltIn(runner, conditions, [source, result], { mode, steps });
  }

  /** The pipelines that finished, with their outcomes. */
  private async runCandidates(
    loaded: readonly Pipeline[],
    source: Design,
  ): Promise<{ pipelines: Pipeline[]; outcomes: Outcome[] }> {
    const jobs = loaded.map((pipeline) => pipelineJob(pipeline, this.extras, source));
    const endings = await runJobs(this.runner, source, jobs);
    const outcomes = endings.filter((ending) => 'design' in ending);
    for (const [index, ending] of endings.entries()) {
      if ('design' in ending) continue;
      if (outcomes.length === 0) throw ending.abandoned;
      const message = `candidate ${loaded[index].candidate.name} is left out: ${ending.abandoned.message}`;
      this.runner.warn({ plugin: loaded[index].stages.map[0].plugin.name, message });
    }
    return { pipelines: loaded.filter((_, index) => 'design' in endings[index]), outcomes };
  }

  private async requireEquivalent(
    source: Design,
    result: Design,
    steps: readonly Step[],
    conditions: Conditions,
  ): Promise<Pick<Report, 'verdict' | 'unproved' | 'checkedFrom' | 'sourceSimulation'> & { report: StepReport[] }> {
    if (this.runner.plan.verify === 'off') return { verdict: 'skipped', unproved: [], report: [] };
    const { value, report } = await this.compare(source, result, steps, conditions);
    if (value.verdict === 'different') {
      const suspects = value.plugin ?? [...new Set(steps.map(({ plugin }) => plugin))].join(' or ');
      throw new ContractError(suspects, `changed the function: ${value.evidence}`);
    }
    const simulation =
      this.runner.plan.verify === 'source' ? await this.formats.simulateSource(result, conditions) : undefined;
    return {
      verdict: value.verdict,
      unproved: value.verdict === 'simulated' ? value.unproved : [],
      checkedFrom: elaborated.get(source) ? 'elaboration' : 'input',
      ...(simulation?.value && { sourceSimulation: simulation.value }),
      report: simulation ? [report, simulation.report] : [report],
    };
  }

  private async loadPipelines(): Promise<Pipeline[]> {
    const { name } = this.conditions.target;
    await checkCandidateTargets(this.runner, name);
    const pipelines: Pipeline[] = [];
    for (const candidate of this.runner.plan.candidates) {
      if (candidate.targets?.names.includes(name) === false) continue;
      pipelines.push(await loadPipeline(this.runner, candidate, this.extras));
    }
    if (pipelines.length === 0) throw new ConfigError(`no candidate lists ${name} under targets`);
    await this.checkSettings(pipelines.flatMap(({ stages }) => Object.values(stages).flat()));
    return pipelines;
  }

  /** Options for a plugin that does not run are checked all the same: a misspelt name must not pass unnoticed. */
  private async checkSettings(running: readonly Instance[]): Promise<void> {
    const { plan, environment } = this.runner;
    const instances = [...running, ...this.extras, await this.runner.instance(plan.target)];
    for (const setting of plan.settings) {
      if (instances.some(({ plugin, mention }) => pathInto(setting, plugin, mention))) continue;
      const { origin } = setting;
      const [name, option] = setting.plugin.split('.');
      const known = [...environment.pluginNames, ...instances.map(({ plugin }) => plugin.name)];
      if (!known.includes(name)) {
        throw configError(origin, `unknown plugin "${setting.plugin}"; ${suggest(name || setting.plugin, known)}`);
      }
      const plugin =
        instances.find((it) => it.plugin.name === name)?.plugin ?? (await environment.loadPlugin(name, origin));
      const mention = mentionOf(name, origin, -1);
      // An option that the plugin lacks is handed to it whole, so that it is refused by name.
      const stray = pathInto(setting, plugin, mention) ? [] : [{ ...setting, plugin: name, options: { [option]: {} } }];
      parseOptions(plugin, mention, [...plan.settings, ...stray]);
    }
  }

  private async finish(
    design: Design,
    conditions: Conditions,
    findings: Findings,
    config: Config,
    paths: readonly string[],
    routed?: Completed['files'],
  ): Promise<Synthesis> {
    const inputs = [...this.formats.hashes].map(([path, sha256]) => ({ path, sha256 }));
    const provenance = { riffler: this.runner.environment.version, config, inputs };
    const report = reportOf(design, conditions.target, { ...findings, provenance }, this.runner.warnings);
    const outputs = new Map<string, Uint8Array>();
    for (const path of paths) {
      outputs.set(path, await this.formats.write({ design, report }, path, conditions, routed));
    }
    this.runner.emit('done', { design, report });
    return { design, report, outputs };
  }
}

function utilisationOf(design: Design, { target, device }: Conditions): Report['utilisation'] {
  try {
    return target.fit?.(design, packing.get(design) ?? []) ?? [];
  } catch (error) {
    throw blame(device.plugin, 'fit', error);
  }
}

/** A stage that takes exactly one plugin has its own key, and silently ignoring the plugin would mislead. */
function asExtra(instance: Instance): Instance {
  const stage = (['target', 'decompose', 'map'] as const).find((name) => instance.hooks[name].taps.length > 0);
  if (!stage) return instance;
  throw configError(instance.mention.origin, `plugin ${instance.plugin.name} taps ${stage}; name it under "${stage}"`);
}
