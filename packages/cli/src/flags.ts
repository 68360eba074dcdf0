import { ConfigError, type Layer, layerOf, type PluginUse } from '@riffler/core';
import type { InferredOptionTypes, Options } from 'yargs';

/** The flags of every command that reads a design. */
export const readingFlags = {
  config: { alias: 'c', type: 'string', requiresArg: true, describe: 'Config file, if not the one found here' },
  set: {
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'A plugin option, as plugin.option=value or plugin.option.key=value',
  },
  plugin: { type: 'string', array: true, requiresArg: true, describe: 'One more format or observer, by name or path' },
  top: { type: 'string', requiresArg: true, describe: 'The top module' },
  define: {
    alias: 'D',
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'A Verilog macro, as NAME or NAME=value',
  },
  include: {
    alias: 'I',
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'A folder to search for included Verilog files',
  },
  param: { type: 'string', array: true, requiresArg: true, describe: 'A parameter of the top module, as NAME=value' },
  strict: { type: 'boolean', describe: 'Make warnings errors' },
  'input-format': { type: 'string', requiresArg: true, describe: 'Format of the input, as an extension such as blif' },
} as const satisfies Record<string, Options>;

/** The flags of every command that writes a design. */
export const writingFlags = {
  'output-format': {
    type: 'string',
    requiresArg: true,
    describe: 'Format of standard output (-), or else of every output',
  },
} as const satisfies Record<string, Options>;

/** Short forms for the options of the plugin `search`. */
export const searchFlags = {
  effort: { type: 'string', requiresArg: true, describe: 'Steps of --preset search' },
  seed: { type: 'string', requiresArg: true, describe: "Starts the search's random choices [default: 1]" },
  'time-limit': { type: 'string', requiresArg: true, describe: 'Seconds after which the search ends early' },
  checkpoint: {
    type: 'string',
    requiresArg: true,
    describe: 'File in which the search keeps its state, and from which it resumes',
  },
} as const satisfies Record<string, Options>;

/** The flags that override the stages of a config. */
export const flowFlags = {
  preset: { type: 'string', requiresArg: true, describe: 'Preset to start from' },
  target: { type: 'string', requiresArg: true, describe: 'Device family; riffler plugins lists them [default: lut]' },
  k: { type: 'string', requiresArg: true, describe: 'LUT size [default: 6 on lut]' },
  'lut-library': { type: 'string', requiresArg: true, describe: "LUT areas and pin delays, in ABC's format" },
  depth: { type: 'string', requiresArg: true, describe: 'Most LUT levels, or "any"' },
  slack: { type: 'string', requiresArg: true, describe: 'Levels allowed over the optimum' },
  optimize: { type: 'string', requiresArg: true, describe: 'Optimisation passes, as a,b or "none"' },
  decompose: { type: 'string', requiresArg: true, describe: 'Decomposer' },
  map: { type: 'string', requiresArg: true, describe: 'LUT mapper' },
  refine: { type: 'string', requiresArg: true, describe: 'Passes after mapping, as a,b or "none"' },
  'stop-after': { type: 'string', requiresArg: true, describe: 'The last stage to run, such as optimize or map' },
  verify: {
    type: 'string',
    requiresArg: true,
    describe: 'prove, source (also simulate the Verilog), simulate or off [default: prove]',
  },
  jobs: { type: 'string', requiresArg: true, describe: 'The most threads to use [default: one for each core]' },
} as const satisfies Record<string, Options>;

export type ReadingFlags = InferredOptionTypes<typeof readingFlags>;
export type WritingFlags = InferredOptionTypes<typeof writingFlags>;
export type FlowFlags = InferredOptionTypes<typeof flowFlags>;
export type SearchFlags = InferredOptionTypes<typeof searchFlags>;

/** The config that flags amount to, with `more` keys that the command sets itself. */
export function layerOfFlags(
  flags: ReadingFlags & Partial<FlowFlags & WritingFlags>,
  more: Record<string, unknown>,
): Layer {
  for (const name of [
    'config',
    'top',
    'input-format',
    'output-format',
    ...Object.keys(flowFlags),
  ] as (keyof typeof flags)[]) {
    if (Array.isArray(flags[name])) throw new ConfigError(`--${name} is given more than once`);
  }
  const list = (names: string | undefined): string | string[] | undefined =>
    names === 'none' ? names : names?.split(',');
  const config = {
    inputFormat: flags['input-format'],
    outputFormat: flags['output-format'],
    target: flags.target,
    k: parseValue(flags.k),
    depth: parseValue(flags.depth),
    slack: parseValue(flags.slack),
    optimize: list(flags.optimize),
    decompose: flags.decompose,
    map: flags.map,
    refine: list(flags.refine),
    stopAfter: flags['stop-after'],
    verify: flags.verify,
    jobs: parseValue(flags.jobs),
    strict: flags.strict,
    options: settingsOf(flags),
    ...more,
    plugins: [...(flags.plugin ?? []), ...((more.plugins as PluginUse[] | undefined) ?? [])],
  };
  return layerOf(config, 'command line');
}

/** JSON where the text is JSON, and otherwise the text. */
function parseValue(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return text;
  }
}

/** The formats whose files can hold several modules. */
const WITH_TOP: readonly string[] = ['verilog', 'yosys-json', 'blif'];

/** The plugins' options that the flags set. What stands before the last dot is a plugin, or an option within one. */
function settingsOf(flags: ReadingFlags): Record<string, Record<string, unknown>> {
  const owners = new Map<string, Record<string, unknown>>();
  const set = (owner: string, key: string, value: unknown): void =>
    void owners.set(owner, { ...owners.get(owner), [key]: value });
  if (flags.top !== undefined) for (const format of WITH_TOP) set(format, 'top', flags.top);
  if (flags.include?.length) set('verilog', 'includes', flags.include);
  for (const definition of flags.define ?? []) {
    const [name, value = true] = definition.split(/=(.*)/s);
    set('verilog.defines', name, value);
  }
  for (const parameter of flags.param ?? []) {
    const [name, value] = parameter.split(/=(.*)/s);
    if (value === undefined) throw new ConfigError(`--param ${parameter}: expected NAME=value`);
    set('verilog.parameters', name, parseValue(value));
  }
  for (const setting of flags.set ?? []) {
    const [, owner, key, value] = /^([^=]+)\.([^.=]+)=(.*)$/s.exec(setting) ?? [];
    if (owner === undefined) throw new ConfigError(`--set ${setting}: expected plugin.option=value`);
    set(owner, key, parseValue(value));
  }
  return Object.fromEntries(owners);
}
