import type { LutCosts } from 'riffler/core';
import { LutColumns, type LutKernel, type Schedule, type Timing } from 'riffler/logic';
import { instantiateKernel, Network } from 'riffler/netlist';
import type { Effort } from './efforts.ts';
import { KERNEL_BINARY } from './kernel-binary.js';

type Column = 'areas' | 'delays' | 'arrival' | 'deadlines' | 'outputs' | 'order' | 'isNamed' | 'log';

/** What `kernel/index.ts` exports. Each column is the address of its first entry. */
interface Kernel extends LutKernel, Record<Column | 'area' | 'edgeCount' | 'logLength', WebAssembly.Global> {
  allocateNetwork(
    nodeCount: number,
    inputs: number,
    outputs: number,
    lutSize: number,
    plainSize: number,
    pairInputs: number,
    mayGrow: boolean,
  ): void;
  setLimits(lutSize: number, swaps: number, readers: number): void;
  start(nodeCount: number, seed: number, divisors: number, cone: number, observers: number, vectors: number): void;
  retime(): number;
  beginPass(): void;
  visit(node: number, tolerance: number): void;
  stir(node: number, tolerance: number, heat: number): void;
  workDone(): number;
}

/** What the LUTs cost, and when they are due. */
export interface Terms {
  readonly costs: LutCosts;
  readonly timing: Timing;
  readonly schedule: Schedule;
}

/** The network as it was at one time. */
export interface Snapshot {
  readonly network: Network;
  readonly area: number;
  readonly edgeCount: number;
  readonly editsEnd: number;
}

const NEVER = 2 ** 29;

/** A network inside the kernel, which changes it one LUT at a time. */
export class Moves {
  private readonly kernel: Kernel = instantiateKernel(KERNEL_BINARY);
  private readonly source: Network;

  constructor(source: Network, { costs, timing, schedule }: Terms, effort: Effort, seed: number, mayGrow: boolean) {
    const { kernel } = this;
    const { nodeCount, inputCount, outputs } = source;
    const lutSize = costs.areas.length - 1;
    this.source = source;
    kernel.allocateNetwork(nodeCount, inputCount, outputs.length, lutSize, costs.plainSize, costs.pairInputs, mayGrow);
    new LutColumns(kernel).load(source);
    new Float32Array(kernel.memory.buffer, kernel.areas.value >>> 0).set(costs.loneAreas);
    for (let size = 1; size <= lutSize; size++) {
      const pins = timing.pinDelays[size] ?? new Int32Array(size).fill(timing.lutDelay);
      this.column('delays').set(pins, size * LutColumns.WIDEST);
    }
    const ticks = (levels: number): number => Math.min(NEVER, Math.floor(levels * timing.lutDelay + 1e-6));
    // No LUT settles before time 0.
    this.column('arrival').set(Array.from(schedule.arrivals, (time) => Math.max(-timing.lutDelay, ticks(time))));
    this.column('deadlines').set(Array.from(schedule.deadlines, ticks));
    this.column('outputs').set(outputs);
    const isNamed = this.flags();
    for (const node of source.names.keys()) isNamed[node] = 1;
    kernel.setLimits(lutSize, effort.swaps, effort.readers);
    kernel.start(nodeCount, seed, effort.divisors, effort.cone, effort.observers, effort.vectors);
  }

  /** In plain LUTs. */
  get area(): number {
    return this.kernel.area.value;
  }

  get edgeCount(): number {
    return this.kernel.edgeCount.value;
  }

  get work(): number {
    return this.kernel.workDone();
  }

  /** Offers each LUT its moves, from the inputs to the outputs. With no tolerance, it makes no sideways moves. */
  pass(tolerance: number): void {
    const { kernel } = this;
    const order = this.order();
    kernel.beginPass();
    for (let at = 0; at < order.length; at++) kernel.visit(order[at], tolerance);
  }

  /** A pass that also splits LUTs. `heat` is the chance that a visit may add one. */
  stir(tolerance: number, heat: number): void {
    const { kernel } = this;
    const order = this.order();
    kernel.beginPass();
    for (let at = 0; at < order.length; at++) kernel.stir(order[at], tolerance, heat);
  }

  snapshot(): Snapshot {
    const { area, edgeCount } = this;
    return { area, edgeCount, network: this.toNetwork(), editsEnd: this.kernel.logLength.value };
  }

  /** The changes that led to a snapshot, for an `EditLog`. */
  edits({ editsEnd }: Snapshot): Int32Array {
    return this.column('log').slice(0, editsEnd);
  }

  private toNetwork(): Network {
    const { source } = this;
    const order = this.order();
    const network = new Network(source.inputCount, order.length);
    const images = new Int32Array(order.reduce((most, node) => Math.max(most, node + 1), source.nodeCount));
    for (let input = 0; input < source.inputCount; input++) images[input] = input;
    new LutColumns(this.kernel).store(order, network, images);
    const isNamed = this.flags();
    for (const [node, name] of source.names) if (isNamed[node]) network.names.set(images[node], name);
    const outputs = this.column('outputs');
    network.outputs = source.outputs.map((_, at) => images[outputs[at]]);
    return network;
  }

  private order(): Int32Array {
    const count = this.kernel.retime();
    return this.column('order').slice(0, count);
  }

  /** A view from the column's start, which lasts until the kernel next allocates. */
  private column(name: Column): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[name].value >>> 0);
  }

  private flags(): Uint8Array {
    return new Uint8Array(this.kernel.memory.buffer, this.kernel.isNamed.value >>> 0);
  }
}
