import type { Bounds } from '../hooks.ts';

/**
 * The slack that one pass is handed. A pass takes the depth that it finds for the optimum, so if each were handed the
 * config's slack, each would add it again. What a pass draws is therefore a ceiling for all that follow.
 */
export class Allowance {
  private readonly bounds: Bounds;
  private drawn: number = 0;

  constructor(bounds: Bounds) {
    this.bounds = bounds;
  }

  /** The depth to stay within, given the least that can be had. An optimum of 0 only asks, and draws nothing. */
  draw(optimum: number): number {
    const { depth, slack } = this.bounds;
    const absolute = typeof depth === 'number' ? Math.max(depth, optimum) : Infinity;
    const bound = Math.min(absolute, optimum + (slack ?? (depth === undefined ? 0 : Infinity)));
    if (optimum > 0) this.drawn = Math.max(this.drawn, bound);
    return bound;
  }

  /** What is left for the next pass. */
  get remaining(): Bounds {
    const { depth, slack } = this.bounds;
    if (!slack || this.drawn === 0) return this.bounds;
    return { depth: typeof depth === 'number' ? Math.min(depth, this.drawn) : this.drawn, slack };
  }
}
