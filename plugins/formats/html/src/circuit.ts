import { type Block, packing } from 'riffler/core';
import { NetNames } from 'riffler/formats';
import { type Design, levelsOf, type Network, signalNames } from 'riffler/netlist';

/** A pin that reads the logic: of an output port, a register or a box. */
export interface Endpoint {
  readonly name: string;
  readonly node: number;
}

/** A design as the page sees it: wires are looked through, and each LUT knows its level and its block. */
export class Circuit {
  readonly network: Network;
  readonly names: NetNames;
  readonly levels: Int32Array;
  readonly luts: number[] = [];
  readonly homes: Map<number, { readonly block: Block; readonly slot: string }> = new Map();
  /** Clock pins are left out, unless logic drives them. */
  readonly endpoints: readonly Endpoint[];
  /** The first of the deepest endpoints, and a longest path to it from an input or a constant. */
  readonly criticalEnd: Endpoint | undefined;
  readonly criticalPath: number[] = [];
  private readonly drivers: Int32Array;

  constructor(design: Design) {
    this.names = new NetNames(design);
    const { network } = this.names;
    this.network = network;
    this.levels = levelsOf(network);
    this.drivers = new Int32Array(network.nodeCount);
    for (let node = 0; node < network.nodeCount; node++) {
      this.drivers[node] = network.isWire(node) ? this.drivers[network.fanin(node, 0)] : node;
      if (network.isLut(node)) this.luts.push(node);
    }
    for (const block of packing.get(design) ?? []) {
      for (const [slot, node] of Object.entries(block.luts)) this.homes.set(node, { block, slot });
    }
    const clocks = new Set(design.registers.map(({ clock }) => clock));
    this.endpoints = signalNames(design)
      .outputs.map((name, signal) => ({ name, node: this.drivers[network.outputs[signal]] }))
      .filter(({ node }, signal) => !clocks.has(signal) || network.isLut(node));

    const depth = this.endpoints.reduce((deepest, { node }) => Math.max(deepest, this.levels[node]), 0);
    this.criticalEnd = depth > 0 ? this.endpoints.find(({ node }) => this.levels[node] === depth) : undefined;
    for (let node = this.criticalEnd?.node; node !== undefined;) {
      this.criticalPath.push(node);
      const level: number = this.levels[node];
      node = this.fanins(node).find((fanin) => this.levels[fanin] === level - 1);
    }
    this.criticalPath.reverse();
  }

  fanins(node: number): number[] {
    return this.network.fanins(node).map((fanin) => this.drivers[fanin]);
  }
}
