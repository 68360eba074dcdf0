import { Timing } from '@riffler/logic';
import type { Design, Network } from '@riffler/netlist';

/** What a node waits for, and for how many LUT levels after each. */
export interface Arcs {
  readonly leaves: readonly number[];
  readonly delays: readonly number[];
}

/** The times of a network whose nodes have delays of their own, in LUT levels, with the paths through boxes. */
export class Paths {
  /** Every node, each after all that it depends on. */
  readonly order: Int32Array;
  /** An input's are the paths through its box. Those of the other nodes are for the owner to change. */
  readonly arcs: Arcs[];
  readonly arrivals: Float64Array;
  readonly required: Float64Array;
  private readonly outputs: readonly number[];
  private readonly starts: Float64Array;
  private readonly outputDelays: Float64Array;

  constructor(design: Design, network: Network, delayOf: (node: number, fanin: number) => number) {
    const timing = new Timing(design);
    const inLevels = (ticks: number): number => ticks / timing.lutDelay;
    const { order, arcStart, arcOutput, arcDelay } = timing.through(network);
    this.order = order ?? Int32Array.from({ length: network.nodeCount }, (_, node) => node);
    this.outputs = network.outputs;
    this.starts = Float64Array.from(timing.inputArrivals, inLevels);
    this.outputDelays = Float64Array.from(timing.outputDelays, inLevels);
    this.arrivals = new Float64Array(network.nodeCount);
    this.required = new Float64Array(network.nodeCount);
    this.arcs = Array.from({ length: network.nodeCount }, (_, node) => {
      const leaves = network.fanins(node);
      if (!network.isInput(node)) return { leaves, delays: leaves.map((_, fanin) => delayOf(node, fanin)) };
      const [from, to] = [arcStart[node], arcStart[node + 1]];
      return {
        leaves: Array.from(arcOutput.subarray(from, to), (output) => network.outputs[output]),
        delays: Array.from(arcDelay.subarray(from, to), inLevels),
      };
    });
    for (const node of this.order) this.arrivals[node] = this.arrivalBy(node, this.arcs[node]);
  }

  /** When `node` would settle if it had these arcs. */
  arrivalBy(node: number, { leaves, delays }: Arcs): number {
    let time = node < this.starts.length ? this.starts[node] : 0;
    for (let at = 0; at < leaves.length; at++) time = Math.max(time, this.arrivals[leaves[at]] + delays[at]);
    return time;
  }

  /** The length of the longest path. */
  get depth(): number {
    return this.outputs.reduce((latest, node, at) => Math.max(latest, this.arrivals[node] + this.outputDelays[at]), 0);
  }

  /** Works out by when each node must settle for all paths to end by `bound`. One that nothing reads has for ever. */
  require(bound: number): void {
    const { order, arcs, required } = this;
    required.fill(Infinity);
    this.outputs.forEach((node, at) => {
      required[node] = Math.min(required[node], bound - this.outputDelays[at]);
    });
    for (let place = order.length - 1; place >= 0; place--) {
      const { leaves, delays } = arcs[order[place]];
      for (let at = 0; at < leaves.length; at++) {
        required[leaves[at]] = Math.min(required[leaves[at]], required[order[place]] - delays[at]);
      }
    }
  }
}
