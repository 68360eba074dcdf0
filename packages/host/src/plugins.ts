import { existsSync, readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { configError, isPlugin, messageOf, type Origin, type Plugin } from '@riffler/core';
import { builtIn, unknownPlugin } from './built-in.ts';
import { catalogue } from './catalogue.ts';
import { type ImportModule, resolveUserModule } from './modules.ts';

function isPath(name: string): boolean {
  return name.startsWith('.') || isAbsolute(name) || (/\.[cm]?[jt]s$/.test(name) && !name.startsWith('@'));
}

/** The file of a plugin that is named by its path, or as the package `riffler-plugin-<name>` or `<name>`. */
export async function pluginFile(name: string, origin: Origin): Promise<string> {
  const directory = resolve(origin.directory ?? '.');
  const file = isPath(name)
    ? await resolveUserModule(resolve(directory, name), directory)
    : ((await resolveUserModule(name.replace(/^(@[^/]+\/)?/, '$1riffler-plugin-'), directory)) ??
      (await resolveUserModule(name, directory)));
  if (!file) throw isPath(name) ? configError(origin, `there is no plugin file ${name}`) : unknownPlugin(name, origin);
  return file;
}

/** Finds a plugin by built-in name, or else by its file. */
export async function findPlugin(name: string, origin: Origin, importModule: ImportModule): Promise<Plugin> {
  if (catalogue.has(name)) return builtIn.loadPlugin(name, origin);
  const file = await pluginFile(name, origin);
  const exported = await importModule(file).catch((error: unknown) => {
    const [cause] = messageOf(error).split('\n');
    throw Object.assign(configError(origin, `plugin ${name} does not load: ${cause.trim()}`), { cause: error });
  });
  if (isPlugin(exported)) return exported;
  throw configError(origin, `${name} is not a plugin; its default export must be made with definePlugin`);
}

/** The packages called `riffler-plugin-<name>` or `@scope/riffler-plugin-<name>` that can be imported from here. */
export function installedPlugins(): string[] {
  const within = (folder: string): string[] => (existsSync(folder) ? readdirSync(folder) : []);
  const names: string[] = [];
  for (let home = resolve('.'), below = ''; home !== below; below = home, home = dirname(home)) {
    const modules = join(home, 'node_modules');
    for (const name of within(modules)) {
      names.push(...(name.startsWith('@') ? within(join(modules, name)).map((inner) => `${name}/${inner}`) : [name]));
    }
  }
  return [...new Set(names.filter((name) => /^(@[^/]+\/)?riffler-plugin-/.test(name)))].sort();
}
