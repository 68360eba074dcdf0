import { loadPipeline, loadTarget, runPipeline } from './candidate.ts';
import { areProved } from './early-proof.ts';
import type { Environment } from './environment.ts';
import { runJob } from './job-runs.ts';
import { runPart } from './part-runs.ts';
import { Runner } from './runner.ts';
import { seal } from './seal.ts';
import { endingOf } from './sharing.ts';
import type { Batch, Ending, Forward, Task } from './tasks.ts';

/** Does a task that another thread has offered, loading its plugins again by name or path. */
export function runTask(
  { plan, design }: Batch,
  task: Task,
  environment: Environment,
  forward: Forward,
): Promise<Ending> {
  return endingOf<unknown>(new Runner(plan, environment, forward), async (runner) => {
    if ('candidate' in task) {
      const extras = await Promise.all(task.extras.map((mention) => runner.instance(mention)));
      return runPipeline(runner, await loadPipeline(runner, task.candidate, extras), seal(design));
    }
    const device = await loadTarget(runner, task.device);
    if ('proofOf' in task) return areProved(runner, { ...device, bounds: {} }, task.proofOf);
    const conditions = { ...device, bounds: task.bounds };
    if ('job' in task) return runJob(runner, await runner.instance(task.plugin), task, conditions);
    if (task.part) return runPart(runner, task, task.part, conditions);
    return runner.sequence(task.during, task.sequence, seal(design), conditions);
  });
}
