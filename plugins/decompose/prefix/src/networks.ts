import type { Context } from 'riffler/core';
import type { LutLevels, Patch, PatchClaim } from 'riffler/logic';
import { Aig, fanoutCounts, literalOf, nodeOf } from 'riffler/netlist';
import { Stages } from './stages.ts';
import { compose, type Step, valueAfter } from './steps.ts';

/** A chain starts anew after so many stages, which keeps its proof short. */
const LONGEST = 1024;
/** A node with more readers ends its chain at the XORs and the multiplexers that it steers. */
const MOST_READERS = 6;
const PROGRESS_STEP = 1024;

/**
 * A stretch of a chain, ending at the node `end`, on a stack of the stretches before it. It is the LUT that is being
 * filled at its `level`, and levels fall towards the top, like the digits of a counter. The lowest stretch ignores
 * what enters it: it is a node of the chain.
 */
interface Stretch {
  readonly step: Step;
  readonly end: number;
  readonly level: number;
  readonly below: Stretch | undefined;
}

/** Quicker structures for a node. The claim's leaves are found only if it is made. */
export interface Shortcut extends Omit<PatchClaim, 'leaves'> {
  leaves(): number[];
}

/** Builds a prefix network along every chain, and times what follows by it. */
export class PrefixNetworks {
  private readonly source: Aig;
  private readonly gates: Aig;
  private readonly levels: LutLevels;
  private readonly stages: Stages;
  private readonly readers: Int32Array;
  private readonly stacks: (Stretch | undefined)[];
  /** How many stages lie before each node in its chain. */
  private readonly places: Int32Array;
  private current: number = 0;

  constructor(patch: Patch, levels: LutLevels) {
    this.source = patch.source;
    this.gates = patch.gates;
    this.levels = levels;
    this.stages = new Stages(patch, levels);
    this.readers = fanoutCounts(patch.source);
    this.stacks = new Array(patch.source.nodeCount).fill(undefined);
    this.places = new Int32Array(patch.source.nodeCount);
  }

  /** The shortcuts of those nodes that `isWanted`. */
  shortcuts(isWanted: (node: number) => boolean, progress: Context['progress']): Shortcut[] {
    const shortcuts: Shortcut[] = [];
    for (let node = this.source.firstAnd; node < this.source.nodeCount; node++) {
      if (node % PROGRESS_STEP === 0) progress(node, this.source.nodeCount);
      const shortcut = this.readers[node] > 0 && isWanted(node) && this.visit(node);
      if (shortcut) shortcuts.push(shortcut);
    }
    return shortcuts;
  }

  private visit(node: number): Shortcut | undefined {
    const { stages, levels, places } = this;
    this.current = node;
    const step = stages.add(node);
    const previous = stages.previous[node];
    // To choose late by the select of a whole bus would copy the end of the chain for each bit.
    if (step.exclusive && this.readers[previous] > MOST_READERS) return undefined;
    const before = this.stacks[previous] ?? this.anchor(previous);
    let start = before;
    while (start.below) start = start.below;
    places[node] = places[previous] + 1;
    const stack = this.push(before, step, node, this.levelOf(step));
    if (stack.below && places[node] - places[start.end] < LONGEST) this.stacks[node] = stack;

    const literals = this.taps(stack).filter((literal) => this.gates.isAnd(nodeOf(literal)));
    const rippled = levels.of(literalOf(node));
    literals.sort((a, b) => levels.of(a) - levels.of(b));
    if (literals.length === 0 || levels.of(literals[0]) > rippled) return undefined;
    if (levels.of(literals[0]) === rippled && levels.cut(literals[0]).length >= levels.cut(literalOf(node)).length)
      return undefined;
    levels.adopt(node, literals[0]);
    const phase = stages.carried(node) & 1;
    return {
      node,
      literals: literals.map((literal) => literal ^ phase),
      leaves: () => stages.leaves(start.end, node),
    };
  }

  /** The end of a stack from each node at which a stretch starts. The nearer ones are later, but share more. */
  private taps(stack: Stretch): number[] {
    if (!stack.below) return [stack.step.generate];
    const literals: number[] = [];
    let { step } = stack;
    for (let below: Stretch | undefined = stack.below; below; below = below.below) {
      if (below.end !== this.stages.previous[this.current]) {
        literals.push(valueAfter(this.gates, step, this.stages.carried(below.end)));
      }
      if (below.below) step = compose(this.gates, below.step, step);
    }
    return literals;
  }

  private anchor(node: number): Stretch {
    const generate = this.stages.carried(node);
    const step = { generate, propagate: Aig.FALSE, exclusive: false };
    return { step, end: node, level: this.levels.of(generate), below: undefined };
  }

  /** A side signal that is an input has no LUT yet, so the first that can take it is a level later. */
  private levelOf({ generate, propagate }: Step): number {
    const level = (literal: number): number =>
      literal <= Aig.TRUE ? 0 : this.levels.of(literal) + Number(nodeOf(literal) < this.source.firstAnd);
    return Math.max(level(generate), level(propagate));
  }

  /** Adds a step to the LUT that is open at its level. If that is full, it becomes an input of the next level's. */
  private push(stack: Stretch, step: Step, end: number, level: number): Stretch {
    let top = stack;
    while (top.below && top.level < level) top = this.raise(top, Math.min(level, top.below.level));
    if (top.level > level) return { step, end, level, below: top };
    const joined = compose(this.gates, top.step, step);
    if (this.levelOf(joined) > level) return { step, end, level, below: this.raise(top, level + 1) };
    if (top.below || end === this.current) return { step: joined, end, level, below: top.below };
    return { ...this.anchor(end), level };
  }

  private raise(stretch: Stretch, level: number): Stretch {
    return stretch.below ? this.push(stretch.below, stretch.step, stretch.end, level) : { ...stretch, level };
  }
}
