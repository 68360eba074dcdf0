// For the checkers of packed slices. It shares no code with the packer.

import type { Block } from '@riffler/core';
import { type Box, type Design, fanoutCounts, type Network, toNetwork } from '@riffler/netlist';

/** Something that the registers of a slice or of a tile may have to share. */
type Shared = 'clock' | 'enable' | 'set or reset' | 'reset mode';

/** Answers a checker's questions about packed slices. Each rule gives what is wrong, worded to follow a slice's name. */
export class SliceInspector {
  readonly design: Design;
  readonly network: Network;
  /** How many pins read each node. */
  readonly readers: Int32Array;

  constructor(design: Design) {
    this.design = design;
    this.network = toNetwork(design.logic);
    this.readers = fanoutCounts(this.network);
  }

  /** The node on a pin of a box. */
  nodeOn({ pins }: Box, name: string): number | undefined {
    const pin = pins.find((candidate) => candidate.name === name);
    return pin && (pin.direction === 'output' ? pin.signal : this.network.outputs[pin.signal]);
  }

  /** The node behind the data of each of a block's registers. */
  dataOf({ registers }: Block): number[] {
    return registers.map((index) => this.network.outputs[this.design.registers[index].data]);
  }

  /** The block may use only the slots in `sizes`, each with no more inputs than its size. */
  slotFaults({ luts }: Block, sizes: Readonly<Record<string, number>>): string[] {
    return Object.entries(luts).flatMap(([slot, node]) => {
      if (!Object.hasOwn(sizes, slot)) return `has no slot ${slot}`;
      const inputs = this.network.faninCount(node);
      return inputs > sizes[slot] ? `has ${inputs} inputs at ${slot}, which takes ${sizes[slot]}` : [];
    });
  }

  /** The two sides of the node in a slot, low first, if it is a multiplexer whose select is its third fanin. */
  sidesOf(node: number): number[] | undefined {
    const isMultiplexer = this.network.faninCount(node) === 3 && this.network.table(node).toString() === 'ca';
    return isMultiplexer ? this.network.fanins(node).slice(0, 2) : undefined;
  }

  /** The node in `slot` must be a multiplexer of the nodes in the slots `below`. An empty one may `passOn` any net. */
  multiplexerFaults({ luts }: Block, slot: string, below: readonly [string, string], passOn: boolean): string[] {
    if (luts[slot] === undefined) return [];
    const sides = this.sidesOf(luts[slot]);
    if (!sides) return [`has a function in ${slot} that is no multiplexer`];
    const stray = below.find((own, at) => (luts[own] === undefined ? !passOn : luts[own] !== sides[at]));
    return stray ? [`has a multiplexer in ${slot} that does not read ${stray}`] : [];
  }

  /** The registers must agree on each of `shared`: on the net, and on its edge or polarity. */
  sharingFaults(registers: readonly number[], shared: readonly Shared[]): string[] {
    const netOf = (signal: number | undefined): string => {
      if (signal === undefined) return 'none';
      const node = this.network.outputs[signal];
      const isConstant = !this.network.isInput(node) && this.network.faninCount(node) === 0;
      return isConstant ? `constant ${this.network.table(node)}` : `${node}`;
    };
    const described = registers.map((index): Record<Shared, string> => {
      const { clock, trigger, enable, set, reset } = this.design.registers[index];
      const force = reset ?? set;
      return {
        clock: `${netOf(clock)} ${trigger}`,
        enable: `${netOf(enable?.signal)} ${enable?.activeLow}`,
        'set or reset': `${netOf(force?.signal)} ${force?.activeLow}`,
        'reset mode': `${force?.timing === 'asynchronous'}`,
      };
    });
    const differing = shared.filter((what) => described.some((register) => register[what] !== described[0][what]));
    return differing.map((what) => `has registers that differ in their ${what}`);
  }

  /**
   * A flip-flop has an edge, and at most one set or reset, which overrides its enable. With `startsAsForced`, it starts
   * at the value that this control gives it.
   */
  flipFlopFaults({ registers }: Block, abilities: { activeLow: boolean; startsAsForced: boolean }): string[] {
    return registers.flatMap((index) => {
      const { name, trigger, enable, set, reset, initial } = this.design.registers[index];
      if (trigger !== 'rising' && trigger !== 'falling') return `holds the latch ${name}`;
      if (set && reset) return `holds ${name}, which has both a set and a reset`;
      if (enable && (set ?? reset)?.timing === 'enabled') return `holds ${name}, whose set or reset needs its enable`;
      if (!abilities.activeLow && [enable, set, reset].some((control) => control?.activeLow)) {
        return `holds ${name}, which has an active-low control`;
      }
      const isContrary = (set && initial === 0) || (reset && initial === 1);
      return abilities.startsAsForced && isContrary ? `holds ${name}, which does not start at its reset value` : [];
    });
  }
}
