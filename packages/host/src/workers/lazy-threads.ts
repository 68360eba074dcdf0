import type { Batch, Forward, Offer, Threads } from '@riffler/core';
import type { Pool } from './pool.ts';

/** The threads of one flow. Most flows never ask for any, so not even their code is loaded before that. */
export class LazyThreads implements Threads {
  private readonly jobs: number | undefined;
  private pool: Promise<Pool> | undefined;
  private users: number = 0;

  constructor(jobs: number | undefined) {
    this.jobs = jobs;
  }

  async offer(batch: Batch, forward: Forward): Promise<Offer | undefined> {
    return (await this.loadPool()).offer(batch, forward);
  }

  async prepare(): Promise<void> {
    (await this.loadPool()).grow(1);
  }

  async during<Value>(work: () => Promise<Value>): Promise<Value> {
    this.users++;
    try {
      return await work();
    } finally {
      // Idle threads would keep the process alive.
      const { pool } = this;
      if (--this.users === 0) {
        this.pool = undefined;
        (await pool)?.close();
      }
    }
  }

  private loadPool(): Promise<Pool> {
    this.pool ??= import('./pool.ts').then(({ Pool }) => new Pool(this.jobs));
    return this.pool;
  }
}
