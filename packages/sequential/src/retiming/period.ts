import type { RetimingGraph } from './graph.ts';

// With unit delays, a LUT at level `a` (from 1 to the period) under lag `r` has the sequential time `period * r + a`.
// A retiming meets the period just if every LUT is later than its fanins, each less a period for each register between
// (Pan, "Continuous Retiming: Algorithms and Applications", 1997).

/**
 * The least lags that meet the period, or `undefined` if none do. Every other retiming for the period makes all of
 * their backward moves too, so if these have no start values, no retiming has.
 */
export function leastLags(graph: RetimingGraph, period: number): Int32Array | undefined {
  const { luts, firstEdge, source, weight, host } = graph;
  const times = new Int32Array(host + 1);
  for (const lut of luts) times[lut] = 1 - period * graph.forward[lut].length;
  // A longest path meets each register at most once, unless a loop is too slow.
  for (let sweep = 0; sweep <= graph.design.registers.length + 1; sweep++) {
    let changed = false;
    for (const lut of luts) {
      for (let edge = firstEdge[lut]; edge < firstEdge[lut + 1]; edge++) {
        const time = times[source[edge]] - period * weight[edge] + 1;
        if (time <= times[lut]) continue;
        if (time > period * (graph.backward[lut].length + 1)) return undefined;
        times[lut] = time;
        changed = true;
      }
    }
    if (!changed) return lagsOf(graph, times, period);
  }
  return undefined;
}

/** The greatest lags up to `limits` that meet the period. There must be some. */
export function greatestLags(graph: RetimingGraph, period: number, limits: Int32Array): Int32Array {
  const { luts, firstEdge, source, weight } = graph;
  const times = limits.map((lag) => period * (lag + 1));
  for (let changed = true; changed;) {
    changed = false;
    for (let at = luts.length - 1; at >= 0; at--) {
      for (let edge = firstEdge[luts[at]]; edge < firstEdge[luts[at] + 1]; edge++) {
        const time = times[luts[at]] + period * weight[edge] - 1;
        if (time >= times[source[edge]]) continue;
        times[source[edge]] = time;
        changed = true;
      }
    }
  }
  return lagsOf(graph, times, period);
}

function lagsOf({ luts, host }: RetimingGraph, times: Int32Array, period: number): Int32Array {
  const lags = new Int32Array(host + 1);
  for (const lut of luts) lags[lut] = Math.ceil(times[lut] / period) - 1;
  return lags;
}

/** The first and the last LUT of paths that, under `lags`, have no register and one LUT more than the period. */
export function slowPaths(graph: RetimingGraph, lags: Int32Array, period: number): [first: number, last: number][] {
  const { luts, firstEdge, source, sink, host } = graph;
  const isTimed = (edge: number): boolean =>
    sink[edge] !== host && firstEdge[source[edge]] < firstEdge[source[edge] + 1] && graph.weightUnder(lags, edge) === 0;
  const waiting = new Int32Array(host);
  for (let edge = 0; edge < sink.length; edge++) if (isTimed(edge)) waiting[sink[edge]]++;
  const levels = new Int32Array(host).fill(1);
  const latestFanin = new Int32Array(host);
  const paths: [number, number][] = [];
  const ready = luts.filter((lut) => waiting[lut] === 0);
  for (const lut of ready) {
    for (const edge of graph.fanouts[lut]) {
      if (!isTimed(edge)) continue;
      const reader = sink[edge];
      if (levels[lut] >= levels[reader]) {
        levels[reader] = levels[lut] + 1;
        latestFanin[reader] = lut;
      }
      if (--waiting[reader] === 0) ready.push(reader);
      if (levels[lut] < period) continue;
      let first = lut;
      for (let step = 1; step < period; step++) first = latestFanin[first];
      paths.push([first, reader]);
    }
  }
  return paths;
}
