import { type Block, packing } from '@riffler/core';
import { type Control, type Design, fanoutCounts, type Network, withLogic } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';

/** A block that may still take more. */
export type PartialBlock = Pick<Block, 'luts' | 'registers'>;

/** The nets at a register's pins, each as the node that drives it, or -1 for a pin that is not used. */
export interface RegisterNets {
  readonly output: number;
  readonly data: number;
  readonly clock: number;
  readonly enable: number;
  readonly set: number;
  readonly reset: number;
  /** Equal for registers with the same clock, edge and controls. */
  readonly registerClass: number;
}

/** Who reads each net of a design that is being packed. A net is the node that drives it. */
export class PackingNets {
  readonly design: Design;
  readonly network: Network;
  /** How many pins read each net: those of LUTs, registers, boxes and output ports. */
  readonly readerCounts: Int32Array;
  /** By position in `design.registers`. */
  readonly registers: readonly RegisterNets[];
  private readonly fedRegisters: Map<number, number[]> = new Map();

  /** `network` takes the place of the design's logic. It must have no wires: see `lutsToPack`. */
  constructor(design: Design, network: Network) {
    this.design = withLogic(design, network);
    this.network = network;
    this.readerCounts = fanoutCounts(network);
    const netOf = (signal: number | undefined): number => (signal === undefined ? -1 : network.outputs[signal]);
    const describe = (control: Control | undefined): unknown =>
      control && { ...control, signal: netOf(control.signal) };
    const classes = new Map<string, number>();
    this.registers = design.registers.map(({ output, data, clock, trigger, enable, set, reset }, index) => {
      const key = JSON.stringify([netOf(clock), trigger, ...[enable, set, reset].map(describe)], CONTROL_KEYS);
      if (!classes.has(key)) classes.set(key, classes.size);
      appendTo(this.fedRegisters, netOf(data), index);
      return {
        output,
        data: netOf(data),
        clock: netOf(clock),
        enable: netOf(enable?.signal),
        set: netOf(set?.signal),
        reset: netOf(reset?.signal),
        registerClass: classes.get(key) ?? 0,
      };
    });
  }

  /** The registers whose data is `net`. */
  registersFedBy(net: number): readonly number[] {
    return this.fedRegisters.get(net) ?? [];
  }

  /** Whether nothing but register data pins reads `net`. */
  feedsOnlyRegisters(net: number): boolean {
    return this.registersFedBy(net).length === this.readerCounts[net];
  }

  reads(lut: number, net: number): boolean {
    const { faninStart, faninList } = this.network;
    for (let at = faninStart[lut]; at < faninStart[lut + 1]; at++) if (faninList[at] === net) return true;
    return false;
  }

  /** How many pins read the LUT besides the data pins of the block's own registers. */
  otherReaders(lut: number, { registers }: PartialBlock): number {
    return registers.reduce(
      (count, index) => count - (this.registers[index].data === lut ? 1 : 0),
      this.readerCounts[lut],
    );
  }

  /** The distinct nets that the block's registers take from elsewhere than its LUTs. */
  directInputs({ luts, registers }: PartialBlock): number[] {
    if (registers.length === 0) return [];
    const own = Object.values(luts);
    return [...new Set(registers.map((index) => this.registers[index].data))].filter((net) => !own.includes(net));
  }

  /** The class of the block's first register, or -1 if it has none. */
  classOf({ registers }: PartialBlock): number {
    return registers.length === 0 ? -1 : this.registers[registers[0]].registerClass;
  }

  /** A block for each group, then one for each other LUT, which takes `slot`. */
  startingBlocks(groups: readonly Block['luts'][], slot: string): PartialBlock[] {
    const { network } = this;
    const grouped = new Set(groups.flatMap((group) => Object.values(group)));
    const blocks: PartialBlock[] = groups.map((luts) => ({ luts, registers: [] }));
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      if (network.faninCount(node) > 0 && !grouped.has(node)) blocks.push({ luts: { [slot]: node }, registers: [] });
    }
    return blocks;
  }

  /** The design with `blocks` as its packing, named `prefix` and a number. */
  packed(blocks: readonly Omit<Block, 'name'>[], prefix: string): Design {
    return packing.set(
      this.design,
      blocks.map((block, index) => ({ name: `${prefix}${index}`, ...block })),
    );
  }
}

const CONTROL_KEYS = ['signal', 'activeLow', 'timing'];
