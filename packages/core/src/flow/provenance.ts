import { nameOf, type Plan } from '../config/plan.ts';
import type { CandidateConfig, Config } from '../config/schema.ts';
import { isPlugin, type PluginUse } from '../plugin.ts';
import type { Pipeline } from './candidate.ts';
import { type Instance, tappedStages } from './instances.ts';

/** One config, as plain data, that runs the same flow whatever a later release makes of presets and defaults. */
export function resolvedConfig(
  plan: Plan,
  device: Instance,
  pipelines: readonly Pipeline[],
  extras: readonly Instance[],
): Config {
  const config: Config = {
    target: useOf(device),
    candidates: pipelines.map((pipeline) => resolvedCandidate(pipeline, extras)),
    select: plan.select.weights,
    ...(plan.stopAfter !== 'pack' && { stopAfter: plan.stopAfter }),
    // A plugin that only watches has no part in the result.
    plugins: extras.filter(({ hooks }) => tappedStages(hooks).length > 0).map(useOf),
    options: settingsOf(plan),
    verify: plan.verify,
  };
  return JSON.parse(JSON.stringify(config, plainly));
}

function resolvedCandidate({ candidate, stages }: Pipeline, extras: readonly Instance[]): CandidateConfig {
  const { name, target, depth, slack, rounds } = candidate;
  const uses = (instances: readonly Instance[]): PluginUse[] =>
    instances.filter((instance) => !extras.includes(instance)).map(useOf);
  return {
    name,
    k: target.options.k as number | undefined,
    optimize: uses(stages.optimize),
    decompose: uses(stages.decompose)[0] ?? 'none',
    map: uses(stages.map)[0] ?? 'none',
    refine: uses(stages.refine),
    depth,
    slack: slack ?? (depth === undefined ? 0 : undefined),
    rounds,
  };
}

function useOf({ mention, options }: Instance): PluginUse {
  return [nameOf(mention), options as Record<string, unknown>];
}

/** They also reach readers, writers, and the plugins that others run. */
function settingsOf({ settings }: Plan): Config['options'] {
  const merged = new Map<string, Record<string, unknown>>();
  for (const { plugin, options } of settings) merged.set(plugin, { ...merged.get(plugin), ...options });
  return Object.fromEntries(merged);
}

/** Options may hold what JSON cannot. */
function plainly(_key: string, value: unknown): unknown {
  if (isPlugin(value)) return value.name;
  return typeof value === 'function' || typeof value === 'bigint' ? String(value) : value;
}
