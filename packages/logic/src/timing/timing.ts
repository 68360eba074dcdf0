import { arrivalTimes, controlDelay, type LutCosts, outputDelays } from '@riffler/core';
import { type Design, type Logic, type Network, nodeOf, outputNodes } from '@riffler/netlist';
import { appendTo } from '@riffler/solvers';

/** The ticks in a LUT level, once a design has delays that are not whole levels. */
const FINE_TICKS = 32;
/** The same under a LUT library, whose pins differ by a few hundredths of a level. */
const LIBRARY_TICKS = 256;

/** The paths through a design's boxes, for one graph. */
export interface BoxPaths {
  /** Every node, each after all that it depends on. Absent where rising node numbers are such an order. */
  readonly order: Int32Array | undefined;
  /** Logic input `n` follows the logic outputs `arcOutput[arcStart[n] .. arcStart[n + 1])`, each by its `arcDelay`. */
  readonly arcStart: Int32Array;
  readonly arcOutput: Int32Array;
  readonly arcDelay: Int32Array;
}

interface Arc {
  readonly output: number;
  readonly delay: number;
}

/** The delays around a design's logic, in whole ticks: at its ports and registers, and through its boxes. */
export class Timing {
  /** The ticks in one LUT level: 1, unless the design needs finer ones. */
  readonly lutDelay: number;
  /** When each logic input arrives, paths through boxes aside. */
  readonly inputArrivals: Int32Array;
  /** The time from each logic output to the end of its path. */
  readonly outputDelays: Int32Array;
  /** What the LUTs cost, unless all are alike. */
  readonly costs: LutCosts | undefined;
  /** `costs.delays` in ticks. */
  readonly pinDelays: readonly Int32Array[];
  private readonly goal: number;
  /** By logic input. */
  private readonly arcs: Map<number, Arc[]> = new Map();

  /** Without `costs`, every pin of a LUT takes one level. */
  constructor(design: Design, costs?: LutCosts) {
    const ports = arrivalTimes.get(design) ?? new Map<string, number>();
    const beyond = outputDelays.get(design) ?? new Map<string, number>();
    const delays = new Map(design.models.map((model) => [model.name, model.delays ?? []]));
    const control = controlDelay.get(design) ?? 0;
    const levels = [
      control,
      ...ports.values(),
      ...beyond.values(),
      ...[...delays.values()].flat().map((delay) => delay.levels),
    ];
    this.costs = costs?.isUniform ? undefined : costs;
    this.lutDelay = this.costs ? LIBRARY_TICKS : levels.every(Number.isInteger) ? 1 : FINE_TICKS;
    this.pinDelays = this.costs?.delays.map((pins) => Int32Array.from(pins, (pin) => this.ticks(pin) || 1)) ?? [];
    this.goal = Math.floor((costs?.goal ?? 0) * this.lutDelay);
    this.inputArrivals = new Int32Array(design.logic.inputCount);
    for (const { name, signal } of ports.size > 0 ? design.inputs : []) {
      this.inputArrivals[signal] = this.ticks(ports.get(name) ?? 0);
    }
    for (const { name, output } of ports.size > 0 ? design.registers : []) {
      if (ports.has(name)) this.inputArrivals[output] = this.ticks(ports.get(name) ?? 0);
    }
    this.outputDelays = new Int32Array(design.logic.outputs.length);
    for (const { name, signal } of beyond.size > 0 ? design.outputs : []) {
      this.outputDelays[signal] = this.ticks(beyond.get(name) ?? 0);
    }
    for (const { enable, set, reset } of control === 0 ? [] : design.registers) {
      const clocked = [set, reset].filter((pin) => pin?.timing !== 'asynchronous');
      for (const pin of [enable, ...clocked]) if (pin) this.outputDelays[pin.signal] = this.ticks(control);
    }
    for (const box of design.boxes) {
      const pins = new Map(box.pins.map((pin) => [pin.name, pin]));
      for (const { from, to, levels } of delays.get(box.model) ?? []) {
        const start = pins.get(from);
        const end = pins.get(to);
        if (!start || start.direction === 'output' || end?.direction !== 'output') continue;
        appendTo(this.arcs, end.signal, { output: start.signal, delay: this.ticks(levels) });
      }
    }
  }

  get hasBoxPaths(): boolean {
    return this.arcs.size > 0;
  }

  /** Sorts `logic` together with the paths through boxes. A path that would close a loop is left out. */
  through(logic: Logic): BoxPaths {
    const arcStart = new Int32Array(logic.inputCount + 1);
    if (this.arcs.size === 0)
      return { order: undefined, arcStart, arcOutput: new Int32Array(0), arcDelay: new Int32Array(0) };
    const firstInput = logic.kind === 'aig' ? 1 : 0;
    const drivers = outputNodes(logic);
    const order = this.sorted(logic, drivers, firstInput);
    const places = new Int32Array(order.length);
    order.forEach((node, place) => {
      places[node] = place;
    });
    const kept: Arc[] = [];
    for (let input = 0; input < logic.inputCount; input++) {
      kept.push(
        ...(this.arcs.get(input) ?? []).filter(({ output }) => places[drivers[output]] < places[firstInput + input]),
      );
      arcStart[input + 1] = kept.length;
    }
    return {
      order,
      arcStart,
      arcOutput: Int32Array.from(kept, (arc) => arc.output),
      arcDelay: Int32Array.from(kept, (arc) => arc.delay),
    };
  }

  /** The time to stay within, given the least that can be had: the flow's depth bound, or a later delay goal. */
  bound(optimum: number, depthBound: (depth: number) => number): number {
    return Math.max(depthBound(optimum / this.lutDelay) * this.lutDelay, this.goal);
  }

  /** When the last path through a LUT network ends. */
  latest(network: Network): number {
    const times = this.arrivals(network);
    return network.outputs.reduce((latest, node, at) => Math.max(latest, times[node] + this.outputDelays[at]), 0);
  }

  /** When each node of a LUT network arrives. */
  arrivals(network: Network): Int32Array {
    const { order, arcStart, arcOutput, arcDelay } = this.through(network);
    const arrivals = new Int32Array(network.nodeCount);
    arrivals.set(this.inputArrivals);
    for (let place = 0; place < network.nodeCount; place++) {
      const node = order ? order[place] : place;
      if (network.isInput(node)) {
        for (let arc = arcStart[node]; arc < arcStart[node + 1]; arc++) {
          arrivals[node] = Math.max(arrivals[node], arrivals[network.outputs[arcOutput[arc]]] + arcDelay[arc]);
        }
        continue;
      }
      if (this.costs && network.isLut(node)) {
        const times = network.fanins(node).map((fanin) => arrivals[fanin]);
        const pins = this.pinDelays[times.length];
        arrivals[node] = Math.max(...times.sort((a, b) => b - a).map((time, rank) => time + pins[rank]));
        continue;
      }
      const delay = network.isLut(node) ? this.lutDelay : 0;
      for (let index = 0; index < network.faninCount(node); index++) {
        arrivals[node] = Math.max(arrivals[node], arrivals[network.fanin(node, index)] + delay);
      }
    }
    return arrivals;
  }

  private ticks(levels: number): number {
    // Bounded, so that sums of times stay within 32 bits.
    return Math.max(-(2 ** 24), Math.min(2 ** 24, Math.round(levels * this.lutDelay)));
  }

  /** Kahn's method would stall on a loop through a box, so a stall releases the first input that is still waiting. */
  private sorted(logic: Logic, drivers: readonly number[], firstInput: number): Int32Array {
    const readers: number[][] = Array.from({ length: logic.nodeCount }, () => []);
    const waiting = new Int32Array(logic.nodeCount);
    const ready: number[] = [];
    for (let node = logic.nodeCount - 1; node >= 0; node--) {
      const arcs = node < firstInput + logic.inputCount ? (this.arcs.get(node - firstInput) ?? []) : undefined;
      const needed = arcs?.map(({ output }) => drivers[output]) ?? dependencies(logic, node);
      for (const other of needed) readers[other].push(node);
      waiting[node] = needed.length;
      if (needed.length === 0) ready.push(node);
    }
    const order = new Int32Array(logic.nodeCount);
    for (let place = 0, stalled = 0; place < order.length; place++) {
      while (ready.length === 0 && waiting[stalled] <= 0) stalled++;
      const node = ready.pop() ?? stalled;
      waiting[node] = 0;
      order[place] = node;
      for (const reader of readers[node]) if (--waiting[reader] === 0) ready.push(reader);
    }
    return order;
  }
}

function dependencies(logic: Logic, node: number): number[] {
  if (logic.kind === 'network') return logic.fanins(node);
  return [logic.left[node], logic.right[node], logic.choices?.[node] ?? 0].map(nodeOf);
}
