// The JSON Schema that editors use for configs. It is in draft 7, which all of them know.
import { type CandidateConfig, type Config, configSchema, z } from '@riffler/core';
import { catalogue } from './catalogue.ts';
import { describePlugin, optionsSchema, type PluginDescription } from './describe.ts';
import { presets } from './presets.ts';

type Schema = z.core.JSONSchema.JSONSchema;

const DESCRIPTIONS: Readonly<Record<keyof (Config & CandidateConfig), string>> = {
  $schema: 'This schema, for an editor',
  extends: 'A preset, or the path of another config',
  input: 'The design: a file, or several for Verilog',
  output: 'Files to write. The extension picks the format',
  inputFormat: 'The format of the input, as an extension, where its name does not tell it',
  outputFormat: 'The format of the output "-", or else of every output',
  target: 'The device family',
  k: 'The LUT size',
  depth: 'The most levels, or "any"',
  slack: 'Levels allowed over the optimum',
  optimize: 'Passes before mapping, or "none"',
  decompose: 'What makes the subject graph',
  map: 'The LUT mapper',
  refine: 'Passes after mapping, or "none"',
  rounds: 'How often to run from optimize on, each time on the last result',
  candidates: 'Flows to choose from. The selector keeps the cheapest result',
  name: 'What the report calls this candidate',
  targets: 'Try this candidate only on these targets',
  select: "The selector's weight for each figure",
  stopAfter: 'The last stage to run',
  plugins: 'Observers, formats, verifiers, a packer, or further passes',
  options: 'Options by plugin name. They hold wherever that plugin runs',
  verify: 'How the result is checked against the source',
  strict: 'Makes warnings errors',
  jobs: 'The most threads. The result does not depend on it',
};

const reference = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

/** The keys come from the core's own schema, and the plugins with their options from the catalogue. */
export async function configJsonSchema(): Promise<Schema> {
  const plugins = await Promise.all([...catalogue.values()].map(async ({ load }) => (await load()).default));
  const described = plugins.map(describePlugin);
  const namesFor = (stage: string): Schema => pluginNames(described.filter((plugin) => mayServe(plugin, stage)));
  const one = (names: Schema): Schema => ({
    anyOf: [names, { type: 'array', items: [names], allOf: [reference('withOptions')] }],
  });
  const several = (stage: string): Schema => ({
    anyOf: [{ const: 'none' }, namesFor(stage), { type: 'array', items: one(namesFor(stage)) }],
  });
  const optionsOf = (name: string): Schema => reference(`options-${name}`);
  const refined: Readonly<Record<string, Schema>> = {
    extends: { anyOf: [{ enum: [...presets.keys()] }, { type: 'string', pattern: '[./\\\\]' }] },
    target: one(namesFor('target')),
    optimize: several('optimize'),
    decompose: one(namesFor('decompose')),
    map: one(namesFor('map')),
    refine: several('refine'),
    plugins: { type: 'array', items: one(pluginNames(described)) },
    options: {
      type: 'object',
      properties: Object.fromEntries(plugins.map(({ name }) => [name, optionsOf(name)])),
      additionalProperties: { type: 'object' },
    },
  };

  const schema = z.toJSONSchema(configSchema, { target: 'draft-7', io: 'input', unrepresentable: 'any' });
  const config = schema.properties as Record<string, Schema>;
  const candidate = (config.candidates.items as Schema).properties as Record<string, Schema>;
  for (const keys of [config, candidate]) {
    for (const [key, value] of Object.entries(keys)) {
      keys[key] = { description: DESCRIPTIONS[key as keyof Config], ...(refined[key] ?? value) };
    }
  }
  const withOptions: Schema = {
    type: 'array',
    minItems: 1,
    maxItems: 2,
    items: [true, { type: 'object' }],
    allOf: plugins.map(({ name }) => ({
      if: { not: { items: [{ const: name }] } },
      else: { items: [true, optionsOf(name)] },
    })),
  };
  const options = plugins.map((plugin) => {
    // No option is required in any one place, because `options` and `--set` can supply it.
    const { $schema, required, ...rest } = optionsSchema(plugin, 'draft-7');
    // What a recursive schema refers to moves along with it.
    const moved = JSON.stringify(rest).replaceAll('"$ref":"#', `"$ref":"${optionsOf(plugin.name).$ref}`);
    return [`options-${plugin.name}`, { description: plugin.summary, ...JSON.parse(moved) }];
  });
  return { title: 'riffler config', ...schema, definitions: { withOptions, ...Object.fromEntries(options) } };
}

/** A plugin with a required option has no known stages, so it is offered for both kinds of list. */
function mayServe({ kind, stages }: PluginDescription, stage: string): boolean {
  if (kind === stage || stages.includes(stage)) return true;
  return stages.length === 0 && kind === 'map' && ['optimize', 'refine'].includes(stage);
}

/** Built-in names are offered. Any other may be a package or a path. */
function pluginNames(plugins: readonly PluginDescription[]): Schema {
  const builtIn = { enum: plugins.map(({ name }) => name), enumDescriptions: plugins.map(({ summary }) => summary) };
  return { type: 'string', anyOf: [builtIn, { minLength: 1 }] };
}
