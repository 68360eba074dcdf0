import { DesignError, RifflerError } from '@riffler/netlist';
import { parseOptions } from '../config/options.ts';
import type { Mention, Setting } from '../config/plan.ts';
import { configError } from '../config/validate.ts';
import { ContractError, messageOf } from '../errors.ts';
import { createHooks, type Hooks, type Stage } from '../hooks.ts';
import type { Plugin } from '../plugin.ts';
import type { Environment } from './environment.ts';

/** A plugin applied with the options of one mention. */
export interface Instance {
  readonly plugin: Plugin;
  readonly hooks: Hooks;
  readonly mention: Mention;
  /** As the plugin was given them, with their defaults. */
  readonly options: unknown;
}

const STAGES = [
  'target',
  'input',
  'legalize',
  'optimize',
  'decompose',
  'map',
  'refine',
  'pack',
  'verify',
  'output',
] as const;

export function tappedStages(hooks: Hooks): (Stage | 'target')[] {
  return STAGES.filter((stage) => hooks[stage].taps.length > 0);
}

/** Whether the plugin watches the flow. It then has to stay in the thread where the events arrive. */
export function observes({ hooks }: Instance): boolean {
  return [hooks.stageStart, hooks.stageEnd, hooks.progress, hooks.warning, hooks.done].some(
    ({ taps }) => taps.length > 0,
  );
}

/** A user's error as it is; anything else as the plugin's fault. */
export function blame(plugin: Plugin, during: string, error: unknown): RifflerError {
  if (RifflerError.is(error)) return error;
  if (error instanceof RangeError && /^WebAssembly.*allocate (Wasm )?memory/.test(error.message)) {
    const advice = 'if ulimit -v limits the address space, start Node with --disable-wasm-trap-handler';
    return new DesignError(`${plugin.name} cannot have the memory that it needs; ${advice}`);
  }
  return new ContractError(plugin.name, `failed in ${during}: ${messageOf(error)}`, { cause: error });
}

export async function instantiate(
  mention: Mention,
  settings: readonly Setting[],
  environment: Environment,
): Promise<Instance> {
  const plugin =
    typeof mention.plugin === 'string' ? await environment.loadPlugin(mention.plugin, mention.origin) : mention.plugin;
  const options = parseOptions(plugin, mention, settings);
  const hooks = createHooks();
  try {
    plugin.apply(hooks, options);
  } catch (error) {
    throw blame(plugin, 'apply', error);
  }
  return { plugin, hooks, mention, options };
}

/** Refuses a plugin that is named for a stage which it does not tap. */
export function requireTap(instance: Instance, stage: Stage | 'target'): Instance {
  const { plugin, hooks, mention } = instance;
  if (hooks[stage].taps.length > 0) return instance;
  const tapped = tappedStages(hooks);
  const instead = tapped.length > 0 ? `; it taps ${tapped.join(', ')}` : '; list it under plugins';
  throw configError(mention.origin, `plugin ${plugin.name} does not tap ${stage}${instead}`);
}
