import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Batch, Ending, Forward, Offer } from '@riffler/core';
import { installedFile } from '../installation.ts';
import { partsOf, unwrap, wrap } from './parcel.ts';
import { CALLER, claim, type Reply, type Request } from './protocol.ts';

/** A batch with tasks whose endings are still to come. */
interface OpenBatch {
  readonly owners: Int32Array;
  readonly shared: readonly object[];
  readonly forward: Forward;
  readonly waiting: Map<number, (ending: Ending | undefined) => void>;
}

/** Worker threads, started as batches call for them. What a worker fails to finish goes back to the calling thread. */
export class Pool {
  private readonly script: string | undefined = installedFile('dist/worker.js');
  private readonly workers: Set<Worker> = new Set();
  private readonly batches: Map<number, OpenBatch> = new Map();
  private readonly mostWorkers: number;
  private nextId: number = 0;

  /** `jobs` counts the calling thread. */
  constructor(jobs: number = availableParallelism()) {
    this.mostWorkers = jobs - 1;
  }

  offer(batch: Batch, forward: Forward): Offer | undefined {
    const wanted = Math.min(this.mostWorkers, batch.tasks.length - 1, batch.tasks.filter(Boolean).length);
    const parcel = this.script && wanted > 0 && wrap(batch, []);
    if (!parcel) return undefined;
    this.grow(wanted);

    const id = this.nextId++;
    const owners = new Int32Array(new SharedArrayBuffer(4 * batch.tasks.length));
    const open: OpenBatch = { owners, shared: partsOf(batch.design), forward, waiting: new Map() };
    const endings = batch.tasks.map((task, index) =>
      task ? new Promise<Ending | undefined>((resolve) => open.waiting.set(index, resolve)) : undefined,
    );
    this.batches.set(id, open);
    for (const worker of this.workers) worker.postMessage({ id, batch: parcel, owners } satisfies Request);
    return {
      claim: (index) => {
        const taken = claim(owners, index, CALLER);
        if (taken || Atomics.load(owners, index) === CALLER) this.settle(id, index, undefined);
        return taken;
      },
      ending: async (index) => endings[index],
    };
  }

  /** Starts workers until there are so many, or all that there may be. */
  grow(wanted: number): void {
    while (this.script && this.workers.size < Math.min(wanted, this.mostWorkers)) this.start(this.script);
  }

  close(): void {
    this.batches.clear();
    for (const worker of this.workers) void worker.terminate();
  }

  private start(script: string): void {
    // The flags of the process, such as `--eval`, are not meant for a worker.
    const worker = new Worker(script, { execArgv: [] });
    const { threadId } = worker;
    this.workers.add(worker);
    worker.on('message', (reply: Reply) => {
      const open = this.batches.get(reply.id);
      if ('event' in reply) open?.forward(...reply.event);
      else if (open) this.settle(reply.id, reply.index, reply.ending && (unwrap(reply.ending, open.shared) as Ending));
    });
    // An exit follows, and whatever is wrong with the task then shows in the calling thread.
    worker.on('error', () => undefined);
    worker.on('exit', () => {
      this.workers.delete(worker);
      for (const [id, { owners, waiting }] of this.batches) {
        for (const index of waiting.keys())
          if (Atomics.load(owners, index) === threadId) this.settle(id, index, undefined);
      }
    });
  }

  private settle(id: number, index: number, ending: Ending | undefined): void {
    const waiting = this.batches.get(id)?.waiting;
    waiting?.get(index)?.(ending);
    waiting?.delete(index);
    if (waiting?.size === 0) this.batches.delete(id);
  }
}
