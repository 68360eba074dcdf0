import { type Cover, type CutList, selectCuts } from 'riffler/mapping';
import type { Estimates } from './estimates.ts';
import type { Techniques } from './techniques.ts';

/** The paper's constants: the divisor for one shared leaf, and the worth of a level of slack. */
const ONE_SHARED = 1.15;
const EPSILON = 0.3;
/** With one pass, gates of more fanouts than this are tentative roots. */
const HIGH_FANOUT = 3;
/** Left open by the paper: the readers that make a LUT a tentative root of later passes, and the rebate of a probe. */
const STRONG_READERS = 2;
const REBATE = 0.02;

/** DAOmap's iterative cut selection. */
export class Selector {
  private readonly estimates: Estimates;
  private readonly techniques: Techniques;
  /** The real roots of this pass so far, and the tentative ones. An input that a LUT reads counts as one. */
  private readonly isRoot: Uint8Array;
  /** What all earlier passes have shown. */
  private readonly isTentative: Uint8Array;
  private readonly wasDuplicated: Uint8Array;
  /** Whether a LUT of this pass covers the gate. */
  private readonly isCovered: Uint8Array;
  private readonly isDuplicated: Uint8Array;

  constructor(estimates: Estimates, techniques: Techniques) {
    const { nodeCount, inputCount } = estimates.network;
    this.estimates = estimates;
    this.techniques = techniques;
    this.isRoot = new Uint8Array(nodeCount);
    this.isTentative = new Uint8Array(nodeCount);
    this.wasDuplicated = new Uint8Array(nodeCount);
    this.isCovered = new Uint8Array(nodeCount);
    this.isDuplicated = new Uint8Array(nodeCount);
    for (let gate = inputCount; gate < nodeCount && techniques.passes === 1; gate++) {
      this.isTentative[gate] = Number(estimates.cone.fanouts[gate] > HIGH_FANOUT);
    }
  }

  pass(bound: number): Cover {
    const { network, lutSize, cuts } = this.estimates;
    this.isRoot.set(this.isTentative);
    for (const output of network.outputs) this.isRoot[output] = 1;
    this.isCovered.fill(0);
    const cover = selectCuts(network, lutSize, cuts, bound, (root, required) => {
      const cut = this.pick(root, required);
      this.note(root, cuts[root], cut);
      return cut;
    });
    const references = cover.references();
    for (let node = 0; node < network.nodeCount; node++) {
      if (references[node] >= STRONG_READERS) this.isTentative[node] = 1;
    }
    this.wasDuplicated.set(this.isDuplicated);
    return cover;
  }

  /** Figure 5. */
  private pick(root: number, required: number): number {
    const { estimates, techniques } = this;
    let best = estimates.defining[root];
    if (required <= estimates.arrivals[root]) return best;
    const cuts = estimates.cuts[root];
    let bestCost = Infinity;
    for (let cut = 0; cut < cuts.count; cut++) {
      const slack = required - 1 - cuts.height(cut, estimates.arrivals);
      if (slack < 0) continue;
      let cost = estimates.area(root, cut);
      const shared = techniques.sharing ? cuts.sum(cut, this.isRoot) : 0;
      if (shared > 0) cost /= shared === 1 ? ONE_SHARED : shared;
      if (techniques.slack) cost -= EPSILON * slack;
      if (techniques.probing) cost -= REBATE * this.probe(root, cuts, cut);
      if (cost >= bestCost) continue;
      best = cut;
      bestCost = cost;
    }
    return best;
  }

  /** Counts the good signs of a cut. */
  private probe(root: number, cuts: CutList, cut: number): number {
    const { cone } = this.estimates;
    cone.trace(root, cuts, cut);
    let signs = this.wasDuplicated[root] + cuts.sum(cut, this.wasDuplicated);
    for (let index = 0; index < cuts.sizes[cut]; index++) if (cone.reads[cuts.leaf(cut, index)] > 1) signs++;
    for (let index = 1; index < cone.volume; index++) {
      const gate = cone.gates[index];
      if (cone.reads[gate] > 1 && cone.isPrivate(gate)) signs += this.wasDuplicated[gate];
    }
    return signs;
  }

  private note(root: number, cuts: CutList, cut: number): void {
    const { cone } = this.estimates;
    cone.trace(root, cuts, cut);
    for (let index = 0; index < cone.volume; index++) {
      const gate = cone.gates[index];
      this.isDuplicated[gate] |= this.isCovered[gate];
      this.isCovered[gate] = 1;
    }
    for (let index = 0; index < cuts.sizes[cut]; index++) this.isRoot[cuts.leaf(cut, index)] = 1;
  }
}
