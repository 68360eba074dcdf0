import type { Timing } from '@riffler/logic';
import { type Aig, nodeOf } from '@riffler/netlist';
import { Cover } from '../cover/cover.ts';
import { type Column, createKernel, type Kernel, tooLarge } from './kernel.ts';

/** A pass over the graph: one of the sort keys, or cut expansion. */
export type CutPass = 'depth' | 'depth2' | 'flow' | 'exact' | 'edges' | 'expand';

/** What a tick of depth, a leaf and a LUT of exact area each add to a cut's area flow, to give its sort key. */
type Weights = readonly [depth: number, size: number, area: number];

const FIRST = 2 ** 26;
const SECOND = 2 ** 21;
const TIE = 2 ** -10;

/**
 * The representative is the cut that costs least; at equal exact area a wide one, which leaves less to its leaves, unless
 * edges are to be saved. The list leans towards small cuts, which fanouts can build on.
 */
const SORT_KEYS: Readonly<Record<Exclude<CutPass, 'expand'>, { choosing: Weights; listing: Weights }>> = {
  depth: { choosing: [FIRST, SECOND, 0], listing: [FIRST, SECOND, 0] },
  depth2: { choosing: [FIRST, TIE, 0], listing: [FIRST, 0.1, 0] },
  flow: { choosing: [0, TIE, 0], listing: [0, 0.2, 0] },
  exact: { choosing: [0, -0.2, FIRST], listing: [0, 0.2, 1] },
  edges: { choosing: [0, SECOND, FIRST], listing: [0, 0.5, 1] },
};

/** How far each cover moves the estimates of references that area flow divides by. */
const TRUST = 0.35;
/** The engine swaps in its optimised code only between calls, so a pass takes many. */
const NODES_PER_CALL = 512;
const NEVER = 2 ** 29;
const LARGEST_ALLOCATION = 2 ** 30 - 64;
const KERNEL_MEMORY = 2 ** 32 - 2 ** 20;
const KERNEL_BYTES_PER_NODE = 60;

/**
 * The passes of Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with Priority Cuts",
 * 2007, over an `Aig` with or without choices. Times are in the ticks of `Timing`, whose LUT costs it follows.
 */
export class PriorityCuts {
  private readonly aig: Aig;
  private readonly lutSize: number;
  private readonly cutLimit: number;
  private readonly outputDelays: Int32Array;
  private readonly kernel: Kernel = createKernel();

  /** `cutLimit` is the number of cuts kept per node, at most 63. */
  constructor(aig: Aig, timing: Timing, lutSize: number, cutLimit: number) {
    const { kernel } = this;
    const { nodeCount, inputCount, outputs, choices } = aig;
    this.outputDelays = new Int32Array(outputs.length);
    this.outputDelays.set(timing.outputDelays.subarray(0, outputs.length));
    this.aig = aig;
    this.lutSize = lutSize;
    this.cutLimit = cutLimit;
    if (cutLimit < 1 || cutLimit > 63 || lutSize > 12)
      throw new RangeError('priority cuts take 1 to 63 cuts of up to 12 leaves');
    const fixedBytes = nodeCount * (KERNEL_BYTES_PER_NODE + 4 * lutSize);
    if (fixedBytes > KERNEL_MEMORY || nodeCount * 4 * lutSize > LARGEST_ALLOCATION) throw tooLarge();
    const { order, arcStart, arcOutput, arcDelay } = timing.through(aig);
    kernel.allocateGraph(
      nodeCount,
      inputCount,
      outputs.length,
      arcOutput.length,
      Boolean(choices),
      lutSize,
      timing.lutDelay,
    );
    const columns = {
      left: aig.left.subarray(0, nodeCount),
      right: aig.right.subarray(0, nodeCount),
      choices: choices?.subarray(0, nodeCount) ?? [],
      outputs,
      order: order ?? [],
      arcStart,
      arcOutput,
      arcDelay,
      inputArrival: timing.inputArrivals,
    };
    for (const [name, values] of Object.entries(columns)) this.column(name as Column, values.length).set(values);
    const { costs } = timing;
    for (let size = 1; costs && size <= lutSize; size++) {
      kernel.setLutArea(size, costs.areas[size]);
      for (const [rank, ticks] of timing.pinDelays[size].entries()) kernel.setPinDelay(size, rank, ticks);
    }
    const frontierBytes = kernel.prepare(cutLimit);
    if (frontierBytes > LARGEST_ALLOCATION || fixedBytes + frontierBytes > KERNEL_MEMORY) throw tooLarge();
    kernel.allocateFrontier(frontierBytes);
  }

  /** Replaces the arrival time of each input, for the passes that follow. */
  setInputArrivals(arrivals: Int32Array): void {
    this.column('inputArrival', this.aig.inputCount).set(arrivals);
  }

  /** Has the passes that follow keep fewer cuts per node than the mapper was made for. */
  limitCuts(count: number): void {
    this.kernel.setCutLimit(Math.max(1, Math.min(count, this.cutLimit)));
  }

  /** The first pass must be one of the two for depth, and the others need `require` before them. */
  pass(pass: CutPass, progress?: (done: number, total: number) => void): void {
    const { kernel } = this;
    const { nodeCount } = this.aig;
    if (pass !== 'expand') {
      kernel.setWeights(false, ...SORT_KEYS[pass].choosing);
      kernel.setWeights(true, ...SORT_KEYS[pass].listing);
    }
    for (let from = 1; from < nodeCount; from += NODES_PER_CALL) {
      kernel.visit(from, Math.min(from + NODES_PER_CALL, nodeCount), pass === 'expand');
      progress?.(from, nodeCount);
    }
  }

  /** When each node arrives under the current cuts. */
  nodeArrivals(): Int32Array {
    return this.column('arrival', this.aig.nodeCount).slice();
  }

  /** When each output arrives under the current cuts, with the delay that follows it. */
  outputArrivals(): Int32Array {
    const arrivals = this.column('arrival', this.aig.nodeCount);
    const { outputs } = this.aig;
    const times = this.outputDelays.slice();
    for (let at = 0; at < times.length; at++) times[at] += arrivals[nodeOf(outputs[at])];
    return times;
  }

  /** The latest of `outputArrivals`. */
  latestArrival(): number {
    return this.outputArrivals().reduce((latest, time) => Math.max(latest, time), 0);
  }

  /** Sets the required time of all outputs, or of each, and takes stock of the current cover. */
  require(required: number | Int32Array): void {
    const times = this.column('outputRequired', this.aig.outputs.length);
    if (typeof required === 'number') times.fill(Math.min(Math.floor(required), NEVER));
    else times.set(required);
    for (let output = 0; output < times.length; output++) times[output] -= this.outputDelays[output];
    this.kernel.requireOutputs(TRUST);
  }

  /** The current cut of every node, for `applyCover`. */
  cover(): Cover {
    const { aig, lutSize, kernel } = this;
    const sizes = new Uint8Array(kernel.memory.buffer, kernel.sizes.value >>> 0, aig.nodeCount);
    return new Cover(aig, lutSize, sizes.slice(), this.column('leaves', aig.nodeCount * lutSize).slice());
  }

  /** A view that lasts until the kernel next allocates. */
  private column(name: Column, length: number): Int32Array {
    return new Int32Array(this.kernel.memory.buffer, this.kernel[name].value >>> 0, length);
  }
}
