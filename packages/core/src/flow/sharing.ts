import { type Design, toAig } from '@riffler/netlist';
import { isBare } from '../config/bare.ts';
import type { Plan } from '../config/plan.ts';
import type { Runner } from './runner.ts';
import type { Ending, Forward, Task } from './tasks.ts';

/**
 * A thread takes about 100 ms to start and then runs cold code. It is worth that from this many ANDs times plugin
 * runs, not counting the longest job.
 */
const LEAST_SHARED_WORK = 20_000;

/** One of several independent pieces of work on a design. */
export interface Job<Value> {
  /** How many plugin runs it takes. */
  readonly runs: number;
  /** The same work for another thread, if its plugins allow that. */
  readonly task: Task | undefined;
  run(runner: Runner): Promise<Value>;
}

/** Does the jobs, on several threads where that pays. Values, warnings and the error are those of doing them in order. */
export async function runJobs<Value>(runner: Runner, design: Design, jobs: readonly Job<Value>[]): Promise<Value[]> {
  const values: Value[] = [];
  const endings = await share(runner, design, jobs);
  for (const [index, job] of jobs.entries()) {
    const ending = await endings?.(index);
    for (const warning of ending?.warnings ?? []) runner.warn(warning);
    if (ending && 'error' in ending) throw ending.error;
    values.push(ending ? ending.value : await job.run(runner));
  }
  return values;
}

export async function endingOf<Value>(runner: Runner, run: Job<Value>['run']): Promise<Ending<Value>> {
  const { warnings } = runner;
  return run(runner).then(
    (value) => ({ warnings, value }),
    (error: unknown) => ({ warnings, error }),
  );
}

/** Offers the jobs to other threads and does all that they leave. Gives a way to wait for each job's ending. */
async function share<Value>(
  runner: Runner,
  design: Design,
  jobs: readonly Job<Value>[],
): Promise<((index: number) => Promise<Ending<Value> | undefined>) | undefined> {
  const { threads } = runner.environment;
  if (!threads || runner.plan.jobs === 1 || !isWorthSharing(design, jobs)) return undefined;
  const plan: Plan = { ...runner.plan, candidates: [], plugins: [] };
  const tasks = jobs.map(({ task }) => (isPlain({ ...task, part: undefined }) ? task : undefined));
  if (!isPlain(plan) || !tasks.some(Boolean)) return undefined;

  const observerErrors: unknown[] = [];
  const forward: Forward = (name, event) => runner.emit(name, event);
  const offer = await threads.offer({ plan, design, tasks }, (name, event) => {
    try {
      forward(name, event);
    } catch (error) {
      observerErrors.push(error);
    }
  });
  if (!offer) return undefined;

  const own: Ending<Value>[] = [];
  let firstFailure = jobs.length;
  // What no other thread can do comes first, which leaves them the rest.
  for (const index of [...jobs.keys()].sort((a, b) => Number(Boolean(tasks[a])) - Number(Boolean(tasks[b])))) {
    if ((tasks[index] && !offer.claim(index)) || index > firstFailure) continue;
    own[index] = await endingOf(runner.fork(forward), jobs[index].run);
    if ('error' in own[index]) firstFailure = index;
  }
  return async (index) => {
    const ending = own[index] ?? (await offer.ending(index));
    if (observerErrors.length > 0) throw observerErrors[0];
    return ending;
  };
}

function isWorthSharing({ logic }: Design, jobs: readonly Job<unknown>[]): boolean {
  // A design is only cut into parts if it is large.
  if (jobs.length > 1 && jobs.some(({ task }) => task && 'part' in task)) return true;
  const runs = jobs.map((job) => job.runs);
  const shared = runs.reduce((sum, count) => sum + count, 0) - Math.max(0, ...runs);
  if (shared === 0) return false;
  // A few wide gates can stand for many ANDs.
  return shared * logic.nodeCount >= LEAST_SHARED_WORK || shared * toAig(logic).andCount >= LEAST_SHARED_WORK;
}

/** Whether a copy in another thread would be just as good: no function, so no plugin object, and no class instance. */
function isPlain(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (typeof value !== 'object') return typeof value !== 'function' && typeof value !== 'symbol';
  if (value === null || seen.has(value)) return true;
  seen.add(value);
  return isBare(value) && Object.values(value).every((item) => isPlain(item, seen));
}
