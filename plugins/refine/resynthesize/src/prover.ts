import { type EditableNetwork, LutEncoder } from '@riffler/logic';
import type { Random } from '@riffler/netlist';
import { type SatResult, SatSolver } from '@riffler/solvers';
import type { Covers, LutCover } from './covers.ts';
import type { Signatures } from './signatures.ts';
import type { Window } from './window.ts';

const CONFLICT_LIMIT = 200;

/** Decides within a window whether another LUT can stand in for the pivot. Clauses are loaded as they are needed. */
export class Prover {
  private readonly network: EditableNetwork;
  private readonly window: Window;
  private readonly covers: Covers;
  private readonly solver: SatSolver = new SatSolver();
  private readonly encoder: LutEncoder = new LutEncoder(this.solver);
  /** By node: its literal, valid while its entry in `stamps` equals `stamp`. */
  private readonly literals: Int32Array;
  private readonly stamps: Int32Array;
  private stamp: number = 0;
  /** By observer: its literal when the pivot is flipped. */
  private readonly flipped: Int32Array;
  /** Implies that some root notices the flip. */
  private observed: number = 0;
  /** Implies that the LUT last tried differs from the pivot. */
  private differs: number = 0;
  private readonly loadedLeaves: Int32Array;
  private loadedLeafCount: number = 0;
  private readonly queue: Int32Array;
  private readonly clause: Int32Array;

  constructor(network: EditableNetwork, window: Window, covers: Covers) {
    this.network = network;
    this.window = window;
    this.covers = covers;
    this.literals = new Int32Array(network.capacity);
    this.stamps = new Int32Array(network.capacity);
    this.flipped = new Int32Array(network.capacity);
    this.loadedLeaves = new Int32Array(window.leaves.length);
    this.queue = new Int32Array(window.inner.length);
    this.clause = new Int32Array(window.roots.length + 1);
  }

  get conflicts(): number {
    return this.solver.conflicts;
  }

  /** Starts on a window that has been closed. */
  begin(): void {
    const { solver, network, window, flipped, encoder } = this;
    const { pivot, observers, observerCount, roots, rootCount } = window;
    solver.reset();
    this.stamp++;
    this.loadedLeafCount = 0;
    this.observed = this.fresh();
    this.differs = this.fresh();
    for (let at = 0; at < observerCount; at++) this.load(observers[at]);
    if (observerCount === 1) return;
    flipped[pivot] = this.literals[pivot] ^ 1;
    for (let at = 1; at < observerCount; at++) {
      const node = observers[at];
      for (let index = 0; index < network.sizes[node]; index++) {
        const fanin = network.fanin(node, index);
        encoder.inputs[index] = window.isObserver(fanin) ? flipped[fanin] : this.literals[fanin];
      }
      flipped[node] = this.fresh();
      encoder.add(this.covers.of(node), flipped[node]);
    }
    for (let at = 0; at < rootCount; at++) {
      const changed = this.fresh();
      solver.addTernary(changed ^ 1, this.literals[roots[at]], flipped[roots[at]]);
      solver.addTernary(changed ^ 1, this.literals[roots[at]] ^ 1, flipped[roots[at]] ^ 1);
      this.clause[at] = changed;
    }
    this.clause[rootCount] = this.observed ^ 1;
    solver.addClause(this.clause, rootCount + 1);
  }

  /** Looks for a pattern under which a root notices that the pivot has become `cover` of `fanins`. */
  refute(fanins: readonly number[], cover: LutCover): SatResult {
    this.assumeDifferent(fanins, cover);
    this.solver.assume(this.observed);
    return this.solver.solve(undefined, CONFLICT_LIMIT);
  }

  /** Whether `cover` of `fanins` can be shown to equal the pivot under every pattern. */
  provesEqual(fanins: readonly number[], cover: LutCover): boolean {
    this.assumeDifferent(fanins, cover);
    return this.solver.solve(undefined, CONFLICT_LIMIT) === 'unsatisfiable';
  }

  /** Fills a local word of the window with the pattern that `refute` found and 31 that differ from it in one leaf. */
  recordCounterexample(signatures: Signatures, word: number, random: Random): void {
    const { window, loadedLeaves, loadedLeafCount } = this;
    const { values, stride } = signatures;
    for (let at = 0; at < window.leafCount; at++) values[window.leaves[at] * stride + word] = random.word();
    let real = true;
    for (let at = 0; at < loadedLeafCount; at++) {
      const leaf = loadedLeaves[at];
      values[leaf * stride + word] = this.solver.modelValue(this.literals[leaf]) ? -1 : 0;
      real &&= leaf < this.network.inputCount;
    }
    const first = random.below(loadedLeafCount);
    for (let bit = 1; bit < 32; bit++) {
      const at = bit <= loadedLeafCount ? (first + bit) % loadedLeafCount : random.below(loadedLeafCount);
      values[loadedLeaves[at] * stride + word] ^= 1 << bit;
      if (bit > loadedLeafCount) values[loadedLeaves[random.below(loadedLeafCount)] * stride + word] ^= 1 << bit;
    }
    for (let at = 0; at < window.innerCount; at++) signatures.simulate(window.inner[at], word, word + 1);
    if (real) signatures.remember(loadedLeaves, loadedLeafCount, word);
  }

  private assumeDifferent(fanins: readonly number[], cover: LutCover): void {
    this.solver.addUnit(this.differs ^ 1);
    this.differs = this.fresh();
    for (const fanin of fanins) this.load(fanin);
    for (let index = 0; index < fanins.length; index++) this.encoder.inputs[index] = this.literals[fanins[index]];
    this.encoder.add(cover, this.literals[this.window.pivot] ^ 1, this.differs);
    this.solver.assume(this.differs);
  }

  private fresh(): number {
    return 2 * this.solver.addVariable();
  }

  /** Adds the clauses of a node's cone, as far as the window reaches. */
  private load(root: number): void {
    const { network, queue, stamps, stamp, literals } = this;
    if (stamps[root] === stamp) return;
    stamps[root] = stamp;
    literals[root] = this.fresh();
    queue[0] = root;
    for (let at = 0, count = 1; at < count; at++) {
      const node = queue[at];
      if (!this.window.isInner(node)) {
        this.loadedLeaves[this.loadedLeafCount++] = node;
        continue;
      }
      for (let index = 0; index < network.sizes[node]; index++) {
        const fanin = network.fanin(node, index);
        if (stamps[fanin] !== stamp) {
          stamps[fanin] = stamp;
          literals[fanin] = this.fresh();
          queue[count++] = fanin;
        }
        this.encoder.inputs[index] = literals[fanin];
      }
      this.encoder.add(this.covers.of(node), literals[node]);
    }
  }
}
