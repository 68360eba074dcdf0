import { ContractError } from '../errors.ts';
import type { Instance } from './instances.ts';
import type { Conditions, Runner } from './runner.ts';
import type { JobTask } from './tasks.ts';

/** Calls a plugin's tap on `job`. As with a part, observers hear nothing of it. */
export async function runJob(
  runner: Runner,
  instance: Instance,
  { during, job }: JobTask,
  conditions: Conditions,
): Promise<unknown> {
  const { plugin, hooks } = instance;
  if (hooks.job.taps.length === 0) throw new ContractError(plugin.name, 'called runJobs, but does not tap job');
  const quiet = runner.fork(() => undefined);
  const { value } = await quiet.call(during, instance, conditions, (context) => hooks.job.promise(job, context));
  for (const warning of quiet.warnings) runner.warn(warning);
  return value;
}
