import type { Design } from '@riffler/netlist';
import { mentionOf } from '../config/plan.ts';
import { pluginUseSchema } from '../config/schema.ts';
import { suggest } from '../config/suggest.ts';
import { validate } from '../config/validate.ts';
import { ConfigError } from '../errors.ts';
import { type Bounds, DESIGN_STAGES, type DesignStage } from '../hooks.ts';
import type { PluginUse } from '../plugin.ts';
import { type Figures, figuresOf, type StepReport } from '../report.ts';
import type { Pipeline } from './candidate.ts';
import { isMapped } from './contracts.ts';
import type { Synthesis } from './flow.ts';
import { type Instance, instantiate, requireTap } from './instances.ts';
import type { Runner } from './runner.ts';
import { extendTrail, type Trail } from './trail.ts';

/**
 * A design at one point of a script's work on it. It never changes: running a plugin gives a new revision, so a script
 * branches by using one twice, and goes back by using an earlier one.
 */
export interface Revision {
  readonly design: Design;
  /** What the design costs now. Before mapping, `luts` and `depth` count its gates. */
  readonly figures: Figures;
  /** The plugins that led here from the source, with the time and the size after each. */
  readonly steps: readonly StepReport[];
  /** The revision that this one was made from. */
  readonly previous: Revision | undefined;
  /**
   * Runs `plugin` under the contract of `stage`. Without a plugin, it runs those that the config has for the stage.
   * `bounds` replaces the config's depth bound, for this step and those after it.
   */
  run(stage: DesignStage, plugin?: PluginUse, bounds?: Bounds): Promise<Revision>;
  /** Runs the config's stages that follow the one run last, up to and including `stage`. */
  runThrough(stage: DesignStage): Promise<Revision>;
  /**
   * Proves the design against the source, and makes the report and the contents of the outputs. It packs a mapped design
   * first, if the script has not. The outputs are the config's unless some are named. No file is touched.
   */
  finish(...outputs: string[]): Promise<Synthesis>;
  /** Does what `finish` does, and writes the files. */
  write(...outputs: string[]): Promise<Synthesis>;
}

/** What all revisions of one design share. */
export interface Script {
  readonly runner: Runner;
  readonly pipeline: Pipeline;
  conclude(trail: Trail, stage: DesignStage, outputs: readonly string[]): Promise<Synthesis>;
}

/** `last` is the stage that the trail ends with, or `undefined` at the source. */
export function revisionOf(script: Script, trail: Trail, last?: DesignStage, previous?: Revision): Revision {
  const { runner, pipeline } = script;
  const { threads, writeFiles } = runner.environment;
  const working = <Value>(work: () => Promise<Value>): Promise<Value> => (threads ? threads.during(work) : work());
  const extend = (from: Trail, stage: DesignStage, instances = pipeline.stages[stage]): Promise<Trail> => {
    if ((stage === 'refine' || stage === 'pack') && !isMapped(from.design, pipeline.target)) {
      throw new ConfigError(
        `${stage} needs LUTs of at most ${pipeline.target.lutSize} inputs; run the stage map first`,
      );
    }
    return extendTrail(runner, pipeline, from, stage, instances);
  };
  // As in a flow, the registers are made legal for the target before anything else.
  const legalized = async (): Promise<Trail> => (last === undefined ? extend(trail, 'legalize') : trail);

  const finish = (...outputs: string[]): Promise<Synthesis> =>
    working(async () => {
      const paths = outputs.length > 0 ? outputs : runner.plan.outputs;
      if (last === 'map' || last === 'refine') return script.conclude(await extend(trail, 'pack'), 'pack', paths);
      return script.conclude(await legalized(), last ?? 'legalize', paths);
    });

  const revision: Revision = {
    design: trail.design,
    figures: figuresOf(trail.design, pipeline.target, trail.measured),
    steps: trail.reports,
    previous,
    run: (stage, plugin, bounds) =>
      working(async () => {
        positionOf(stage);
        const instances = plugin === undefined ? undefined : [await instanceOf(runner, stage, plugin)];
        const from = stage === 'legalize' ? trail : await legalized();
        const extended = await extend({ ...from, bounds: bounds ?? from.bounds }, stage, instances);
        return revisionOf(script, extended, stage, revision);
      }),
    runThrough: (stage) =>
      working(async () => {
        const due = DESIGN_STAGES.slice(last === undefined ? 0 : positionOf(last) + 1, positionOf(stage) + 1);
        let extended = trail;
        for (const each of due) extended = await extend(extended, each);
        return due.length > 0 ? revisionOf(script, extended, stage, revision) : revision;
      }),
    finish,
    write: async (...outputs) => {
      if (!writeFiles)
        throw new ConfigError('there are no files to write here; use finish, which gives their contents');
      const synthesis = await finish(...outputs);
      await writeFiles(synthesis.outputs);
      return synthesis;
    },
  };
  return revision;
}

function positionOf(stage: DesignStage): number {
  if (DESIGN_STAGES.includes(stage)) return DESIGN_STAGES.indexOf(stage);
  throw new ConfigError(`unknown stage "${stage}"; ${suggest(String(stage), DESIGN_STAGES)}`);
}

async function instanceOf(runner: Runner, stage: DesignStage, plugin: PluginUse): Promise<Instance> {
  const origin = { source: 'script', key: stage, stage };
  // What a script asks of a plugin outranks the config's settings.
  const mention = mentionOf(validate(pluginUseSchema, plugin, origin, 'plugin'), origin, Number.MAX_SAFE_INTEGER);
  return requireTap(await instantiate(mention, runner.plan.settings, runner.environment), stage);
}
