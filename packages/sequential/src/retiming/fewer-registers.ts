import { Closure } from '@riffler/solvers';
import type { RetimingGraph } from './graph.ts';
import { greatestLags, slowPaths } from './period.ts';
import { type Placement, place } from './placement.ts';
import { StartValues } from './start-values.ts';

const FORWARD = -1;
const BACKWARD = 1;
/** How often backward moves are sought again after some had no start values. */
const MOST_REFUSALS = 30;

/** `lags[first] - lags[last]` may be at most `most`, or the path between them has no register. */
interface PathLimit {
  readonly first: number;
  readonly last: number;
  readonly most: number;
}

/**
 * Saves registers within a period. Each step moves the best set of LUTs by one cycle, which is a minimum cut; the
 * limits that the period sets are found as they are broken. After Hurst, Mishchenko and Brayton, "Scalable Min-Register
 * Retiming Under Timing and Initializability Constraints", 2008.
 */
export class RegisterSaver {
  private readonly graph: RetimingGraph;
  private readonly period: number;
  private readonly least: Int32Array;
  private readonly greatest: Int32Array;
  private readonly limits: PathLimit[] = [];

  /** `least` are the least lags for the period, and must have start values. */
  constructor(graph: RetimingGraph, period: number, least: Int32Array) {
    this.graph = graph;
    this.period = period;
    this.least = least;
    this.greatest = greatestLags(
      graph,
      period,
      Int32Array.from(graph.backward, (moves) => moves.length),
    );
  }

  run(): Placement {
    const { graph, greatest } = this;
    // The fewest moves that meet the period: the backward ones of `least`, and no forward one that is not needed.
    const first = greatestLags(
      graph,
      this.period,
      this.least.map((lag) => Math.max(lag, 0)),
    );
    let best = place(graph, first, new StartValues(graph, first));
    let refusals = 0;
    for (let direction = FORWARD, failures = 0; failures < 2;) {
      const lags = this.step(best.lags, direction);
      const starts = lags && new StartValues(graph, lags);
      if (starts?.blocked.size && refusals++ < MOST_REFUSALS) {
        for (const lut of starts.blocked) greatest[lut] = Math.min(greatest[lut], Math.max(best.lags[lut], 0));
        continue;
      }
      // The cut counts all fanouts as sharing their registers, which unlike tokens do not.
      const found = lags && starts?.blocked.size === 0 ? place(graph, lags, starts) : best;
      if (found.registers.length < best.registers.length) {
        best = found;
        failures = 0;
      } else {
        direction = -direction;
        failures++;
      }
    }
    return best;
  }

  /** The best lags one step from `lags`, if any are better. */
  private step(lags: Int32Array, direction: number): Int32Array | undefined {
    const closure = new Closure(this.gains(lags, direction));
    // For a limit on `lag(a) - lag(b)` that is met exactly.
    const tie = (a: number, b: number): void => (direction === BACKWARD ? closure.imply(a, b) : closure.imply(b, a));
    this.tieEdges(lags, tie);
    for (const { first, last, most } of this.limits) if (lags[first] - lags[last] === most) tie(first, last);
    for (;;) {
      const chosen = closure.solve();
      if (!chosen.includes(1)) return undefined;
      const moved = lags.map((lag, vertex) => lag + direction * chosen[vertex]);
      const paths = slowPaths(this.graph, moved, this.period);
      if (paths.length === 0) return moved;
      for (const [first, last] of paths) {
        this.limits.push({ first, last, most: moved[first] - moved[last] - 1 });
        tie(first, last);
      }
    }
  }

  /** Each vertex has a mirror, `lags.length` further on, which stands for the end of its longest chain of registers. */
  private gains(lags: Int32Array, direction: number): Float64Array {
    const gains = new Float64Array(2 * lags.length);
    const bounds = direction === BACKWARD ? this.greatest : this.least;
    for (const [vertex, edges] of this.graph.fanouts.entries()) {
      gains[vertex] = lags[vertex] === bounds[vertex] ? -Infinity : direction;
      if (edges.length > 0) gains[lags.length + vertex] = -direction;
    }
    return gains;
  }

  private tieEdges(lags: Int32Array, tie: (a: number, b: number) => void): void {
    const { graph } = this;
    for (const [vertex, edges] of graph.fanouts.entries()) {
      const longest = edges.reduce((most, edge) => Math.max(most, graph.weightUnder(lags, edge)), 0);
      for (const edge of edges) {
        const weight = graph.weightUnder(lags, edge);
        if (weight === 0) tie(vertex, graph.sink[edge]);
        if (weight === longest) tie(graph.sink[edge], lags.length + vertex);
      }
    }
  }
}
