import { ConfigError, layerOf, type Plan } from '@riffler/core';
import { loadConfig, planWithPreset } from '@riffler/host';
import { type FlowFlags, layerOfFlags, type ReadingFlags, type WritingFlags } from './flags.ts';
import { readText } from './read-text.ts';

/** The preset, the config file and the flags, merged. `more` holds the keys that the command sets itself. */
export async function planOfFlags(
  flags: ReadingFlags & Partial<FlowFlags & WritingFlags>,
  more: Record<string, unknown>,
): Promise<Plan> {
  const configs = await loadConfig(flags.config);
  // As with a compiler, -I adds to the folders that are searched already.
  const searched = configs.map(({ config }) => config.options?.verilog?.includes).findLast(Boolean) ?? [];
  const include = flags.include?.length ? [...flags.include, ...([searched].flat() as string[])] : undefined;
  const layers = [...configs, layerOfFlags({ ...flags, include }, more)];
  const path = flags['lut-library'];
  if (path === undefined) return planWithPreset(layers, flags.preset);
  const library = (await import('@riffler/formats')).readLutLibrary(await readText(path), path);
  const plan = planWithPreset([...layers, layerOf({ options: { lut: { library } } }, '--lut-library')], flags.preset);
  if (plan.target.plugin !== 'lut')
    throw new ConfigError('--lut-library describes the target lut; leave it out for another');
  return plan;
}
