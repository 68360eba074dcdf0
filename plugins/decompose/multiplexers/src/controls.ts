import { type Aig, nodeOf } from 'riffler/netlist';
import { BddManager } from 'riffler/solvers';

/** A signal that is read both plain and complemented is most likely an address bit, unless it is this shallow. */
const DECODER_LEVELS = 4;
/** How far a control is followed back, and how large its BDD may be. */
const DEEPEST = 16;
const LARGEST = 40;
/** Past so many BDD nodes, no more work is begun. The manager holds twice as many. */
const MOST_NODES = 2_000_000;
/** A small design gets fewer. Real ones use under 10 for each of their nodes. */
const FREE_NODES = 100_000;
const NODES_PER_AND = 10;
const BOTH_PHASES = 3;
const { FALSE, TRUE } = BddManager;

/**
 * The functions of control signals, as BDDs over the signals that they decode. These show which selects exclude one
 * another. A node is either a variable or a function of its fanins, wherever it is met.
 */
export class Controls {
  readonly manager: BddManager = new BddManager();
  /** The node behind each variable. */
  readonly variables: number[] = [];
  private readonly aig: Aig;
  private readonly levels: Int32Array;
  /** Bit 0 is set for a node that is read plain, and bit 1 for one that is read complemented. */
  private readonly phases: Uint8Array;
  /** The BDD of each node, or -1. */
  private readonly functions: Int32Array;
  private readonly densities: Map<number, number> = new Map();

  constructor(aig: Aig, levels: Int32Array, readers: Int32Array) {
    this.aig = aig;
    this.levels = levels;
    this.functions = new Int32Array(aig.nodeCount).fill(-1);
    this.phases = new Uint8Array(aig.nodeCount);
    for (let node = aig.firstAnd; node < aig.nodeCount; node++) {
      if (readers[node] === 0) continue;
      this.phases[nodeOf(aig.left[node])] |= 1 << (aig.left[node] & 1);
      this.phases[nodeOf(aig.right[node])] |= 1 << (aig.right[node] & 1);
    }
  }

  get isFull(): boolean {
    return this.manager.nodeCount > Math.min(MOST_NODES, FREE_NODES + NODES_PER_AND * this.aig.nodeCount);
  }

  isSmall(f: number): boolean {
    return this.manager.size(f) <= LARGEST;
  }

  functionOf(literal: number, depth: number = 0): number {
    const { aig, manager, functions } = this;
    const node = nodeOf(literal);
    if (functions[node] < 0) {
      const isAddress = this.phases[node] === BOTH_PHASES && this.levels[node] > DECODER_LEVELS;
      const opened =
        aig.isAnd(node) && !isAddress && depth < DEEPEST
          ? manager.and(this.functionOf(aig.left[node], depth + 1), this.functionOf(aig.right[node], depth + 1))
          : -1;
      const isSmall = opened >= 0 && this.isSmall(opened);
      functions[node] = isSmall ? opened : manager.variable(this.variables.push(node) - 1);
    }
    return functions[node] ^ (literal & 1);
  }

  /** The number of the variable that a node with a function is, or -1. */
  variableOf(node: number): number {
    const variable = this.manager.topVariable(this.functions[node]);
    return this.variables[variable] === node ? variable : -1;
  }

  /** Some controls and all that they are functions of. */
  coneOf(controls: Iterable<number>): Set<number> {
    const cone = new Set(controls);
    for (const node of cone) {
      if (this.variableOf(node) < 0) cone.add(nodeOf(this.aig.left[node])).add(nodeOf(this.aig.right[node]));
    }
    return cone;
  }

  /** As the manager's `attempt`. `build` may ask only for functions that have been asked for before. */
  attempt<Result>(build: () => Result, budget: number): Result | undefined {
    const result = this.manager.attempt(build, budget);
    if (result === undefined) this.densities.clear();
    return result;
  }

  /** Whether both can be true at once. One path down the two mostly tells, and takes no new node. */
  overlap(first: number, second: number): boolean {
    const { manager } = this;
    let f = first;
    let g = second;
    let isOnlyPath = true;
    while (f > TRUE && g > TRUE) {
      const top = Math.min(manager.topVariable(f), manager.topVariable(g));
      const mayBeLow = manager.branch(f, top, false) !== FALSE && manager.branch(g, top, false) !== FALSE;
      const mayBeHigh = manager.branch(f, top, true) !== FALSE && manager.branch(g, top, true) !== FALSE;
      if (!mayBeLow && !mayBeHigh) return !isOnlyPath && manager.and(first, second) !== FALSE;
      isOnlyPath &&= mayBeLow !== mayBeHigh;
      f = manager.branch(f, top, mayBeHigh);
      g = manager.branch(g, top, mayBeHigh);
    }
    return f !== FALSE && g !== FALSE;
  }

  /** The share of all values of the variables under which `f` is true. */
  density(f: number): number {
    const { manager, densities } = this;
    if (f <= TRUE) return f;
    let density = densities.get(f);
    if (density === undefined) {
      const top = manager.topVariable(f);
      density = (this.density(manager.branch(f, top, false)) + this.density(manager.branch(f, top, true))) / 2;
      densities.set(f, density);
    }
    return density;
  }
}
