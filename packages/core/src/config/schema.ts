import { z } from 'zod';
import { type Bounds, DESIGN_STAGES, type DesignStage } from '../hooks.ts';
import { isPlugin, type PluginUse } from '../plugin.ts';

/** The settings that each candidate may override. */
export interface StageConfig extends Bounds {
  /** The LUT size: short for the target's option `k`. */
  readonly k?: number;
  readonly optimize?: readonly PluginUse[] | string;
  readonly decompose?: PluginUse;
  readonly map?: PluginUse;
  readonly refine?: readonly PluginUse[] | string;
  /** How often to run from `optimize` on, each time on the last result. The best is kept. */
  readonly rounds?: number;
}

/** One of several flows to choose from. It overrides the stages of its config. */
export interface CandidateConfig extends StageConfig {
  readonly name?: string;
  /** Try this candidate only on these targets. */
  readonly targets?: readonly string[];
}

/** What a config file holds. `docs/config.md` explains each key. */
export interface Config extends StageConfig {
  readonly $schema?: string;
  /** A preset, or the path of another config file. */
  readonly extends?: string;
  readonly input?: string | readonly string[];
  readonly output?: string | readonly string[];
  /** The format of the inputs, as an extension such as `blif`, where their names do not tell it. */
  readonly inputFormat?: string;
  /** The format of the output `-`, which is standard output. If there is none, the format of every output. */
  readonly outputFormat?: string;
  readonly target?: PluginUse;
  /** Each is a flow of its own. The selector keeps the cheapest result. */
  readonly candidates?: readonly CandidateConfig[];
  /** The selector's weight for each figure. */
  readonly select?: Readonly<Record<string, number>>;
  /** The last stage to run. The design is proved and written as that stage leaves it. */
  readonly stopAfter?: DesignStage;
  /** Observers and extra formats. */
  readonly plugins?: readonly PluginUse[];
  /** Options by plugin name. They hold wherever that plugin runs. */
  readonly options?: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
  readonly verify?: 'prove' | 'source' | 'simulate' | 'off';
  /** Makes warnings errors. */
  readonly strict?: boolean;
  /** The most threads to use. The result does not depend on it. */
  readonly jobs?: number;
}

/** Returns its argument; it exists to type a config file. */
export function defineConfig(config: Config): Config {
  return config;
}

function isOptions(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlugin(value);
}

function isPluginUse(value: unknown): value is PluginUse {
  const isReference = (item: unknown): boolean => (typeof item === 'string' && item !== '') || isPlugin(item);
  if (!Array.isArray(value)) return isReference(value);
  return value.length <= 2 && isReference(value[0]) && (value[1] === undefined || isOptions(value[1]));
}

export const pluginUseSchema: z.ZodType<PluginUse> = z.custom<PluginUse>(
  isPluginUse,
  'expected a plugin name, or [name, { options }]',
);
const uses = z.custom<readonly PluginUse[] | string>(
  (value) => (typeof value === 'string' && !value.includes(',')) || (Array.isArray(value) && value.every(isPluginUse)),
  'expected "none" or a list of plugins, such as [a, b] or [[a, { option: value }], b]',
);
const paths = z.union([z.string().min(1), z.array(z.string().min(1))], 'expected a path or a list of paths');

const stages = {
  k: z.int().optional(),
  depth: z.union([z.int().min(0), z.literal('any')], 'expected a number of levels, or "any"').optional(),
  slack: z.int().min(0).optional(),
  optimize: uses.optional(),
  decompose: pluginUseSchema.optional(),
  map: pluginUseSchema.optional(),
  refine: uses.optional(),
  rounds: z.int().min(1).optional(),
};

export const configSchema: z.ZodType<Config> = z.strictObject({
  $schema: z.string().optional(),
  extends: z.string().optional(),
  input: paths.optional(),
  output: paths.optional(),
  inputFormat: z.string().min(1).optional(),
  outputFormat: z.string().min(1).optional(),
  target: pluginUseSchema.optional(),
  ...stages,
  candidates: z
    .array(z.strictObject({ name: z.string().optional(), targets: z.array(z.string()).optional(), ...stages }))
    .optional(),
  select: z.record(z.string(), z.number().min(0)).optional(),
  stopAfter: z.enum(DESIGN_STAGES).optional(),
  plugins: z.array(pluginUseSchema).optional(),
  options: z.record(z.string(), z.record(z.string(), z.unknown())).optional(),
  verify: z.enum(['prove', 'source', 'simulate', 'off']).optional(),
  strict: z.boolean().optional(),
  jobs: z.int().min(1).optional(),
});
