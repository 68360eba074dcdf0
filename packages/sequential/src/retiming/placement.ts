import type { RetimingGraph } from './graph.ts';
import type { StartValues } from './start-values.ts';

/** A register of the retimed design. */
export interface PlacedRegister {
  /** The net that it reads. */
  readonly data: number;
  readonly token: number;
  /** The vertex at the head of its chain. */
  readonly source: number;
  /** A register of the source design that holds the same signal. */
  original: number | undefined;
}

/** Where the registers are under some lags. A net is a vertex, or `host` plus the number of a placed register. */
export interface Placement {
  readonly lags: Int32Array;
  readonly registers: readonly PlacedRegister[];
  /** The net that the sink of each edge reads. */
  readonly nets: Int32Array;
}

/** The fanouts of a vertex share their registers for as long as the tokens agree. */
export function place(graph: RetimingGraph, lags: Int32Array, starts: StartValues): Placement {
  const registers: PlacedRegister[] = [];
  const numbers = new Map<number, number>();
  const tokenCount = 2 * graph.classes.examples.length;
  /** By register of the source design: the net that holds its signal, once an edge has passed it. */
  const passed = new Int32Array(graph.design.registers.length).fill(-1);
  const nets = graph.source.map((source, edge) => {
    const weight = graph.weight[edge];
    const sink = graph.sink[edge];
    // Only the part of the chain that no earlier edge has placed is walked.
    const crossed = Math.max(0, lags[source]);
    let placed = weight + Math.min(0, lags[sink]);
    while (placed > crossed && passed[graph.registerOn(edge, placed)] < 0) placed--;
    let net = placed > crossed ? passed[graph.registerOn(edge, placed)] : source;
    for (let age = (placed > crossed ? placed : lags[source]) + 1; age <= weight + lags[sink]; age++) {
      const original = age > 0 && age <= weight ? graph.registerOn(edge, age) : undefined;
      let token: number;
      if (original !== undefined) token = graph.tokenOf(original);
      else if (age <= 0) token = graph.forward[source][-age];
      else token = 2 * graph.backward[sink][age - weight - 1] + starts.valueAt(edge, age);
      const key = net * tokenCount + token;
      const number = numbers.get(key) ?? registers.push({ data: net, token, source, original }) - 1;
      numbers.set(key, number);
      registers[number].original ??= original;
      net = graph.host + number;
      if (original !== undefined) passed[original] = net;
    }
    return net;
  });
  return { lags, registers, nets };
}
