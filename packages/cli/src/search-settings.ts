import { resolve } from 'node:path';
import { ConfigError, type Plan } from '@riffler/core';
import type { SearchFlags } from './flags.ts';

const OPTIONS = { effort: 'effort', seed: 'seed', 'time-limit': 'seconds', checkpoint: 'checkpoint' } as const;
const NAMES = Object.keys(OPTIONS) as (keyof SearchFlags)[];

/** The flags as arguments of `--set`. */
export function searchSettings(flags: SearchFlags): string[] {
  return NAMES.flatMap((name) => {
    const value = flags[name];
    if (Array.isArray(value)) throw new ConfigError(`--${name} is given more than once`);
    if (value === undefined) return [];
    return [`search.${OPTIONS[name]}=${name === 'checkpoint' ? JSON.stringify(resolve(value)) : value}`];
  });
}

/** A flag that has no effect would mislead. */
export function requireSearch(flags: SearchFlags, { candidates }: Plan): void {
  const given = NAMES.find((name) => flags[name] !== undefined);
  const searches = candidates.some(({ map, refine }) =>
    [map, ...refine].some((mention) => mention?.plugin === 'search'),
  );
  if (given && !searches)
    throw new ConfigError(`--${given} is for a search, and this flow has none; add --preset search`);
}
