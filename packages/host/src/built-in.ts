import { configError, type Environment, type Origin, type Plugin, suggest } from '@riffler/core';
import manifest from '../../../package.json' with { type: 'json' };
import { catalogue } from './catalogue.ts';

const pluginNames: readonly string[] = [...catalogue.keys()];

export function unknownPlugin(name: string, origin: Origin): Error {
  const ofKind = pluginNames.filter((other) => catalogue.get(other)?.kind === origin.stage);
  if (origin.stage === 'target') {
    const near = suggest(name, ofKind);
    const [guess, list] = [near.endsWith('?') ? `; ${near}` : '.', `The targets are ${ofKind.join(', ')}`];
    return configError(origin, `unknown target "${name}"${guess} ${list}. A part is the target's option part`);
  }
  return configError(origin, `unknown plugin "${name}"; ${suggest(name, ofKind.length > 0 ? ofKind : pluginNames)}`);
}

async function loadPlugin(name: string, origin: Origin): Promise<Plugin> {
  const entry = catalogue.get(name);
  if (!entry) throw unknownPlugin(name, origin);
  return (await entry.load()).default;
}

async function sha256(contents: string | Uint8Array): Promise<string | undefined> {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : new Uint8Array(contents);
  // A page that is not served securely has no `subtle`.
  const digest = await globalThis.crypto?.subtle?.digest('SHA-256', bytes);
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The part of an environment that needs no file system. */
export const builtIn: Omit<Environment, 'readFile'> = {
  loadPlugin,
  pluginNames,
  targetNames: pluginNames.filter((name) => catalogue.get(name)?.kind === 'target'),
  formats: new Map(
    [...catalogue].flatMap(([name, { extensions }]) => extensions.map((extension) => [extension, name])),
  ),
  verifier: 'equivalence',
  trace: async (...given) => (await import('@riffler/tracing')).trace(...given),
  sha256,
  version: manifest.version,
};
