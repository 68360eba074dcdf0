import { existsSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve } from 'node:path';
import {
  bytesOf,
  ConfigError,
  configError,
  decodeText,
  type Layer,
  layerOf,
  messageOf,
  STANDARD_STREAM,
  type Warning,
} from '@riffler/core';
import { RifflerError } from '@riffler/netlist';
import type { CosmiconfigResult, Loader, Options, PublicExplorer } from 'cosmiconfig';
import { describeFailure, readFile } from './files.ts';
import type { ImportModule } from './modules.ts';
import { presets } from './presets.ts';

/** The files that are taken for a project's config, the first that exists. After them comes `package.json`. */
export const CONFIG_FILES: readonly string[] = [
  ...['ts', 'js', 'mjs', 'json', 'yaml', 'yml'].map((extension) => `riffler.config.${extension}`),
  '.rifflerrc',
];

interface ExplorerModule {
  readonly Explorer: new (options: Partial<Options> & { moduleName: string }) => PublicExplorer;
}

async function explorer(importModule: ImportModule): Promise<PublicExplorer> {
  // `cosmiconfig()` first parses package.json for settings of its own, and fails on one that has a byte-order mark.
  const [{ Explorer }, { defaultLoaders }] = await Promise.all([
    import('cosmiconfig/dist/Explorer.js') as Promise<object> as Promise<ExplorerModule>,
    import('cosmiconfig'),
  ]);
  const parse = async (path: string, utf8: string): Promise<unknown> => {
    const text = await textOf(path, utf8);
    const unpacked = path.replace(/\.gz$/i, '');
    const extension = extname(unpacked).toLowerCase();
    if (extension === '.json') return parseJson(path, text);
    if (!/^\.[cm]?[jt]s$/.test(extension)) return (await import('./yaml.ts')).parseYaml(text);
    return importModule(unpacked, text === utf8 && path.endsWith(extension) ? undefined : text);
  };
  const loader: Loader = (path, utf8) => blamingFile(path, () => parse(path, utf8));
  const extensions = [...Object.keys(defaultLoaders), 'default'];
  return new Explorer({
    moduleName: 'riffler',
    ignoreEmptySearchPlaces: true,
    transform: (result) => result,
    searchPlaces: [...CONFIG_FILES, 'package.json'],
    searchStrategy: 'project',
    loaders: Object.fromEntries(extensions.map((extension) => [extension, loader])),
    cache: false,
  });
}

function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [cause, position] = messageOf(error).split(/(?: in JSON)? at position (\d+).*/s);
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    const location = { file: relative('.', path), line, text: line ? text.split('\n')[line - 1] : undefined };
    throw new ConfigError(`the config does not load: ${cause}`, location);
  }
}

/** cosmiconfig has read the file as UTF-8. Only if that spoilt it is it read again, which a pipe would not allow. */
async function textOf(path: string, utf8: string): Promise<string> {
  return decodeText(await bytesOf(utf8.includes('\ufffd') ? await readFile(path) : { path, contents: utf8 }));
}

async function blamingFile<Value>(path: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    if (RifflerError.is(error)) throw error.exitCode === 1 ? new ConfigError(error.message) : error;
    const cause = describeFailure(error) ?? messageOf(error);
    throw new ConfigError(`the config does not load: ${cause}`, { file: relative('.', path) || '.' });
  }
}

/**
 * The layers of the config at `path`, or of the one found from the working directory: each file that it extends, then
 * the file itself. Their input and output paths are made relative to the working directory.
 */
export async function configLayers(path: string | undefined, importModule: ImportModule): Promise<Layer[]> {
  const configs = await explorer(importModule);
  const load = (file: string): Promise<CosmiconfigResult> => blamingFile(file, () => configs.load(file));
  const layers: Layer[] = [];
  let found = path === undefined ? await blamingFile('.', () => configs.search()) : await load(path);
  while (found) {
    const layer = rebased(layerOf(found.config ?? {}, relative('.', found.filepath), dirname(found.filepath)));
    if (layers.some(({ source }) => source === layer.source)) {
      throw configError({ source: layers[0].source, key: 'extends' }, `${layer.source} extends itself`);
    }
    layers.unshift(layer);
    const parent = layer.config.extends;
    found = parent !== undefined && isConfigPath(parent) ? await load(resolve(dirname(found.filepath), parent)) : null;
  }
  const top = layers.at(-1);
  return top && path === undefined ? layers.with(-1, { ...top, warnings: rivalsOf(top, layers) }) : layers;
}

/** Other configs in the folder of the one that was found, which the user may take for the one in force. */
function rivalsOf({ source }: Layer, used: readonly Layer[]): Warning[] {
  const others = CONFIG_FILES.map((name) => join(dirname(source), name)).filter(
    (path) => existsSync(path) && !used.some((layer) => layer.source === path),
  );
  const message = `this config is used, and not ${others.join(' or ')} beside it; remove one, or name one with -c`;
  return others.length > 0 ? [{ plugin: 'riffler', message, location: { file: source } }] : [];
}

/** Any name with a dot or a slash is a path, except for that of a preset such as `papers/flowmap`. */
export function isConfigPath(name: string): boolean {
  return /[./\\]/.test(name) && !presets.has(name);
}

function rebased(layer: Layer): Layer {
  const rebase = (paths: string | readonly string[] | undefined): string[] | undefined =>
    paths === undefined
      ? undefined
      : [paths]
          .flat()
          .map((path) => (isAbsolute(path) || path === STANDARD_STREAM ? path : join(dirname(layer.source), path)));
  return {
    ...layer,
    config: { ...layer.config, input: rebase(layer.config.input), output: rebase(layer.config.output) },
  };
}
