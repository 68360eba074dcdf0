import type { WorkLimit } from 'riffler/core';
import { highestLabel } from 'riffler/logic';
import { Cover, type CutEnumerator, type CutList, firstGateOf } from 'riffler/mapping';
import { fanoutCounts, type Logic, outputNodes } from 'riffler/netlist';

export type Pass = 'depth' | 'flow' | 'exact';

const TOLERANCE = 1e-9;

/** A cover that forward passes improve, each over the same cuts. */
export class Recovery {
  readonly cover: Cover;
  private readonly firstGate: number;
  private readonly limit: WorkLimit;
  private readonly arrivals: Int32Array;
  private readonly required: Float64Array;
  private readonly flows: Float64Array;
  /** Readers in the present cover; before there is one, in the subject graph. */
  private references: Int32Array;
  private readonly stack: Int32Array;

  constructor(subject: Logic, lutSize: number, inputLevels: readonly number[], limit: WorkLimit) {
    this.cover = new Cover(subject, lutSize);
    this.firstGate = firstGateOf(subject);
    this.limit = limit;
    this.arrivals = new Int32Array(subject.nodeCount);
    this.arrivals.set(inputLevels, this.firstGate - subject.inputCount);
    this.required = new Float64Array(subject.nodeCount).fill(Infinity);
    this.flows = new Float64Array(subject.nodeCount);
    this.references = fanoutCounts(subject);
    this.stack = new Int32Array(subject.nodeCount);
  }

  depth(): number {
    return highestLabel(outputNodes(this.cover.subject), this.arrivals);
  }

  /** Takes the references and the required times from the present cover. */
  require(bound: number): void {
    const { cover, required } = this;
    this.references = cover.references();
    required.fill(Infinity);
    for (const output of outputNodes(cover.subject)) required[output] = bound;
    for (let node = required.length - 1; node >= this.firstGate; node--) {
      for (let index = 0; index < cover.sizes[node]; index++) {
        const leaf = cover.leaf(node, index);
        required[leaf] = Math.min(required[leaf], required[node] - 1);
      }
    }
  }

  /** Chooses a cut for every gate, and says how many it had to choose from. */
  pass(pass: Pass, enumerator: CutEnumerator): number {
    const { cover, references } = this;
    let seen = 0;
    for (let gate = this.firstGate; gate < references.length; gate++) {
      this.limit.reach(gate, references.length);
      const cuts = enumerator.cutsOf(gate);
      const isHeld = pass === 'exact' && references[gate] > 0;
      if (isHeld) this.reference(gate, -1);
      const best = this.choose(pass, gate, cuts);
      cuts.select(best, cover, gate);
      if (isHeld) this.reference(gate, 1);
      this.arrivals[gate] = cuts.sizes[best] === 0 ? 0 : cuts.height(best, this.arrivals) + 1;
      this.flows[gate] = (1 + cuts.sum(best, this.flows)) / Math.max(1, references[gate]);
      seen += cuts.count;
    }
    return seen;
  }

  private choose(pass: Pass, gate: number, cuts: CutList): number {
    let best = 0;
    let bestFirst = Infinity;
    let bestSecond = Infinity;
    this.limit.spend(2 * cuts.count);
    for (let cut = 0; cut < cuts.count; cut++) {
      const arrival = cuts.height(cut, this.arrivals) + 1;
      if (arrival > this.required[gate] || (pass === 'depth' && arrival > bestFirst)) continue;
      const area = pass === 'exact' ? this.exactArea(gate, cuts, cut, bestFirst) : cuts.sum(cut, this.flows);
      const first = pass === 'depth' ? arrival : area;
      const second = pass === 'depth' ? area : arrival;
      const isSecondBetter =
        second < bestSecond - TOLERANCE || (second < bestSecond + TOLERANCE && cuts.sizes[cut] < cuts.sizes[best]);
      if (first > bestFirst + (isSecondBetter ? TOLERANCE : -TOLERANCE)) continue;
      best = cut;
      bestFirst = first;
      bestSecond = second;
    }
    return best;
  }

  /** The LUTs that a cut would add to the cover, or some number over `most`. It may overwrite the gate's cut. */
  private exactArea(gate: number, cuts: CutList, cut: number, most: number): number {
    let least = 1;
    for (let index = 0; index < cuts.sizes[cut]; index++) {
      const leaf = cuts.leaf(cut, index);
      if (leaf >= this.firstGate && this.references[leaf] === 0) least++;
    }
    if (least === 1 || least > most) return least;
    cuts.select(cut, this.cover, gate);
    this.reference(gate, 1);
    return this.reference(gate, -1);
  }

  /** Adds or removes the references of a gate's cut, and of the LUTs that come or go with it. Returns their number. */
  private reference(gate: number, change: 1 | -1): number {
    const { cover, references, stack } = this;
    const threshold = change === 1 ? 1 : 0;
    let count = 0;
    stack[0] = gate;
    for (let top = 1; top > 0; count++) {
      const node = stack[--top];
      for (let index = 0; index < cover.sizes[node]; index++) {
        const leaf = cover.leaf(node, index);
        references[leaf] += change;
        if (references[leaf] === threshold && leaf >= this.firstGate) stack[top++] = leaf;
      }
    }
    this.limit.spend(2 * count);
    return count;
  }
}
