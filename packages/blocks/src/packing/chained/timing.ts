import type { Block } from '@riffler/core';
import type { Network } from '@riffler/netlist';

/** Arrival and required times in block levels, where F or G into its own H takes none. */
export class BlockTiming {
  readonly arrivals: Int32Array;
  readonly required: Int32Array;
  readonly depth: number;
  private readonly network: Network;
  /** The H that each LUT shares a block with, or -1. */
  private readonly chainedTo: Int32Array;

  constructor(network: Network, groups: readonly Block['luts'][]) {
    this.network = network;
    this.chainedTo = new Int32Array(network.nodeCount).fill(-1);
    for (const { F, G, H = -1 } of groups) for (const lut of [F, G]) if (lut !== undefined) this.chainedTo[lut] = H;
    this.arrivals = new Int32Array(network.nodeCount);
    for (let node = network.inputCount; node < network.nodeCount; node++) this.update(node);
    this.depth = network.outputs.reduce((deepest, node) => Math.max(deepest, this.arrivals[node]), 0);
    this.required = new Int32Array(network.nodeCount).fill(this.depth);
    for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
      for (let index = 0; index < network.faninCount(node); index++) {
        const fanin = network.fanin(node, index);
        this.required[fanin] = Math.min(this.required[fanin], this.required[node] - this.delay(fanin, node));
      }
    }
  }

  /** The slack of a connection that goes through the routing. */
  slack(driver: number, reader: number): number {
    return this.required[reader] - this.arrivals[driver] - 1;
  }

  /** Sends the LUT's connection to its H through the routing. Arrival times follow only through `update`. */
  unchain(lut: number): void {
    this.chainedTo[lut] = -1;
  }

  update(node: number): void {
    let arrival = 0;
    for (let index = 0; index < this.network.faninCount(node); index++) {
      const fanin = this.network.fanin(node, index);
      arrival = Math.max(arrival, this.arrivals[fanin] + this.delay(fanin, node));
    }
    this.arrivals[node] = arrival;
  }

  private delay(driver: number, reader: number): number {
    return this.chainedTo[driver] === reader ? 0 : 1;
  }
}
