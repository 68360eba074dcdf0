import { ConfigError, messageOf } from '@riffler/core';
import {
  catalogue,
  describePlugin,
  installedFile,
  installedPlugins,
  nodeEnvironment,
  type PluginDescription,
  presets,
} from '@riffler/host';
import { printable } from '@riffler/netlist';
import type { CommandModule } from 'yargs';
import { print } from '../print.ts';
import { aligned } from '../table.ts';
import { wrap, wrapParagraphs } from '../wrap.ts';

export const pluginsCommand: CommandModule<object, { name: string | undefined; json: boolean | undefined }> = {
  command: 'plugins [name]',
  describe: 'List the built-in and installed plugins, or explain one',
  builder: (yargs) =>
    yargs
      .positional('name', { type: 'string', describe: 'A built-in name, a package or a path' })
      .option('json', { type: 'boolean', describe: 'Print a list of objects as JSON' }),
  handler: async ({ name, json }) => {
    if (name !== undefined && presets.has(name)) {
      const file = installedFile(`configs/${name.split('/')[0]}.ts`);
      throw new ConfigError(`${name} is a preset, not a plugin; its config is ${file}`);
    }
    if (name !== undefined) {
      const plugin = await described(name);
      return print(json ? JSON.stringify([plugin], null, 2) : explain(plugin));
    }
    const builtIn = await Promise.all([...catalogue.keys()].map(described));
    const installed = await describeInstalled();
    return print(json ? JSON.stringify([...builtIn, ...installed], null, 2) : overview(builtIn, installed));
  },
};

async function described(name: string): Promise<PluginDescription> {
  return describePlugin(await nodeEnvironment.loadPlugin(name, { source: 'command line', key: '' }));
}

/** Each goes by the name that a config would give it. One that is broken must not hide the others. */
async function describeInstalled(): Promise<(PluginDescription & { package: string })[]> {
  const found: (PluginDescription & { package: string })[] = [];
  for (const name of installedPlugins()) {
    const short = name.replace('riffler-plugin-', '');
    await described(name).then(
      (plugin) => found.push({ ...plugin, name: catalogue.has(short) ? name : short, package: name }),
      (error: unknown) => console.error(printable(`warning: ${messageOf(error)}`)),
    );
  }
  return found;
}

function overview(builtIn: readonly PluginDescription[], installed: readonly PluginDescription[]): string {
  return [
    list(builtIn),
    ...(installed.length > 0 ? [`Installed packages:\n${list(installed)}`] : []),
    "riffler plugins <name> gives a plugin's method and options.",
  ].join('\n\n');
}

function list(plugins: readonly PluginDescription[]): string {
  const kinds = [...new Set(plugins.map(({ kind }) => kind))];
  const rows = kinds.flatMap((kind) => plugins.filter((plugin) => plugin.kind === kind));
  const heads = aligned(
    rows.map(({ kind, name }) => [kind, name]),
    () => false,
  );
  return rows.map(({ summary }, row) => wrap(summary, `${heads[row].join('  ')}  `)).join('\n');
}

function explain({ name, summary, help, stages, options }: PluginDescription): string {
  const rows = options.flatMap((option) => [
    wrap(`${option.name}: ${option.type}${option.default === undefined ? '' : ` = ${spaced(option.default)}`}`, '  '),
    wrap(option.description, '      '),
  ]);
  return [
    wrap(`${name}: ${summary}`),
    stages.length > 0 && `Stages: ${stages.join(', ')}`,
    wrapParagraphs(help),
    rows.length > 0 && `Options (--set ${name}.<option>=<value>):\n${rows.join('\n')}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** JSON with blanks at which a line can break. */
function spaced(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/\n */g, ' ')
    .replace(/(?<=\[) | (?=\])/g, '');
}
