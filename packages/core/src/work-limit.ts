import { z } from 'zod';
import { WorkLimitError } from './errors.ts';

/** Counts steps, so that a method that does not scale stops at the same point on every machine. */
export class WorkLimit {
  /** The option `limit` of a plugin whose work grows faster than the design. */
  static readonly option: z.ZodDefault<z.ZodNumber> = z
    .number()
    .positive()
    .default(1000)
    .describe('Millions of search steps after which it gives up');

  private left: number;
  private readonly message: string;

  /**
   * Allows `millions` of steps. The error advises to raise the option `limit` of `plugin`, or to use `alternative`, a
   * plugin for the same job that does scale.
   */
  constructor(plugin: string, millions: number, alternative: string = 'priority-cuts') {
    this.left = millions * 1e6;
    this.message =
      `${plugin} stopped at its limit of ${millions} million steps. ` +
      `Use ${alternative}, which scales to large designs, or raise the limit with --set ${plugin}.limit=${10 * millions}`;
  }

  /** A step is about one visit to a node. When none are left it throws a `DesignError` that ends the candidate. */
  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw new WorkLimitError(this.message);
  }
}
