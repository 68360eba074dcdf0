import { type Aig, levelsOf, literalOf, nodeOf, translate } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';
import { Diagram } from './diagram.ts';

/** What the roots of a group compute. */
export interface Functions {
  readonly manager: BddManager;
  /** The input literal that each BDD variable stands for. */
  readonly inputs: readonly number[];
  /** The positions in the group of the roots whose BDD stayed small, and their BDDs. */
  readonly kept: readonly number[];
  readonly bdds: readonly number[];
  /** The ANDs and the LUTs that those roots take now. What several groups read is shared out among them. */
  readonly size: number;
  readonly luts: number;
  /** What limits on work are multiples of: about the size, times the effort. */
  readonly budget: number;
}

/** A group by its position, with about the ANDs that it takes work for and the LUTs that it takes now. */
export interface Prospect {
  readonly index: number;
  readonly ands: number;
  readonly luts: number;
}

/** The BDD nodes that a group may have for each of its ANDs, in all and in the step for any one. */
const NODES_PER_AND = 100;
const STEP_NODES_PER_AND = 4;
const LARGEST_STEP = 4000;
/** After this many ANDs have overrun, the logic is taken to be of the kind that BDDs do not suit. */
const MOST_OVERRUNS = 4;
/** A group's budget is this much over its size, up to a limit. */
const FREE_ANDS = 40;
const MOST_ANDS = 8000;
/**
 * A group is thin if it has fewer LUTs than inputs and roots, like the multiplexers that most of a real design is made of.
 * Little is gained there, so only this many ANDs of such groups are tried, times the square of the effort.
 */
const THIN_ANDS = 20_000;
export const SIFTING_PER_AND: number = 300;

/** Collapses groups of cones of one graph into BDDs. */
export class Collapser {
  private readonly aig: Aig;
  private readonly isLut: (node: number) => boolean;
  private readonly effort: number;
  private readonly groups: readonly (readonly number[])[];
  private readonly levels: Int32Array;
  /** How many groups read each node. */
  private readonly sharers: Int32Array;
  /** The BDD of each node, or a negative number if it is too large. */
  private readonly images: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;

  constructor(aig: Aig, groups: readonly (readonly number[])[], isLut: (node: number) => boolean, effort: number) {
    this.effort = effort;
    this.groups = groups;
    this.aig = aig;
    this.isLut = isLut;
    this.levels = levelsOf(aig);
    this.sharers = new Int32Array(aig.nodeCount);
    this.images = new Int32Array(aig.nodeCount);
    this.stamps = new Int32Array(aig.nodeCount);
    for (const group of groups) for (const node of this.coneOf(group)) this.sharers[node]++;
  }

  /** The groups that may gain from a fresh start, those with most LUTs for their inputs and roots first. */
  promising(): Prospect[] {
    const prospects = this.groups.map((group, index) => {
      const cone = this.coneOf(group);
      const ands = cone.filter((node) => this.aig.isAnd(node));
      const luts = this.share(ands.filter(this.isLut));
      const density = luts <= group.length + 1 ? 0 : luts / (cone.length - ands.length + group.length);
      return { index, ands: this.share(ands) + FREE_ANDS, luts, density };
    });
    let room = THIN_ANDS * this.effort ** 2;
    return prospects
      .sort((a, b) => b.density - a.density)
      .filter(({ ands, density }) => {
        if (density >= 1) return true;
        room -= ands;
        return density > 0 && room + ands > 0;
      });
  }

  collapse(group: readonly number[]): Functions {
    const cone = this.coneOf(group);
    const inputs = cone.filter((node) => !this.aig.isAnd(node));
    const ands = cone.filter((node) => this.aig.isAnd(node));
    // With the inputs of the deepest logic at the bottom, a chain of gates adds little to the BDD at each step.
    let best = this.build(group, ands, inputs.toReversed());
    for (let retry = 0; retry < this.effort && best.functions.kept.length < group.length; retry++) {
      const order = this.betterOrder(best.functions, ands);
      const next = order && this.build(group, ands, order);
      if (!next || next.built <= best.built) break;
      best = next;
    }
    return best.functions;
  }

  /** Also tells how many ANDs got their BDD. */
  private build(
    group: readonly number[],
    ands: readonly number[],
    inputs: readonly number[],
  ): { functions: Functions; built: number } {
    const { aig, images } = this;
    const budget = this.budgetFor(ands);
    const step = Math.min(Math.ceil(LARGEST_STEP * this.effort), STEP_NODES_PER_AND * budget);
    const manager = new BddManager(NODES_PER_AND * budget + inputs.length);
    for (const [variable, node] of inputs.entries()) images[node] = manager.variable(variable);
    let overruns = 0;
    let built = 0;
    for (const node of ands) {
      const a = translate(images, aig.left[node]);
      const b = translate(images, aig.right[node]);
      images[node] = -1;
      if (a < 0 || b < 0 || overruns === MOST_OVERRUNS) continue;
      images[node] = manager.attempt(() => manager.and(a, b), step) ?? -1;
      if (images[node] < 0) overruns++;
      else built++;
    }
    const kept = [...group.keys()].filter((index) => images[group[index]] >= 0);
    const behind = this.coneOf(kept.map((index) => group[index])).filter((node) => aig.isAnd(node));
    const functions = {
      manager,
      inputs: inputs.map((node) => literalOf(node)),
      kept,
      bdds: kept.map((index) => images[group[index]]),
      size: this.share(behind),
      luts: this.share(behind.filter(this.isLut)),
      budget: this.budgetFor(behind),
    };
    return { functions, built };
  }

  /** The input nodes in an order that suits the BDDs at which the last `build` stopped, if there is a far better one. */
  private betterOrder({ manager, inputs, bdds }: Functions, ands: readonly number[]): number[] | undefined {
    const { aig, images } = this;
    const stopped = ands.filter((node) => images[node] < 0);
    const reached = stopped.flatMap((node) => [images[nodeOf(aig.left[node])], images[nodeOf(aig.right[node])]]);
    const budget = this.budgetFor(ands);
    const diagram = Diagram.of(manager, [...bdds, ...reached.filter((bdd) => bdd >= 0)], inputs.length, 4 * budget);
    if (!diagram) return undefined;
    const { size } = diagram;
    diagram.sift(SIFTING_PER_AND * budget);
    return diagram.size < 0.6 * size ? diagram.order.map((variable) => nodeOf(inputs[variable])) : undefined;
  }

  private budgetFor(ands: readonly number[]): number {
    return Math.ceil(this.effort * Math.min(this.share(ands) + FREE_ANDS, MOST_ANDS));
  }

  private share(nodes: readonly number[]): number {
    return nodes.reduce((sum, node) => sum + 1 / this.sharers[node], 0);
  }

  /** The nodes behind `roots`, inputs included, in depth-first order with the deeper fanin first. */
  private coneOf(roots: readonly number[]): number[] {
    const { aig, levels, stamps } = this;
    const stamp = ++this.stamp;
    const cone: number[] = [];
    const stack = roots.toSorted((a, b) => levels[a] - levels[b]);
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (node < 0) cone.push(~node);
      else if (stamps[node] !== stamp) {
        stamps[node] = stamp;
        stack.push(~node);
        if (!aig.isAnd(node)) continue;
        const a = nodeOf(aig.left[node]);
        const b = nodeOf(aig.right[node]);
        if (levels[a] > levels[b]) stack.push(b, a);
        else stack.push(a, b);
      }
    }
    return cone;
  }
}
