// The entry point of a worker thread.
import { parentPort, threadId } from 'node:worker_threads';
import { type Batch, runTask } from '@riffler/core';
import { nodeEnvironment } from '../project.ts';
import { partsOf, unwrap, wrap } from './parcel.ts';
import { CALLER, claim, type Reply, type Request } from './protocol.ts';

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

async function work({ id, batch: parcel, owners }: Request): Promise<void> {
  const batch = unwrap(parcel, []) as Batch;
  for (const [index, task] of batch.tasks.entries()) {
    if (!task || !claim(owners, index, threadId)) continue;
    const ending = await runTask(batch, task, nodeEnvironment, (...event) => send({ id, event }));
    if ('error' in ending) for (let later = index + 1; later < owners.length; later++) claim(owners, later, CALLER);
    send({ id, index, ending: wrap(ending, partsOf(batch.design)) });
  }
}

let queue = Promise.resolve();
parentPort?.on('message', (request: Request) => {
  queue = queue.then(() => work(request));
});
