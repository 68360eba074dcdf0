import type { EditableNetwork } from '@riffler/logic';
import { Random } from '@riffler/netlist';
import type { Effort } from './efforts.ts';
import { Regrouping } from './regrouping.ts';
import { Resubstitution } from './resubstitution.ts';

/** The most that a LUT's fanins may get dearer in a sideways move; a fanin that only this LUT reads costs 1. */
const MAX_TOLERANCE = 0.7;

/** Passes of moves that save LUTs, mixed with sideways moves that lead out of local minima. No move adds a LUT. */
export class Search {
  private readonly network: EditableNetwork;
  private readonly patience: number;
  private readonly random: Random;
  private readonly resubstitution: Resubstitution;
  private readonly regrouping: Regrouping;
  /** By node: the visits in a row that changed nothing. The more of them, the less often it is visited. */
  private readonly idle: Int32Array;

  constructor(network: EditableNetwork, effort: Effort, seed: number) {
    this.network = network;
    this.patience = effort.patience;
    this.random = new Random(seed);
    this.resubstitution = new Resubstitution(network, effort, this.random);
    this.regrouping = new Regrouping(network, this.random);
    this.idle = new Int32Array(network.capacity);
  }

  run(): void {
    const { network, patience } = this;
    // Charged for any pass, so that a tiny network is not given thousands of them.
    const leastWork = Math.sqrt(patience);
    let passes = 0;
    for (let credit = patience; credit > 0 && network.lutCount > 0; passes++) {
      const work = this.work();
      const { lutCount } = network;
      this.pass(passes === 0 ? 0 : MAX_TOLERANCE * this.random.fraction());
      const percent = (100 * (lutCount - network.lutCount)) / lutCount;
      credit = Math.min(patience, credit + percent * patience - Math.max(leastWork, this.work() - work));
    }
    // Sideways moves leave wires that a greedy pass removes.
    if (passes > 1) this.pass(0);
  }

  private work(): number {
    return this.resubstitution.work + this.regrouping.work;
  }

  /** With no tolerance, it makes no sideways moves. */
  private pass(tolerance: number): void {
    const { network, idle, regrouping, resubstitution } = this;
    for (const node of network.retime()) {
      if (!this.isDue(node)) continue;
      if (regrouping.merge(node) || (tolerance > 0 && regrouping.reshape(node))) this.stir(node);
    }
    resubstitution.resimulate();
    for (const node of network.retime()) {
      if (!this.isDue(node)) continue;
      if (resubstitution.visit(node, tolerance)) this.stir(node);
      else idle[node]++;
    }
  }

  private isDue(node: number): boolean {
    return this.network.sizes[node] > 0 && this.random.below(1 + this.idle[node]) === 0;
  }

  /** Has a changed node and its close neighbours visited again. */
  private stir(node: number): void {
    const { network, idle } = this;
    idle[node] = 0;
    for (const fanin of network.fanins(node)) if (network.readerCounts[fanin] <= 2) idle[fanin] = 0;
    if (network.readerCounts[node] <= 2) for (const reader of network.readers(node)) idle[reader] = 0;
  }
}
