import type { Design } from '@riffler/netlist';
import { PINNED, type RegisterClasses } from './classes.ts';

/**
 * The movable registers as trees that hang from the nodes which feed them. Each register is stored once, however many
 * pins tap its chain. Its *age* is its place in the chain, counted from 1 at the head.
 */
export class RegisterChains {
  /** By register: its age, and the node at the head of its chain. */
  readonly ages: Int32Array;
  readonly heads: Int32Array;
  private readonly design: Design;
  private readonly classes: RegisterClasses;
  /** By register: the one that feeds it, or -1. */
  private readonly feeders: Int32Array;
  /** By register: an earlier one, such that any is a logarithmic number of steps away (Myers, 1983). */
  private readonly jumps: Int32Array;
  /** By head, then by age less one. */
  private readonly layers: Map<number, number[][]> = new Map();

  constructor(design: Design, classes: RegisterClasses) {
    this.design = design;
    this.classes = classes;
    this.ages = new Int32Array(design.registers.length);
    this.heads = this.ages.slice();
    this.feeders = this.ages.slice();
    this.jumps = this.ages.slice();
  }

  /** Takes in the chain that ends at `node`, and returns its last register, or -1 if `node` is not a movable one. */
  add(node: number): number {
    const fresh: number[] = [];
    let driver = node;
    let feeder = this.movableAt(driver);
    for (; feeder >= 0 && this.ages[feeder] === 0; feeder = this.movableAt(driver)) {
      fresh.push(feeder);
      driver = this.classes.driverOf(this.design.registers[feeder].data);
    }
    const head = feeder < 0 ? driver : this.heads[feeder];
    for (const register of fresh.reverse()) {
      this.link(register, feeder, head);
      feeder = register;
    }
    return feeder;
  }

  /** The register of this age in the chain that ends at `last`. */
  before(last: number, age: number): number {
    const { ages, jumps, feeders } = this;
    let register = last;
    while (ages[register] > age) register = ages[jumps[register]] >= age ? jumps[register] : feeders[register];
    return register;
  }

  /** The registers of this age in all the chains that `head` feeds. */
  behind(head: number, age: number): readonly number[] {
    return this.layers.get(head)?.[age - 1] ?? [];
  }

  private link(register: number, feeder: number, head: number): void {
    const { ages, jumps } = this;
    this.feeders[register] = feeder;
    this.heads[register] = head;
    ages[register] = feeder < 0 ? 1 : ages[feeder] + 1;
    if (feeder < 0) jumps[register] = register;
    else {
      const jump = jumps[feeder];
      jumps[register] = ages[feeder] - ages[jump] === ages[jump] - ages[jumps[jump]] ? jumps[jump] : feeder;
    }
    const layers = this.layers.get(head) ?? [];
    layers[ages[register] - 1] ??= [];
    layers[ages[register] - 1].push(register);
    this.layers.set(head, layers);
  }

  private movableAt(node: number): number {
    const register = this.classes.registerAt[node];
    return register >= 0 && this.classes.classOf[register] !== PINNED ? register : -1;
  }
}
