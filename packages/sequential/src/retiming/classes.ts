import type { Control, Design, Network, Register } from '@riffler/netlist';
import { isAsynchronous, isLatch } from '../registers/rules.ts';

/** The class of a register that stays where it is. */
export const PINNED = -1;

/** What a movable register starts at. An open start value is taken to be that of the set or reset, or else 0. */
export function startOf({ initial, set }: Register): number {
  return typeof initial === 'number' ? initial : Number(set !== undefined);
}

/**
 * Sorts the registers into classes with the same clock and controls, as in Eckl, Madre, Zepter and Legl, "A Practical
 * Approach to Multiple-Class Retiming", 1999. A set and a reset on one net are alike: they differ in the value only.
 */
export class RegisterClasses {
  /** By register. */
  readonly classOf: Int32Array;
  /** A register of each class. */
  readonly examples: Register[] = [];
  /** By node: the register that drives it, or -1. */
  readonly registerAt: Int32Array;
  /** By node: whether a port or a box depends on it, in any cycle. */
  readonly live: Uint8Array;
  /** By node: whether it must keep its value in every cycle, because a control pin needs it. */
  readonly frozen: Uint8Array;
  private readonly design: Design;
  private readonly network: Network;

  constructor(design: Design, network: Network) {
    this.design = design;
    this.network = network;
    this.registerAt = new Int32Array(network.nodeCount).fill(-1);
    for (const [index, { output }] of design.registers.entries()) this.registerAt[output] = index;
    this.live = new Uint8Array(network.nodeCount);
    this.frozen = new Uint8Array(network.nodeCount);
    this.markCones(this.live, observedSignals(design), true);
    this.freezeControls();
    const classes = new Map<string, number>();
    this.classOf = Int32Array.from(design.registers, (register) => {
      if (!this.canMove(register)) return PINNED;
      const key = this.keyOf(register);
      if (!classes.has(key)) classes.set(key, this.examples.push(register) - 1);
      return classes.get(key) ?? PINNED;
    });
    this.pinRings();
  }

  /** The node that drives `node`, seen through wires. */
  behindWires(node: number): number {
    let driver = node;
    while (this.network.isWire(driver)) driver = this.network.fanin(driver, 0);
    return driver;
  }

  driverOf(signal: number): number {
    return this.behindWires(this.network.outputs[signal]);
  }

  private markCones(marks: Uint8Array, signals: readonly number[], throughRegisters: boolean): void {
    const { network, design } = this;
    const stack = signals.map((signal) => network.outputs[signal]);
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (marks[node]) continue;
      marks[node] = 1;
      stack.push(...network.fanins(node));
      const register = design.registers[this.registerAt[node]];
      if (!register || !throughRegisters) continue;
      for (const signal of [register.data, ...controlSignals(register)]) stack.push(network.outputs[signal]);
    }
  }

  /** A glitch on a clock or an asynchronous control matters, so their whole cones stay as they are. */
  private freezeControls(): void {
    const registers = this.design.registers.filter(({ output }) => this.live[output]);
    const sensitive = registers.flatMap(({ clock, set, reset }) => [
      ...(clock === undefined ? [] : [clock]),
      ...[set, reset].flatMap((control) => (control && isAsynchronous(control) ? control.signal : [])),
    ]);
    this.markCones(this.frozen, sensitive, false);
    for (const signal of registers.flatMap(controlSignals)) this.frozen[this.driverOf(signal)] = 1;
  }

  /** One value must serve for the start and for the set or reset. */
  private canMove(register: Register): boolean {
    const { output, set, reset } = register;
    if (isLatch(register) || !this.live[output] || this.frozen[output] || (set && reset)) return false;
    return !(set ?? reset) || startOf(register) === Number(set !== undefined);
  }

  private keyOf({ trigger, clock, enable, set, reset }: Register): string {
    const pin = (control?: Control): unknown => control && [this.driverOf(control.signal), control.activeLow];
    const forcing = set ?? reset;
    return JSON.stringify([
      trigger,
      clock !== undefined && this.driverOf(clock),
      pin(enable),
      pin(forcing),
      forcing?.timing,
    ]);
  }

  /** A loop of registers with no LUT has no vertex to hang from, so one of them becomes that. */
  private pinRings(): void {
    const { classOf, design } = this;
    const walks = new Int32Array(classOf.length).fill(-1);
    for (let first = 0; first < classOf.length; first++) {
      let index = first;
      while (index >= 0 && classOf[index] !== PINNED && walks[index] < 0) {
        walks[index] = first;
        index = this.registerAt[this.driverOf(design.registers[index].data)];
      }
      if (index >= 0 && walks[index] === first) classOf[index] = PINNED;
    }
  }
}

/** The logic outputs that ports and boxes read. */
export function observedSignals({ outputs, boxes }: Design): number[] {
  const pins = boxes.flatMap((box) => box.pins.filter(({ direction }) => direction !== 'output'));
  return [...outputs, ...pins].map(({ signal }) => signal);
}

function controlSignals({ clock, enable, set, reset }: Register): number[] {
  return [clock, enable?.signal, set?.signal, reset?.signal].filter((signal) => signal !== undefined);
}
