import {
  type Config,
  type Environment,
  Flow,
  type Layer,
  layerOf,
  type Plan,
  planOf,
  type SourceFile,
  type Synthesis,
} from '@riffler/core';
import { builtIn } from './built-in.ts';
import { configLayers, isConfigPath } from './config-files.ts';
import { readFile } from './files.ts';
import { type ImportModule, importUserModule } from './modules.ts';
import { checkOutputs, writeFiles } from './outputs.ts';
import { findPlugin } from './plugins.ts';
import { onPreset } from './presets.ts';
import { LazyThreads } from './workers/lazy-threads.ts';

const importModule: ImportModule = (path, source) => importUserModule({ run }, path, source);

export const nodeEnvironment: Environment = {
  ...builtIn,
  loadPlugin: (name, origin) => findPlugin(name, origin, importModule),
  readFile,
};

/** The layers of the config at `path`, or of the one found from the working directory. */
export function loadConfig(path: string | undefined): Promise<Layer[]> {
  return configLayers(path, importModule);
}

/** Merges `layers` over the preset that the lowest extends, or over `preset`. */
export function planWithPreset(layers: readonly Layer[], preset?: string): Plan {
  return planOf(onPreset(layers, preset));
}

/** Reads a plan's inputs, runs it or only converts, and writes its outputs. */
export async function runPlan(plan: Plan, job: 'synthesize' | 'convert' = 'synthesize'): Promise<Synthesis> {
  checkOutputs(plan.outputs, [...plan.inputs, ...plan.configFiles]);
  const included: string[] = [];
  const readIncluded = async (path: string, from?: string): Promise<SourceFile> => {
    const file = await readFile(path, from);
    included.push(file.path);
    return file;
  };
  const threads = new LazyThreads(plan.jobs);
  const flow = await Flow.open(plan, { ...nodeEnvironment, readFile: readIncluded, threads });
  const sources = await Promise.all(plan.inputs.map((path) => readFile(path)));
  const synthesis = await flow[job](sources).finally(() => threads.close());
  if (included.length > 0) checkOutputs(plan.outputs, included);
  await writeFiles(synthesis.outputs);
  return synthesis;
}

/**
 * Runs a flow from files to files, as `riffler run` does. Paths are relative to the working directory. No config file
 * is read unless `extends` names one.
 */
export async function run(config: Config): Promise<Synthesis> {
  const layer = layerOf(config, 'config');
  const parent = layer.config.extends;
  const below = parent !== undefined && isConfigPath(parent) ? await loadConfig(parent) : [];
  return runPlan(planWithPreset([...below, layer]));
}
