import { ConfigError } from '@riffler/core';
import {
  catalogue,
  describePlugin,
  installedFile,
  nodeEnvironment,
  type PluginDescription,
  presets,
} from '@riffler/host';
import type { CommandModule } from 'yargs';
import { formatTable } from '../table.ts';

export const pluginsCommand: CommandModule<object, { name: string | undefined; json: boolean | undefined }> = {
  command: 'plugins [name]',
  describe: 'List the built-in plugins, or explain one',
  builder: (yargs) =>
    yargs
      .positional('name', { type: 'string', describe: 'A built-in name, a package or a path' })
      .option('json', { type: 'boolean', describe: 'Print a list of objects as JSON' }),
  handler: async ({ name, json }) => {
    if (name !== undefined && presets.has(name)) {
      const file = installedFile(`configs/${name.split('/')[0]}.ts`);
      throw new ConfigError(`${name} is a preset, not a plugin; its config is ${file}`);
    }
    const names = name === undefined ? [...catalogue.keys()] : [name];
    const origin = { source: 'command line', key: '' };
    const plugins = await Promise.all(
      names.map(async (each) => describePlugin(await nodeEnvironment.loadPlugin(each, origin))),
    );
    if (json) console.log(JSON.stringify(plugins, null, 2));
    else console.log(name === undefined ? list(plugins) : explain(plugins[0]));
  },
};

function list(plugins: readonly PluginDescription[]): string {
  const kinds = [...new Set(plugins.map(({ kind }) => kind))];
  const rows = kinds.flatMap((kind) => plugins.filter((plugin) => plugin.kind === kind));
  const table = formatTable(rows.map(({ kind, name, summary }) => [kind, name, summary]));
  return `${table}\n\nriffler plugins <name> gives a plugin's method and options.`;
}

function explain({ name, summary, help, stages, options }: PluginDescription): string {
  const rows = options.map((option) => [
    `${option.name}: ${option.type}${option.default === undefined ? '' : ` = ${JSON.stringify(option.default)}`}`,
    option.description,
  ]);
  return [
    `${name}: ${summary}`,
    stages.length > 0 && `Stages: ${stages.join(', ')}`,
    help,
    rows.length > 0 &&
      `Options (--set ${name}.<option>=<value>):\n${rows.map(([head, text]) => `  ${head}\n      ${text}`).join('\n')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
