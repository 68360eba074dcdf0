import type { Context } from '@riffler/core';
import { levelsOf, literalOf, nodeOf } from '@riffler/netlist';
import { SignalClasses } from './classes.ts';
import { Frames } from './frames.ts';
import type { TransitionSystem } from './system.ts';
import { Walker } from './walker.ts';

export interface InductionLimits {
  /** The most conflicts in one SAT call. A signal that needs more is left as it is. */
  readonly conflicts: number;
  /** Gates are pursued up to this many levels above the inputs and registers. With 0, only registers are. */
  readonly levels: number;
  /** The most work for each node of the system: once for the registers alone, and once more with the gates. */
  readonly effort: number;
}

/** A walk ends after so many steps that tell no signals apart: one from the start, and one from a counterexample. */
const PATIENCE = { start: 32, counterexample: 2 };
/** With gates, a counter takes a round for each bit. After so many rounds, what hangs on a failure is given up with it. */
const HOPEFUL_ROUNDS = 3;
/** A small design is allowed the work of one with so many nodes. */
const LEAST_NODES = 5000;
/** So many nodes are simulated in the time of one propagation. */
const SIMULATIONS_PER_WORK = 16;
const PROGRESS_STEP = 1024;

/**
 * For each signal of the system, the literal of the first that it always equals, perhaps its own. Together these
 * equalities hold at the start, and from one step to the next.
 */
export function findCorrespondence(
  system: TransitionSystem,
  limits: InductionLimits,
  progress?: Context['progress'],
): Int32Array {
  const registers = new Search(system, { ...limits, levels: 0 }, progress).run();
  if (!registers) return new Int32Array(system.signalCount).map((_, node) => literalOf(node));
  return (limits.levels > 0 && new Search(system, limits, progress).run(registers)) || registers;
}

/** Why `leaders` is not such an invariant, if it is not. This repeats none of the search. */
export function inductionFault(system: TransitionSystem, leaders: Int32Array, conflicts: number): string | undefined {
  if (leaders.length !== system.signalCount || leaders[0] !== 0) return 'it is for another design';
  const states = new Set(system.states.map(({ node }) => node));
  for (const [node, leader] of leaders.entries()) {
    if (leader === literalOf(node)) continue;
    const isOrdered = leader >= 0 && nodeOf(leader) < node && leaders[nodeOf(leader)] === (leader & ~1);
    if (!isOrdered || !(system.aig.isAnd(node) || states.has(node))) return 'a signal has no proper leader';
  }
  for (const assumed of [undefined, leaders]) {
    const frames = new Frames(system, assumed);
    for (let node = 1; node < system.signalCount; node++) {
      frames.build(node);
      if (frames.refute(node, leaders[node], conflicts) === 'unsatisfiable') continue;
      return `two signals are not shown to be equal ${assumed ? 'after a step' : 'at the start'}`;
    }
  }
  return undefined;
}

/** Van Eijk's fixed point: all that looks equal is assumed to be, and classes split until the assumption proves itself. */
class Search {
  private readonly system: TransitionSystem;
  private readonly conflicts: number;
  private readonly walker: Walker;
  private readonly classes: SignalClasses;
  private readonly allowance: number;
  private readonly progress: Context['progress'] | undefined;
  private spent: number = 0;

  constructor(
    system: TransitionSystem,
    { conflicts, levels, effort }: InductionLimits,
    progress: Context['progress'] | undefined,
  ) {
    this.progress = progress;
    this.system = system;
    this.conflicts = conflicts;
    this.allowance = effort * Math.max(system.aig.nodeCount, LEAST_NODES);
    this.walker = new Walker(system);
    this.start(undefined);
    const candidates = system.states.map(({ node }) => node);
    const heights = levelsOf(system.aig);
    for (let node = system.aig.firstAnd; node < system.signalCount; node++)
      if (heights[node] <= levels) candidates.push(node);
    this.classes = new SignalClasses(system.signalCount, candidates, this.walker.values);
  }

  /** The leaders, unless the work runs out. `known` is what has been found of the registers alone. */
  run(known?: Int32Array): Int32Array | undefined {
    const { classes } = this;
    this.walk(-1, PATIENCE.start);
    if (!this.round(undefined)) return undefined;
    for (let round = 1; ; round++) {
      const { changes } = classes;
      const assumed = classes.leaders.slice();
      if (!this.round(assumed)) return undefined;
      if (classes.changes === changes) return classes.leaders;
      if (known && round >= HOPEFUL_ROUNDS) this.giveUpAfter(assumed, known);
    }
  }

  /** Keeps only what is `known` of the signals that are a step downstream of the registers behind this round's failures. */
  private giveUpAfter(assumed: Int32Array, known: Int32Array): void {
    const { walker, classes, system } = this;
    const doubted = system.downstreamOf((node) => classes.leaders[node] !== assumed[node]);
    for (let node = 1; node < system.signalCount; node++) {
      const leader = doubted[node] ? known[node] : classes.leaders[node];
      walker.values[node] = nodeOf(leader) === node ? walker.sparseWord(1) : walker.valueOf(leader);
    }
    classes.refine(walker.values, -1);
  }

  /** Checks every signal against its leader, at the start or a step after `assumed`. False if the work ran out. */
  private round(assumed: Int32Array | undefined): boolean {
    const { classes, system, walker } = this;
    const { leaders } = classes;
    const frames = new Frames(system, assumed);
    const isAffordable = (): boolean => this.spent + frames.work + walker.work / SIMULATIONS_PER_WORK < this.allowance;
    let node = 1;
    for (; node < system.signalCount && isAffordable(); node++) {
      if (node % PROGRESS_STEP === 0) this.progress?.(node, system.signalCount);
      frames.build(node);
      while (nodeOf(leaders[node]) !== node) {
        const leader = leaders[node];
        const result = frames.refute(node, leader, this.conflicts);
        if (result === 'unsatisfiable') break;
        if (result === 'satisfiable') this.learn(frames, assumed);
        if (leaders[node] === leader) classes.release(node);
      }
    }
    this.spent += frames.work;
    return node === system.signalCount;
  }

  /**
   * Splits the classes by the solver's counterexample, which is the first run, and by 31 near it. A run that begins with
   * all equalities holding can never break one that is inductive, so it may be followed as far as it is of use.
   */
  private learn(frames: Frames, assumed: Int32Array | undefined): void {
    const { walker, classes, system } = this;
    if (!assumed) {
      this.start(frames);
      this.walk(-1, PATIENCE.counterexample);
      return;
    }
    for (let node = 1; node < system.aig.firstAnd; node++) {
      const follows = nodeOf(assumed[node]) !== node;
      walker.values[node] = follows ? walker.valueOf(assumed[node]) : this.near(frames.valueOf(node, 0), 6);
    }
    const state = walker.values.slice(0, system.aig.firstAnd);
    // A register that has just left its class takes its new value, and the step is made again. That runs down a counter.
    for (let isNew = true; isNew;) {
      walker.values.set(state);
      const lanes = this.stepAs(frames, assumed);
      const followers = system.states.filter(({ node }) => nodeOf(classes.leaders[node]) !== node);
      const before = followers.map(({ node }) => classes.leaders[node]);
      if (!classes.refine(walker.values, lanes)) return;
      const moved = followers.filter(({ node }, at) => classes.leaders[node] !== before[at]);
      for (const { node } of moved) state[node] = walker.values[node];
      isNew = moved.length > 0;
      this.walk(lanes, PATIENCE.counterexample);
    }
  }

  /** Makes the counterexample's step from the walker's state. Returns the runs in which the equalities held before it. */
  private stepAs(frames: Frames, assumed: Int32Array): number {
    const { walker, classes, system } = this;
    walker.settle();
    const lanes = classes.agreement(walker.values);
    walker.randomiseEdges(assumed);
    for (let clock = 0; clock < system.clocks.length; clock++) {
      const hadEdge = frames.hadEdge(clock);
      if (hadEdge !== undefined) walker.edges[clock] = hadEdge ? -1 : 0;
    }
    walker.step();
    for (const node of walker.inputs) walker.values[node] = this.near(frames.valueOf(node, 1), 4);
    walker.settle();
    return lanes;
  }

  private start(frames: Frames | undefined): void {
    const { walker } = this;
    for (let node = 1; node < this.system.aig.firstAnd; node++)
      walker.values[node] = this.near(frames?.valueOf(node, 1), 4);
    walker.restart();
    walker.settle();
  }

  /** A word with `value` in its first bit and in most others, or a random one. */
  private near(value: boolean | undefined, rarity: number): number {
    if (value === undefined) return this.walker.sparseWord(1);
    return (value ? -1 : 0) ^ (this.walker.sparseWord(rarity) & ~1);
  }

  private walk(lanes: number, patience: number): void {
    const { walker, classes } = this;
    for (let left = patience; ;) {
      left = classes.refine(walker.values, lanes) ? patience : left - 1;
      if (left === 0) return;
      walker.randomiseEdges(classes.leaders);
      walker.step();
      walker.settle();
    }
  }
}
