import {
  type Config,
  type Environment,
  Flow,
  type Layer,
  layerOf,
  type Plan,
  planOf,
  type Revision,
  type Synthesis,
} from '@riffler/core';
import { builtIn } from './built-in.ts';
import { configLayers, isConfigPath } from './config-files.ts';
import { readFile } from './files.ts';
import { onInterrupt } from './interrupts.ts';
import { type ImportModule, importUserModule } from './modules.ts';
import { checkOutputs, writeFiles } from './outputs.ts';
import { findPlugin } from './plugins.ts';
import { onPreset } from './presets.ts';
import { flowInMemory, type InMemory } from './synthesize.ts';
import { LazyThreads } from './workers/lazy-threads.ts';

const importModule: ImportModule = (path, source) => importUserModule({ run, openDesign }, path, source);

export const nodeEnvironment: Environment = {
  ...builtIn,
  loadPlugin: (name, origin) => findPlugin(name, origin, importModule),
  readFile,
  sha256: async (contents) => process.getBuiltinModule('node:crypto').hash('sha256', contents),
};

/** The layers of the config at `path`, or of the one found from the working directory. */
export function loadConfig(path: string | undefined): Promise<Layer[]> {
  return configLayers(path, importModule);
}

/** Merges `layers` over the preset that the lowest extends, or over `preset`. */
export function planWithPreset(layers: readonly Layer[], preset?: string): Plan {
  return planOf(onPreset(layers, preset));
}

/** An environment that knows which files it has read, and never writes over one of them. */
function environmentOf(plan: Plan): Required<Environment> {
  const read = [...plan.inputs, ...plan.configFiles];
  checkOutputs(plan.outputs, read);
  return {
    ...nodeEnvironment,
    onInterrupt,
    threads: new LazyThreads(plan.jobs),
    readFile: async (path, from) => {
      const file = await readFile(path, from);
      read.push(file.path);
      return file;
    },
    writeFiles: (files) => {
      checkOutputs([...files.keys()], read);
      return writeFiles(files);
    },
  };
}

/** Reads a plan's inputs, runs it or only converts, and writes its outputs. */
export async function runPlan(plan: Plan, job: 'synthesize' | 'convert' = 'synthesize'): Promise<Synthesis> {
  const environment = environmentOf(plan);
  const flow = await Flow.open(plan, environment);
  const sources = await Promise.all(plan.inputs.map((path) => readFile(path)));
  const synthesis = await environment.threads.during(() => flow[job](sources));
  await environment.writeFiles(synthesis.outputs);
  return synthesis;
}

async function planOfScript(...configs: Config[]): Promise<Plan> {
  const layers = configs.map((config) => layerOf(config, 'config'));
  const parent = layers[0].config.extends;
  const below = parent !== undefined && isConfigPath(parent) ? await loadConfig(parent) : [];
  return planWithPreset([...below, ...layers]);
}

/**
 * Runs a flow from files to files, as `riffler run` does. Paths are relative to the working directory. No config file
 * is read unless `extends` names one.
 */
export async function run(config: Config): Promise<Synthesis> {
  return runPlan(await planOfScript(config));
}

/**
 * Reads a design for a script to take through the stages one by one. The source is a path or several, files in memory,
 * or a design. The config gives the target, the options, and the plugins of any stage that the script does not name.
 */
export async function openDesign(
  source: string | readonly string[] | InMemory,
  config: Config = {},
): Promise<Revision> {
  const paths = [source].flat().filter((item) => typeof item === 'string');
  const plan = await planOfScript(paths.length > 0 ? { ...config, input: paths } : config);
  const environment = environmentOf(plan);
  if (paths.length > 0) {
    return (await Flow.open(plan, environment)).begin(await Promise.all(paths.map((path) => readFile(path))));
  }
  const { flow, given } = await flowInMemory(source as InMemory, plan, environment);
  return flow.begin(given);
}
