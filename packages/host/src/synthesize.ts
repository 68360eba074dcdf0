import {
  type Config,
  ConfigError,
  type Environment,
  Flow,
  layerOf,
  type Plan,
  planOf,
  type Revision,
  type Source,
  type SourceFile,
  type Synthesis,
} from '@riffler/core';
import type { Design } from '@riffler/netlist';
import { builtIn } from './built-in.ts';
import { onPreset } from './presets.ts';

/** The input is the first of the files, unless the config names some of them; the rest are there to be included. */
export type InMemory = SourceFile | readonly SourceFile[] | Design;

/**
 * Runs a flow in memory, touching no file. The source is a design, a file's contents, or several files of which the first
 * is the input and the rest are there to be included. Plugins are built-in names or objects.
 */
export async function synthesize(source: InMemory, config: Config = {}): Promise<Synthesis> {
  const { flow, given } = await flowInMemory(source, planOf(onPreset([layerOf(config, 'config')])), builtIn);
  return flow.synthesize(given);
}

/** Reads a design for a script to take through the stages one by one. The arguments are those of `synthesize`. */
export async function openDesign(source: InMemory, config: Config = {}): Promise<Revision> {
  const { flow, given } = await flowInMemory(source, planOf(onPreset([layerOf(config, 'config')])), builtIn);
  return flow.begin(given);
}

/** A flow that reads only what it is given. */
export async function flowInMemory(
  source: InMemory,
  plan: Plan,
  environment: Omit<Environment, 'readFile'>,
): Promise<{ flow: Flow; given: Source }> {
  const isDesign = typeof source === 'object' && source !== null && 'logic' in source;
  const files = isDesign ? [] : [source].flat();
  if (!files.every(isSourceFile)) {
    throw new ConfigError('the source must be a design, or files as { path, contents }; run reads files from a disk');
  }
  const readFile = async (path: string, from: string = ''): Promise<SourceFile> => {
    const beside = normalised(from.replace(/[^/]*$/, '') + path);
    const find = (wanted: string): SourceFile | undefined => files.find((it) => normalised(it.path) === wanted);
    const file = find(beside) ?? find(normalised(path));
    if (!file) throw new ConfigError('is not among the files given to synthesize', { file: path });
    return file;
  };
  const flow = await Flow.open(plan, { ...environment, readFile });
  if (isDesign) return { flow, given: source };
  const named = await Promise.all(plan.inputs.map((path) => readFile(path)));
  return { flow, given: named.length > 0 ? named : files.slice(0, 1) };
}

function isSourceFile(file: Partial<SourceFile> | undefined): boolean {
  return typeof file?.path === 'string' && (typeof file.contents === 'string' || typeof file.contents === 'object');
}

/** The path without `.` and, where it can be, without `..`. A browser has no module for this. */
function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}
