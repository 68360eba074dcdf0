// A digest stands for all that a job's figures depend on, and for no path: shards may run in different folders.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isPlugin, type Plan } from '@riffler/core';
import { catalogue, installedFile, pluginFile, resolveUserModule } from '@riffler/host';
import manifest from '../../../../package.json' with { type: 'json' };

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"]+)['"]/g;

/** A digest is the start of a SHA-256. */
export const DIGEST_LENGTH: number = 24;

function sha256Of(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}

/** Empty for a file that cannot be read; the job that needs it says why. */
export function sha256OfFile(path: string): string {
  try {
    return sha256Of(readFileSync(path));
  } catch {
    return '';
  }
}

export function digestOf(contents: string | Uint8Array): string {
  return sha256Of(contents).slice(0, DIGEST_LENGTH);
}

export function digestOfFile(path: string): string {
  return sha256OfFile(path).slice(0, DIGEST_LENGTH);
}

/** Covers this build of riffler, the settings, and the user's configs and plugins with the local files they import. */
export async function digestOfPlan(plan: Plan): Promise<string> {
  const stages = plan.candidates.flatMap((it) => [it.target, ...it.optimize, it.decompose, it.map, ...it.refine]);
  const files = new Set(plan.configFiles);
  for (const { plugin, origin } of [...stages, ...plan.plugins]) {
    if (typeof plugin === 'string' && !catalogue.has(plugin)) files.add(await pluginFile(plugin, origin));
  }
  // The loop also visits the files that it adds.
  for (const file of files) {
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
      const imported = await resolveUserModule(specifier, dirname(resolve(file)));
      if (imported) files.add(imported);
    }
  }
  const settings = JSON.stringify({ ...plan, configFiles: undefined }, (key, value) => {
    if (key === 'origin') return undefined;
    // A plugin given as an object is known by the file that defines it.
    if (isPlugin(value)) return value.name;
    return typeof value === 'function' || typeof value === 'bigint' ? String(value) : value;
  });
  const build = digestOfFile(installedFile('dist/.bundle-stamp') ?? '');
  return digestOf([manifest.version, build, settings, ...[...files].map(digestOfFile)].join('\n'));
}
