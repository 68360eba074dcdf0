import { z } from 'zod';
import type { Plugin } from '../plugin.ts';
import { isBare } from './bare.ts';
import type { Mention, Setting } from './plan.ts';
import { validate } from './validate.ts';

type Options = Readonly<Record<string, unknown>>;

/** The options that a setting leads through on its way into a plugin, or `undefined` if it is for another plugin. */
export function pathInto(setting: Setting, plugin: Plugin, mention: Mention): string[] | undefined {
  const names = [plugin.name, mention.plugin].filter((name) => typeof name === 'string');
  if (names.includes(setting.plugin)) return [];
  const owner = names.find((name) => setting.plugin.startsWith(`${name}.`));
  const path = owner === undefined ? undefined : setting.plugin.slice(owner.length + 1).split('.');
  // A plugin's own name may have dots, so only the name of a real option makes a path.
  return path && plugin.options instanceof z.ZodObject && Object.hasOwn(plugin.options.shape, path[0])
    ? path
    : undefined;
}

/** The options of a mention under the settings, checked and with their defaults. */
export function parseOptions(plugin: Plugin, mention: Mention, settings: readonly Setting[]): unknown {
  const own = settings.flatMap((setting) => {
    const path = pathInto(setting, plugin, mention);
    return path ? [{ ...setting, path }] : [];
  });
  // The sort is stable, so within a layer `options` overrides the mention.
  const givers = [{ ...mention, path: [] }, ...own].sort((a, b) => a.level - b.level || a.path.length - b.path.length);
  const options = givers.reduce<Options>((below, giver) => merged(below, giver.path, giver.options), {});
  const schema = plugin.options ?? z.strictObject({});
  const parsed = schema.safeParse(options, { jitless: true });
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  const [key] = issues
    .flatMap((issue) => (issue.code === 'unrecognized_keys' ? [...issue.path, ...issue.keys] : []))
    .concat(issues[0].path);
  const { origin } =
    givers.findLast(({ path, options: given }) => key !== undefined && (path[0] === key || key in given)) ?? mention;
  return validate(schema, options, origin, `${plugin.name} option`);
}

function merged(below: unknown, [key, ...rest]: readonly string[], options: Options): Options {
  const kept = isBare(below) && !Array.isArray(below) ? below : {};
  return { ...kept, ...(key === undefined ? options : { [key]: merged(kept[key], rest, options) }) };
}
