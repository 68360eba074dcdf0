import type { ConeFlow } from 'riffler/mapping';

const OPEN = 0;
const GUESSED = 1;
/** Every cut with this node has been seen. */
const EXHAUSTED = 2;

/** A flow that has failed is followed this many units further, because a larger one rules out more guesses. */
const OVERSHOOT = 8;

/** The exact minimum-cost K-feasible cut, where each node costs 0 or 1. */
export class MinCostCut {
  /** The maximum flows computed so far. */
  flows: number = 0;
  private readonly flow: ConeFlow;
  private readonly lutSize: number;
  private readonly costs: Uint8Array;
  private readonly labels: readonly number[];
  private readonly pruning: boolean;
  private readonly states: Uint8Array;
  private fanins: readonly number[] = [];
  private height: number = 0;
  /** The cost of the nodes that are guessed. The flow finds the leaves of the other cost. */
  private guessedCost: number = 1;
  private best: { leaves: number[]; cost: number; volume: number } = { leaves: [], cost: 0, volume: 0 };

  /** `costs` and `labels` may change between calls. */
  constructor(flow: ConeFlow, lutSize: number, costs: Uint8Array, labels: readonly number[], pruning: boolean) {
    this.flow = flow;
    this.lutSize = lutSize;
    this.costs = costs;
    this.labels = labels;
    this.pruning = pruning;
    this.states = new Uint8Array(costs.length);
  }

  /** The cheapest cut below `fanins` with no label over `height`. There must be one. */
  find(fanins: readonly number[], height: number): number[] {
    const { lutSize } = this;
    this.fanins = fanins;
    this.height = height;
    this.best = { leaves: [], cost: Infinity, volume: 0 };
    // Any minimum cut answers for cost K, and often shows that the search can end sooner.
    if (this.maximize(this.anyLeaf, lutSize) <= lutSize) this.consider();
    for (let cost = 0; cost < lutSize && cost <= this.best.cost; cost++) {
      this.guessedCost = 2 * cost <= lutSize ? 1 : 0;
      const guesses = Math.min(cost, lutSize - cost);
      this.guess(guesses, lutSize - guesses);
    }
    return this.best.leaves;
  }

  /** Tries the ways to guess up to `guesses` more leaves such that `room` leaves of the other cost complete the cut. */
  private guess(guesses: number, room: number): void {
    const { flow, states } = this;
    const value = this.maximize(this.unguessedLeaf, guesses > 0 && this.pruning ? room + OVERSHOOT : room);
    if (value <= room) this.consider();
    if (value <= room || guesses === 0) return;
    // Theorem 3: the guesses must carry the excess between them, so one of them carries an even share.
    const share = this.pruning ? (value - room) / guesses : 1;
    const candidates = flow.crossed.filter(
      (node) => this.isLeaf(node) && this.costs[node] === this.guessedCost && flow.flowThrough(node) >= share,
    );
    const left = room + guesses - 1;
    for (const node of new Set(candidates)) {
      states[node] = GUESSED;
      if (guesses === 1 || this.maximize(this.anyLeaf, left) <= left) this.guess(guesses - 1, room);
      states[node] = EXHAUSTED;
    }
    for (const node of candidates) states[node] = OPEN;
  }

  /** Keeps the cut of the last flow if it is cheaper, or as cheap and hides more of the gates that would cost a LUT. */
  private consider(): void {
    const leaves = this.flow.cut();
    const cost = leaves.reduce((sum, leaf) => sum + this.costs[leaf], 0);
    const volume = this.flow.volume(this.isPaid);
    const { best } = this;
    const gain = best.cost - cost || volume - best.volume || best.leaves.length - leaves.length;
    if (gain > 0) this.best = { leaves, cost, volume };
  }

  private maximize(capacity: (node: number) => number, most: number): number {
    this.flows++;
    return this.flow.maximize(this.fanins, capacity, most);
  }

  private isLeaf(node: number): boolean {
    return this.states[node] === OPEN && this.labels[node] <= this.height;
  }

  private readonly isPaid = (node: number): boolean => this.costs[node] === 1;

  private readonly anyLeaf = (node: number): number => {
    if (this.states[node] === GUESSED) return 0;
    return this.isLeaf(node) ? 1 : Infinity;
  };

  private readonly unguessedLeaf = (node: number): number => {
    if (this.states[node] === GUESSED) return 0;
    return this.isLeaf(node) && this.costs[node] !== this.guessedCost ? 1 : Infinity;
  };
}
