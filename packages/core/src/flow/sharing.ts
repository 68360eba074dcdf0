import { type Design, toAig } from '@riffler/netlist';
import { isBare } from '../config/bare.ts';
import type { Plan } from '../config/plan.ts';
import type { Runner } from './runner.ts';
import type { Ending, Forward, Offer, Task, Threads } from './tasks.ts';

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
  if (!threadsOf(runner) || !isWorthSharing(design, jobs)) return undefined;
  const tasks = jobs.map(({ task }) => task);
  const observerErrors: unknown[] = [];
  const forward: Forward = (name, event) => runner.emit(name, event);
  const offer = await offerTasks(runner, design, tasks, (name, event) => {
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
  const isOffered = tasks.map(canTravel);
  for (const index of [...jobs.keys()].sort((a, b) => Number(isOffered[a]) - Number(isOffered[b]))) {
    if ((isOffered[index] && !offer.claim(index)) || index > firstFailure) continue;
    own[index] = await endingOf(runner.fork(forward), jobs[index].run);
    if ('error' in own[index]) firstFailure = index;
  }
  return async (index) => {
    const ending = own[index] ?? (await offer.ending(index));
    if (observerErrors.length > 0) throw observerErrors[0];
    return ending;
  };
}

function threadsOf({ environment, plan }: Runner): Threads | undefined {
  return plan.jobs === 1 ? undefined : environment.threads;
}

async function offerTasks(
  runner: Runner,
  design: Design,
  given: readonly (Task | undefined)[],
  forward: Forward,
): Promise<Offer | undefined> {
  const plan: Plan = { ...runner.plan, candidates: [], plugins: [] };
  const tasks = given.map((task) => (canTravel(task) ? task : undefined));
  return isPlain(plan) && tasks.some(Boolean) ? threadsOf(runner)?.offer({ plan, design, tasks }, forward) : undefined;
}

/**
 * Lets another thread do a task while this one goes on. The function that it gives waits for the ending, or withdraws the
 * task if no thread has begun it.
 */
export async function offerAside(
  runner: Runner,
  design: Design,
  task: Task,
): Promise<(() => Promise<Ending | undefined>) | undefined> {
  // The gap stands for what this thread goes on with.
  const offer = await offerTasks(runner, design, [task, undefined], () => undefined);
  return offer && (async () => (offer.claim(0) ? undefined : offer.ending(0)));
}

/** Has a thread start while this one works, if the design is large enough for so many passes to call for one. */
export async function prepareThreads(runner: Runner, design: Design, passes: number): Promise<void> {
  if (isWorthAThread(design, passes)) await threadsOf(runner)?.prepare();
}

export function isWorthAThread({ logic }: Design, runs: number): boolean {
  return runs * logic.nodeCount >= LEAST_SHARED_WORK;
}

function isWorthSharing(design: Design, jobs: readonly Job<unknown>[]): boolean {
  // A design is only cut into parts if it is large.
  if (jobs.length > 1 && jobs.some(({ task }) => task && ('part' in task || 'job' in task))) return true;
  const runs = jobs.map((job) => job.runs);
  const shared = runs.reduce((sum, count) => sum + count, 0) - Math.max(0, ...runs);
  if (shared === 0) return false;
  // A few wide gates can stand for many ANDs.
  return isWorthAThread(design, shared) || shared * toAig(design.logic).andCount >= LEAST_SHARED_WORK;
}

/** The data of a task are left for the threads to judge, which know how to send a design. */
function canTravel(task: Task | undefined): boolean {
  return task !== undefined && isPlain({ ...task, part: undefined, job: undefined, proofOf: undefined });
}

/** Whether a copy in another thread would be just as good: no function, so no plugin object, and no class instance. */
function isPlain(value: unknown, seen: Set<unknown> = new Set()): boolean {
  if (typeof value !== 'object') return typeof value !== 'function' && typeof value !== 'symbol';
  if (value === null || seen.has(value)) return true;
  seen.add(value);
  return isBare(value) && Object.values(value).every((item) => isPlain(item, seen));
}
