import type { LutLevels, Patch } from 'riffler/logic';
import { Aig, levelsOf, literalOf, nodeOf, not } from 'riffler/netlist';
import { compose, IDENTITY, type Step, valueAfter } from './steps.ts';

/** How many gates back the two fanins of a node may meet, to be one stage themselves. */
const REACH = 6;

/**
 * Sees each node as a stage of a chain: a function of one earlier node, and of side signals that come sooner. A chain
 * carries each node in the phase in which it rises with the node before.
 */
export class Stages {
  /** The node before each in its chain, or 0 for one that starts a chain. */
  readonly previous: Int32Array;
  private readonly source: Aig;
  private readonly gates: Aig;
  private readonly levels: LutLevels;
  private readonly gateLevels: Int32Array;
  private readonly steps: Step[];
  private readonly phases: Uint8Array;
  /** Bits 0 and 1 tell whether the left and the right fanin lie on the chain. */
  private readonly inward: Uint8Array;

  constructor({ source, gates }: Patch, levels: LutLevels) {
    this.source = source;
    this.gates = gates;
    this.levels = levels;
    this.gateLevels = levelsOf(source);
    this.previous = new Int32Array(source.nodeCount);
    this.steps = new Array(source.nodeCount).fill(IDENTITY);
    this.phases = new Uint8Array(source.nodeCount);
    this.inward = new Uint8Array(source.nodeCount);
  }

  /** The literal of a node that its chain carries. */
  carried(node: number): number {
    return literalOf(node) ^ this.phases[node];
  }

  /** Finds the stage of a node whose fanins have theirs. */
  add(node: number): Step {
    const { source, levels, gateLevels } = this;
    const [left, right] = [source.left[node], source.right[node]];
    const meeting = this.meeting(nodeOf(left), nodeOf(right));
    const isLeftLater =
      (levels.of(left) - levels.of(right) || gateLevels[nodeOf(left)] - gateLevels[nodeOf(right)]) > 0;
    const [later, side] = isLeftLater ? [left, right] : [right, left];
    if (meeting > 0 && gateLevels[node] - gateLevels[meeting] <= REACH) {
      this.inward[node] = 3;
      this.previous[node] = meeting;
      this.steps[node] = this.joined(node, meeting);
    } else {
      this.inward[node] = isLeftLater ? 1 : 2;
      this.previous[node] = nodeOf(later);
      this.phases[node] = later ^ this.carried(nodeOf(later));
      this.steps[node] = this.phases[node] ? { ...IDENTITY, generate: not(side) } : { ...IDENTITY, propagate: side };
    }
    return this.steps[node];
  }

  /** The side signals of the chain from `start` to `end`, the last stage's first, and then `start`. */
  leaves(start: number, end: number): number[] {
    const { left, right } = this.source;
    const inner = new Set([end]);
    const sides = new Set<number>();
    for (const node of inner) {
      for (let side = 0; side < 2; side++) {
        const fanin = nodeOf(side === 0 ? left[node] : right[node]);
        if (fanin !== start) ((this.inward[node] >> side) & 1 ? inner : sides).add(fanin);
      }
    }
    return [...[...sides].filter((node) => !inner.has(node)), start];
  }

  /** The latest node that lies on the chains of both, or 0. */
  private meeting(first: number, second: number): number {
    const { previous } = this;
    let [a, b] = [first, second];
    for (let moves = 0; a !== b && moves < 2 * REACH; moves++) {
      if (a > b) a = previous[a];
      else b = previous[b];
    }
    return a === b ? a : 0;
  }

  /** The stage of a node that `meeting` reaches through both fanins, from the node's values for 0 and for 1. */
  private joined(node: number, meeting: number): Step {
    const { gates, source } = this;
    const branches = [source.left[node], source.right[node]].map((literal) => {
      const step = this.between(meeting, nodeOf(literal));
      const flip = literal ^ this.carried(nodeOf(literal));
      return { low: step.generate ^ flip, high: valueAfter(gates, step, Aig.TRUE) ^ flip, flip, step };
    });
    const [a, b] = branches;
    const [low, high] = [gates.and(a.low, b.low), gates.and(a.high, b.high)];
    if (a.step.exclusive || b.step.exclusive || a.flip !== b.flip) {
      return { generate: low, propagate: gates.xor(low, high), exclusive: true };
    }
    this.phases[node] = a.flip;
    return { generate: low ^ a.flip, propagate: high ^ a.flip, exclusive: false };
  }

  private between(start: number, end: number): Step {
    return end === start ? IDENTITY : compose(this.gates, this.between(start, this.previous[end]), this.steps[end]);
  }
}
