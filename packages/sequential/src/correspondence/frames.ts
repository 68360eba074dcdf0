import { Aig, literalOf, nodeOf, not, translate, withRoom } from '@riffler/netlist';
import { type SatResult, SatSolver } from '@riffler/solvers';
import type { TransitionSystem } from './system.ts';

/**
 * A system unrolled for one half of an induction, with a SAT solver over it. The frame that is checked is the start, or
 * it follows a frame in which every node is assumed to equal its leader. In both, a node's readers are built on its
 * leader, so most of what is to be shown falls to structural hashing.
 */
export class Frames {
  /** Its inputs are those of the assumed frame, those of the checked frame, and an edge for each clock. */
  private readonly aig: Aig;
  private readonly system: TransitionSystem;
  /** What each node of the system is in the checked frame, as far as that has been built. */
  private readonly images: Int32Array;
  private readonly solver: SatSolver = new SatSolver();
  /** By node: its variable plus 1, or 0 while the solver does not have it. */
  private variables: Int32Array = new Int32Array(0);
  private readonly unopened: number[] = [];
  /** For each clock, the input that says whether it has an edge. */
  private edges: number[] = [];

  constructor(system: TransitionSystem, assumed?: Int32Array) {
    const { inputCount, andCount } = system.aig;
    this.system = system;
    this.aig = new Aig(2 * inputCount + system.clocks.length, 2 * andCount);
    this.images = new Int32Array(system.signalCount);
    for (let node = 1; node <= inputCount; node++) this.images[node] = literalOf(inputCount + node);
    if (assumed) this.assume(assumed);
    else for (const { node, start } of system.states) this.images[node] = start > 1 ? start + 2 * inputCount : start;
  }

  /** A measure of the time spent. */
  get work(): number {
    return 10 * (this.aig.nodeCount + this.solver.variableCount) + this.solver.propagations;
  }

  /** Adds the next node to the checked frame. */
  build(node: number): void {
    const { images } = this;
    const { left, right, firstAnd } = this.system.aig;
    if (node >= firstAnd) images[node] = this.aig.and(translate(images, left[node]), translate(images, right[node]));
  }

  /** Looks for a way for a node to differ from its leader. If there is none, its readers will read the leader. */
  refute(node: number, leader: number, conflicts: number): SatResult {
    const [own, due] = [this.images[node], translate(this.images, leader)];
    if (own === due) return 'unsatisfiable';
    const [a, b] = [this.load(own), this.load(due)];
    for (const flip of [0, 1]) {
      const result = this.solver.solve([a ^ flip, not(b) ^ flip], conflicts);
      if (result !== 'unsatisfiable') return result;
      this.solver.addBinary(not(a) ^ flip, b ^ flip);
    }
    this.images[node] = due;
    return 'unsatisfiable';
  }

  /** After a refutation: an input node's value in the assumed frame (0) or the checked one (1), if it matters. */
  valueOf(node: number, frame: 0 | 1): boolean | undefined {
    const variable = this.variables[frame * this.system.aig.inputCount + node] ?? 0;
    return variable === 0 ? undefined : this.solver.modelValue(literalOf(variable - 1));
  }

  /** After a refutation: whether a clock had an edge between the frames, if that matters. */
  hadEdge(clock: number): boolean | undefined {
    return this.valueOf(nodeOf(this.edges[clock]), 0);
  }

  private assume(leaders: Int32Array): void {
    const { aig, system, solver } = this;
    const { left, right, firstAnd, nodeCount, inputCount } = system.aig;
    const images = new Int32Array(nodeCount);
    for (let node = 1; node < nodeCount; node++) {
      const own =
        node < firstAnd ? literalOf(node) : aig.and(translate(images, left[node]), translate(images, right[node]));
      images[node] = own;
      if (node >= system.signalCount) continue;
      images[node] = translate(images, leaders[node]);
      if (node < firstAnd || own === images[node]) continue;
      const [a, b] = [this.load(own), this.load(images[node])];
      solver.addBinary(a, not(b));
      solver.addBinary(not(a), b);
    }
    this.edges = system.clockLeaders(leaders).map((clock) => aig.input(2 * inputCount + clock));
    const edges = this.edges.map((edge) => aig.or(edge, translate(images, system.edgeDue)));
    for (const { node, domain, loaded, idle } of system.states) {
      this.images[node] = aig.mux(edges[domain], translate(images, loaded), translate(images, idle));
    }
  }

  /** Gives the solver the cone of a literal, and returns its literal there. */
  private load(root: number): number {
    const { solver, unopened } = this;
    const { left, right } = this.aig;
    this.variables = withRoom(this.variables, this.aig.nodeCount);
    const result = this.literal(root);
    for (let node = unopened.pop(); node !== undefined; node = unopened.pop()) {
      const output = this.literal(literalOf(node));
      const select = this.selectOf(node);
      if (select === Aig.FALSE) {
        const [a, b] = [this.literal(left[node]), this.literal(right[node])];
        solver.addBinary(not(output), a);
        solver.addBinary(not(output), b);
        solver.addTernary(output, not(a), not(b));
        continue;
      }
      for (let side = 0; side < 2; side++) {
        const branch = nodeOf(side === 0 ? left[node] : right[node]);
        const chosen = this.literal(select ^ side);
        const data = this.literal(left[branch] ^ right[branch] ^ select ^ side);
        solver.addTernary(not(chosen), not(data), not(output));
        solver.addTernary(not(chosen), data, output);
      }
    }
    return result;
  }

  /** If the node is the complement of a multiplexer, which needs one variable and not three: what picks its left branch. */
  private selectOf(node: number): number {
    const { left, right } = this.aig;
    const [x, y] = [nodeOf(left[node]), nodeOf(right[node])];
    if (!(left[node] & right[node] & 1) || !this.aig.isAnd(x)) return Aig.FALSE;
    if (left[x] === not(left[y]) || left[x] === not(right[y])) return left[x];
    return right[x] === not(left[y]) || right[x] === not(right[y]) ? right[x] : Aig.FALSE;
  }

  private literal(edge: number): number {
    const node = nodeOf(edge);
    if (this.variables[node] === 0) {
      const variable = this.solver.addVariable();
      this.variables[node] = variable + 1;
      if (node === 0) this.solver.addUnit(literalOf(variable, true));
      else if (this.aig.isAnd(node)) this.unopened.push(node);
    }
    return literalOf(this.variables[node] - 1) | (edge & 1);
  }
}
