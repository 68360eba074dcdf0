import { type Aig, isComplemented, literalOf, nodeOf } from 'riffler/netlist';
import { appendTo, BddManager } from 'riffler/solvers';
import type { Controls } from './controls.ts';

const { FALSE, TRUE } = BddManager;
/** A selection of fewer signals is one LUT in any shape. One of more is cut into parts. */
const FEWEST_WAYS = 3;
const MOST_WAYS = 1024;
/** The BDD nodes that one AND may add. */
const NODES_PER_STEP = 4000;
const PROGRESS_STEP = 1024;

/** A signal or a constant, and the BDD of the controls under which it is selected. */
export interface Way {
  readonly literal: number;
  readonly condition: number;
}

/** What a node passes on, under conditions that exclude one another and leave no case out. */
interface Selection {
  readonly ways: readonly Way[];
  readonly zero: number;
  readonly one: number;
}

/** One bit of a bus: `root` is the `data` literal whose condition holds. */
export interface Bit {
  readonly root: number;
  readonly data: readonly number[];
  /** The nodes that serve only the root, with the root, and the controls that they read. */
  readonly inner: readonly number[];
  readonly controls: readonly number[];
}

/** Selections under the same conditions, in the order of their roots. */
export interface Bus {
  readonly conditions: readonly number[];
  readonly zero: number;
  readonly one: number;
  readonly bits: Bit[];
}

/** Finds the largest fanout-free cones that select among signals, whatever gates they are made of. */
export class Selections {
  private readonly aig: Aig;
  private readonly readers: Int32Array;
  private readonly controls: Controls;
  private readonly controlReaders: number;
  private readonly selections: (Selection | undefined)[];
  /** Whether a node is part of the selection of its one reader. */
  private readonly absorbed: Uint8Array;

  /** A node with at least `controlReaders` readers counts as a control, and any other as data. */
  constructor(aig: Aig, readers: Int32Array, controls: Controls, controlReaders: number) {
    this.aig = aig;
    this.readers = readers;
    this.controls = controls;
    this.controlReaders = controlReaders;
    this.selections = new Array(aig.nodeCount).fill(undefined);
    this.absorbed = new Uint8Array(aig.nodeCount);
  }

  /** Nodes that are `taken` count as data. */
  buses(taken: Uint8Array, progress: (share: number) => void): Bus[] {
    const { aig, readers, selections } = this;
    const sizes = this.coneSizes();
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      if (node % PROGRESS_STEP === 0) progress(node / aig.nodeCount);
      if (readers[node] > 0 && !taken[node] && sizes[node] > FEWEST_WAYS && !this.controls.isFull) this.visit(node);
    }
    const groups = new Map<string, { root: number; selection: Selection }[]>();
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      const found = selections[node];
      if (!found || found.ways.length < FEWEST_WAYS) continue;
      // Bits of one bus may differ in phase.
      const root = literalOf(node, found.one > found.zero);
      const { ways, zero, one } = inPhase(found, root);
      const selection = { ways: ways.toSorted((a, b) => a.condition - b.condition), zero, one };
      appendTo(groups, [zero, one, ...selection.ways.map(({ condition }) => condition)].join(), { root, selection });
    }
    return Array.from(groups.values(), (members) => {
      const { ways, zero, one } = members[0].selection;
      const bits = members.map(({ root, selection }) => this.bitOf(root, selection));
      return { conditions: ways.map(({ condition }) => condition), zero, one, bits };
    });
  }

  /** For each node, the ANDs of the whole fanout-free cone that it lies in. */
  private coneSizes(): Int32Array {
    const { aig, readers } = this;
    const sizes = new Int32Array(aig.nodeCount);
    const own = (literal: number): number => (readers[nodeOf(literal)] === 1 ? sizes[nodeOf(literal)] : 0);
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      sizes[node] = 1 + own(aig.left[node]) + own(aig.right[node]);
    }
    for (let node = aig.nodeCount - 1; node >= aig.firstAnd; node--) {
      if (readers[node] === 0) continue;
      if (own(aig.left[node]) > 0) sizes[nodeOf(aig.left[node])] = sizes[node];
      if (own(aig.right[node]) > 0) sizes[nodeOf(aig.right[node])] = sizes[node];
    }
    return sizes;
  }

  private isControl(literal: number): boolean {
    return this.readers[nodeOf(literal)] >= this.controlReaders;
  }

  private isInner(literal: number): boolean {
    return this.readers[nodeOf(literal)] === 1 && this.selections[nodeOf(literal)] !== undefined;
  }

  private visit(node: number): void {
    const left = this.aig.left[node];
    const right = this.aig.right[node];
    if (!this.isControl(left) && !this.isControl(right) && !this.isInner(left) && !this.isInner(right)) return;
    const [a, b] = [this.operand(left), this.operand(right)];
    if (a.ways.length + b.ways.length > MOST_WAYS) return;
    const selection = this.controls.attempt(() => this.conjoin(a, b), NODES_PER_STEP);
    // Logic of controls alone selects nothing, and its BDD could grow without end.
    if (!selection || (selection.ways.length === 0 && !this.controls.isSmall(selection.one))) return;
    this.selections[node] = selection;
    if (this.isInner(left)) this.absorb(nodeOf(left));
    if (this.isInner(right)) this.absorb(nodeOf(right));
  }

  /** Nothing else reads the node, so its selection is let go. A long chain would otherwise keep a list at every link. */
  private absorb(node: number): void {
    this.absorbed[node] = 1;
    this.selections[node] = undefined;
  }

  private operand(literal: number): Selection {
    const inner = this.selections[nodeOf(literal)];
    if (inner && this.isInner(literal)) return inPhase(inner, literal);
    if (!this.isControl(literal)) return { ways: [{ literal, condition: TRUE }], zero: FALSE, one: FALSE };
    const one = this.controls.functionOf(literal);
    return { ways: [], zero: one ^ 1, one };
  }

  /** The AND of two selections is one too if they never both pass a signal. */
  private conjoin(a: Selection, b: Selection): Selection | undefined {
    const { controls } = this;
    const { manager } = controls;
    const [passingA, passingB] = [manager.or(a.zero, a.one) ^ 1, manager.or(b.zero, b.one) ^ 1];
    if (controls.overlap(passingA, passingB)) return undefined;
    const conditions = new Map<number, number>();
    const pass = ({ ways }: Selection, passing: number, other: Selection): void => {
      // The terms of a one-hot selection do not mask one another.
      const isMasked = ways.length === 1 || controls.overlap(passing, other.zero);
      for (const { literal, condition } of ways) {
        const passed = isMasked ? manager.and(condition, other.one) : condition;
        if (passed !== FALSE) conditions.set(literal, manager.or(passed, conditions.get(literal) ?? FALSE));
      }
    };
    pass(a, passingA, b);
    pass(b, passingB, a);
    const ways = Array.from(conditions, ([literal, condition]) => ({ literal, condition }));
    return { ways, zero: manager.or(a.zero, b.zero), one: manager.and(a.one, b.one) };
  }

  private bitOf(root: number, { ways }: Selection): Bit {
    const inner = [nodeOf(root)];
    const controls: number[] = [];
    for (const node of inner) {
      for (const literal of [this.aig.left[node], this.aig.right[node]]) {
        if (this.absorbed[nodeOf(literal)]) inner.push(nodeOf(literal));
        else if (this.isControl(literal)) controls.push(nodeOf(literal));
      }
    }
    return { root, data: ways.map(({ literal }) => literal), inner, controls };
  }
}

/** The selection of a literal, given that of its node. */
function inPhase(selection: Selection, literal: number): Selection {
  if (!isComplemented(literal)) return selection;
  const ways = selection.ways.map(({ literal: data, condition }) => ({ literal: data ^ 1, condition }));
  return { ways, zero: selection.one, one: selection.zero };
}
