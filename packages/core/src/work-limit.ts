import { z } from 'zod';
import { WorkLimitError } from './errors.ts';
import type { Context } from './hooks.ts';

/** Progress is told no more often than this many steps. */
const STEPS_PER_REPORT = 20_000;

/** Counts steps, so that a method that does not scale stops at the same point on every machine. */
export class WorkLimit {
  /** The option `limit` of a plugin whose work grows faster than the design. */
  static readonly option: z.ZodDefault<z.ZodNumber> = z
    .number()
    .positive()
    .default(1000)
    .describe('Millions of search steps after which it gives up');

  private left: number;
  private leftAtReport: number;
  private progress: Context['progress'] | undefined;
  private readonly message: string;

  /**
   * Allows `millions` of steps. The error advises to raise the option `limit` of `plugin`, or to use `alternative`, a
   * plugin for the same job that does scale.
   */
  constructor(plugin: string, millions: number, alternative: string = 'priority-cuts') {
    this.left = millions * 1e6;
    this.leftAtReport = this.left;
    this.message =
      `${plugin} stopped at its limit of ${millions} million steps. ` +
      `Use ${alternative}, which scales to large designs, or raise the limit with --set ${plugin}.limit=${10 * millions}`;
  }

  /** Lets the loops that are handed this limit show their progress. */
  showing(progress: Context['progress']): this {
    this.progress = progress;
    return this;
  }

  /** Says how far the present sweep over the design has come. It is cheap enough to call for each node. */
  reach(done: number, total: number): void {
    if (this.leftAtReport - this.left < STEPS_PER_REPORT) return;
    this.leftAtReport = this.left;
    this.progress?.(done, total);
  }

  /** A step is about one visit to a node. When none are left it throws a `DesignError` that ends the candidate. */
  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new WorkLimitError(this.message);
  }
}
