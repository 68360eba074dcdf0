import type { Plan } from '@riffler/core';
import { loadConfig, planWithPreset } from '@riffler/host';
import { type FlowFlags, layerOfFlags, type ReadingFlags, type WritingFlags } from './flags.ts';

/** The preset, the config file and the flags, merged. `more` holds the keys that the command sets itself. */
export async function planOfFlags(
  flags: ReadingFlags & Partial<FlowFlags & WritingFlags>,
  more: Record<string, unknown>,
): Promise<Plan> {
  const configs = await loadConfig(flags.config);
  // As with a compiler, -I adds to the folders that are searched already.
  const searched = configs.map(({ config }) => config.options?.verilog?.includes).findLast(Boolean) ?? [];
  const include = flags.include?.length ? [...flags.include, ...([searched].flat() as string[])] : undefined;
  return planWithPreset([...configs, layerOfFlags({ ...flags, include }, more)], flags.preset);
}
