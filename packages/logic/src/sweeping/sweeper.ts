import { z } from '@riffler/core';
import { type Aig, literalOf, nodeOf, translate } from '@riffler/netlist';
import { CandidateClasses, NONE } from './classes.ts';
import { MergedGraph } from './merged-graph.ts';
import { Neighbourhood } from './neighbourhood.ts';
import type { SweepRecord } from './record.ts';
import { type Difference, findDifference } from './simulation.ts';
import { TableProver } from './table-prover.ts';
import { type Answer, WINDOW_SIZES, WindowProver } from './window-prover.ts';

/** How much SAT work a sweep may spend. */
export interface SweepLimits {
  /** The most conflicts in one SAT call. */
  readonly conflicts: number;
  /** The SAT work, in propagations for each node of the graph, that may go into attempts that prove nothing. */
  readonly effort: number;
}

export interface SweepOptions extends SweepLimits {
  /** For a miter: the role of each node. Swept nodes are then merged only into kept ones and inputs. */
  readonly roles?: Uint8Array;
  /** Keeps to small windows, and always tries the smallest: for graphs that differ by local changes. */
  readonly local?: boolean;
  /** Pairs of literals that should be equal. The sweep stops at a vector that tells a pair apart. */
  readonly watched?: readonly number[];
}

/** How many members of a class are tried before the node's neighbours, and after them. */
const FEW_CLASSMATES = 3;
const MOST_CLASSMATES = 256;
/** A truth table costs about as much as this many propagations. */
const TABLE_WORK = 10;
/** How many window sizes a local sweep tries whatever they cost, and how many at most. */
const FREE_WINDOWS = 2;
const LOCAL_WINDOWS = 3;
/** A miter's sweep may miss this often, and once more for each merge. A miss in wide windows counts for several. */
const SPARE_MISSES = 500;
const WIDE_MISS_WEIGHT = 10;
const PROGRESS_STEP = 1024;
const FEWEST_BATCHES = 2;
const MOST_BATCHES = 256;
/** A counter-example costs about as much as simulating a batch on this many nodes. */
const NODES_PER_SPLIT = 20000;
/** Small graphs may spend as much as one of this many nodes. */
const HEAD_START = 2000;
/** In a window of more gates than this, conflicts are slow, and the limit shrinks in proportion. */
const FULL_LIMIT_GATES = 1024;

/**
 * SAT sweeping, after Kuehlmann, "Dynamic Transition Relation Simplification for Bounded Property Checking", 2004, and
 * Mishchenko et al., "Improvements to Combinational Equivalence Checking", 2006. The source is rebuilt node by node,
 * and each is merged into an earlier one if simulation suggests it and a truth table or SAT proves it.
 */
export class Sweeper {
  /** The options of every plugin that sweeps, to spread into its schema. */
  static readonly options: { conflicts: z.ZodDefault<z.ZodInt>; effort: z.ZodDefault<z.ZodInt> } = {
    conflicts: z.int().min(0).default(500).describe('Most conflicts in one SAT call'),
    effort: z.int().min(0).default(30).describe('Propagations per node that SAT may spend without finding a merge'),
  };

  /** The roles of a node: it is only built, others may be merged into it, or it may also be merged itself. */
  static readonly IGNORED: number = 0;
  static readonly KEPT: number = 1;
  static readonly SWEPT: number = 2;

  readonly graph: MergedGraph;
  /** Set once a vector has told a watched pair apart. */
  difference: Difference | undefined;
  private readonly merges: number[] = [];
  private readonly source: Aig;
  /** The literal of `graph` that each node of the source became. */
  private readonly images: Int32Array;
  private readonly options: SweepOptions;
  private readonly classes: CandidateClasses;
  private readonly tables: TableProver;
  private readonly windows: WindowProver;
  private readonly neighbourhood: Neighbourhood;
  /** For each node of `graph`, the first node in a class that became it, or `NONE`. */
  private readonly origins: Int32Array;
  /** Of the members that no truth table proved equal to the current node: the closest in structure, and the first. */
  private nearest: number = NONE;
  private nearestDistance: number = 0;
  private earliest: number = NONE;
  /** The next member to try, going back through the class. */
  private classmate: number = NONE;
  /** The truth tables tried so far, and the nodes for which SAT gave no answer. */
  private tried: number = 0;
  private misses: number = 0;
  /** For each window size, the work that proved nothing, less the work that did. */
  private readonly waste: Float64Array = new Float64Array(WINDOW_SIZES.length);

  constructor(source: Aig, options: SweepOptions) {
    const { nodeCount } = source;
    this.source = source;
    this.options = options;
    this.graph = new MergedGraph(source.inputCount, source.andCount);
    this.images = this.graph.imagesFor(source);
    this.classes = new CandidateClasses(source, (node) => options.roles?.[node] !== Sweeper.IGNORED);
    this.tables = new TableProver(this.graph.aig, nodeCount);
    this.windows = new WindowProver(this.graph.aig, nodeCount);
    this.neighbourhood = new Neighbourhood(this.graph.aig, nodeCount);
    this.origins = new Int32Array(nodeCount).fill(NONE);
    for (let node = 0; node < source.firstAnd; node++) this.origins[node] = node;
  }

  run(progress?: (done: number, total: number) => void): this {
    const { source, graph, images, classes, origins } = this;
    const { roles } = this.options;
    this.simulate();
    for (let node = source.firstAnd; node < source.nodeCount && !this.difference; node++) {
      if (node % PROGRESS_STEP === 0) progress?.(node, source.nodeCount);
      const image = nodeOf(graph.copy(source, node, images));
      if (classes.heads[node] === NONE) continue;
      if (origins[image] === NONE) {
        origins[image] = node;
        if (roles?.[node] !== Sweeper.KEPT && !this.isDerailed()) this.sweep(node);
      } else if (classes.heads[node] !== node) classes.retire(node);
    }
    return this;
  }

  /** What a literal of the source has become. */
  image(literal: number): number {
    return this.graph.resolve(translate(this.images, literal));
  }

  record(): SweepRecord {
    return { source: this.source.trim(), merges: Int32Array.from(this.merges), conflicts: this.options.conflicts };
  }

  /** In a miter, one missed partner can make all that is built on it miss too. It is then best to start again. */
  private isDerailed(): boolean {
    const { roles, local } = this.options;
    const weight = local ? 1 : WIDE_MISS_WEIGHT;
    return roles !== undefined && weight * this.misses > SPARE_MISSES + this.merges.length / 3;
  }

  /** Goes on for as long as random vectors split classes more cheaply than SAT would. */
  private simulate(): void {
    const worthwhile = this.source.nodeCount / NODES_PER_SPLIT;
    let recentSplits = 0;
    for (let batch = 0; batch < MOST_BATCHES && !this.difference; batch++) {
      const splits = this.classes.simulateRandom();
      recentSplits = batch < FEWEST_BATCHES ? splits : (recentSplits + splits) / 2;
      this.checkWatched();
      if (batch >= FEWEST_BATCHES && recentSplits <= Math.max(1, worthwhile)) return;
    }
  }

  private checkWatched(): void {
    this.difference = findDifference(this.source, this.options.watched ?? [], this.classes.values);
  }

  /**
   * Of several equal nodes, the one nearest in structure is the partner to find: what is built on the two then merges
   * easily. A hard proof against another would have to be had again and again.
   */
  private sweep(node: number): void {
    const { classes, windows } = this;
    const stages = this.options.local ? LOCAL_WINDOWS : WINDOW_SIZES.length;
    while (classes.heads[node] !== NONE && !this.difference) {
      this.nearest = NONE;
      this.earliest = NONE;
      if (this.tryTables(node) || this.earliest === NONE) return;
      let other = this.nearest;
      let answer = this.compare(node, other, other === this.earliest ? stages : LOCAL_WINDOWS);
      if (answer !== 'equal' && answer !== 'different' && other !== this.earliest && !this.options.local) {
        other = this.earliest;
        answer = this.compare(node, other, stages);
      }
      if (answer === 'equal') {
        windows.remember(this.phased(node), this.phased(other));
        this.merge(node, other);
      }
      if (answer === 'open' || answer === 'undecided') this.misses++;
      if (answer !== 'different') return;
      if (classes.addCounterExample(windows.vector, windows.vectorSize)) this.checkWatched();
    }
  }

  /** Tries the earlier members of the node's class, and returns whether one merged. */
  private tryTables(node: number): boolean {
    const { classes, neighbourhood, origins } = this;
    const head = classes.heads[node];
    if (head !== node && this.tryTable(node, head)) return true;
    this.classmate = classes.before(node);
    if (this.tryClassmates(node, FEW_CLASSMATES)) return true;
    if (this.classmate <= head) return false;
    // In a large class, the partner is most likely built on the same nodes.
    const size = neighbourhood.collect(nodeOf(this.images[node]));
    for (let at = 1; at < size; at++) {
      const neighbour = origins[neighbourhood.nodes[at]];
      if (neighbour !== NONE && classes.heads[neighbour] === head && this.tryTable(node, neighbour)) return true;
    }
    return this.tried * TABLE_WORK <= this.allowance(node) && this.tryClassmates(node, MOST_CLASSMATES);
  }

  private tryClassmates(node: number, most: number): boolean {
    const { classes } = this;
    const head = classes.heads[node];
    for (const end = this.tried + most; this.classmate > head && this.tried < end; ) {
      if (this.tryTable(node, this.classmate)) return true;
      this.classmate = classes.before(this.classmate);
    }
    return false;
  }

  private tryTable(node: number, other: number): boolean {
    const { tables } = this;
    if (this.classes.toldApart(node, other)) return false;
    // To merge one side with itself, or with a constant, would only make it less like the other.
    if (this.options.roles && this.options.roles[other] !== Sweeper.KEPT && (other === 0 || this.source.isAnd(other)))
      return false;
    this.tried++;
    if (tables.proves(this.phased(node), this.phased(other))) {
      this.merge(node, other);
      return true;
    }
    if (this.earliest === NONE || other < this.earliest) this.earliest = other;
    if (this.nearest === NONE || tables.distance < this.nearestDistance) {
      this.nearest = other;
      this.nearestDistance = tables.distance;
    }
    return false;
  }

  /** The work that may have been wasted by the time that `node` is reached. */
  private allowance(node: number): number {
    return this.options.effort * (HEAD_START + node);
  }

  /** The node's image in the phase that its class shares. */
  private phased(node: number): number {
    return this.image(literalOf(node)) ^ this.classes.phases[node];
  }

  private compare(node: number, other: number, stages: number): Answer {
    const { windows, waste } = this;
    const { conflicts, local } = this.options;
    const allowance = this.allowance(node);
    windows.begin(this.phased(node), this.phased(other));
    let answer: Answer = 'open';
    for (let stage = 0; stage < stages && answer === 'open'; stage++) {
      if (waste[stage] >= allowance && !(local && stage < FREE_WINDOWS)) break;
      const before = windows.work;
      windows.widen(WINDOW_SIZES[stage]);
      answer = windows.solve(Math.ceil(conflicts * Math.min(1, FULL_LIMIT_GATES / windows.size)));
      const work = windows.work - before;
      waste[stage] += answer === 'equal' ? -work : work;
      // The smaller windows were the way to this proof.
      if (answer === 'equal') for (let smaller = 0; smaller < stage; smaller++) waste[smaller] -= work;
    }
    return answer;
  }

  private merge(node: number, other: number): void {
    const { graph, images, classes } = this;
    const equal = literalOf(other, classes.phases[node] !== classes.phases[other]);
    const replacement = this.image(equal);
    graph.merge(images[node], replacement);
    images[node] = replacement;
    classes.retire(node);
    this.merges.push(node, equal, classes.phases[node]);
  }
}
