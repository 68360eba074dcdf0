import { LutEncoder } from '@riffler/logic';
import { literalOf, not } from '@riffler/netlist';
import { SatSolver } from '@riffler/solvers';
import { MOST_REGISTER_MOVES, type RetimingGraph } from './graph.ts';

const CONFLICTS = 20_000;

/**
 * Start values for the registers that backward moves create: a past in which the LUTs would have computed what the
 * registers that they replace start at. An *age* counts cycles before the start, at the source of an edge.
 */
export class StartValues {
  /** LUTs whose backward moves cannot all be made. If there are none, `valueAt` may be called. */
  readonly blocked: Set<number> = new Set();
  private readonly graph: RetimingGraph;
  private readonly lags: Int32Array;
  private readonly solver: SatSolver = new SatSolver();
  /** Literals by `vertex:age`, for what a vertex gave in the past. */
  private readonly past: Map<string, number> = new Map();
  /** Literals by `keyOf`, for the new registers. */
  private readonly created: Map<number, number> = new Map();
  /** The literals that must hold, each with the LUT that it is about. */
  private readonly demands: Map<number, number> = new Map();
  /** Literals that let a new register be shared with the other fanouts of its source. */
  private readonly wishes: Set<number> = new Set();

  constructor(graph: RetimingGraph, lags: Int32Array) {
    this.graph = graph;
    this.lags = lags;
    for (const lut of graph.luts) if (lags[lut] > 0) this.addMoves(lut);
    this.meetDemands();
    if (this.blocked.size === 0) this.meetWishes();
  }

  valueAt(edge: number, age: number): number {
    return Number(this.solver.modelValue(this.created.get(this.keyOf(edge, age)) ?? 0));
  }

  private keyOf(edge: number, age: number): number {
    return edge * MOST_REGISTER_MOVES + age - this.graph.weight[edge] - 1;
  }

  private addMoves(lut: number): void {
    const { graph, solver } = this;
    const table = graph.network.table(lut);
    const encoder = new LutEncoder(solver);
    for (let age = 1; age <= this.lags[lut]; age++) {
      const output = this.pastOf(lut, age);
      const pins: number[] = [];
      for (let edge = graph.firstEdge[lut]; edge < graph.firstEdge[lut + 1]; edge++) {
        pins.push(this.pinOf(edge, age + graph.weight[edge]));
      }
      encoder.addLut(table, pins, output);
      for (const literal of this.recorded(lut, age)) this.demands.set(literal, lut);
    }
  }

  /** What the registers that are there already say of a vertex's past. */
  private recorded(vertex: number, age: number): number[] {
    const { graph } = this;
    const registers = graph.chains.behind(vertex, age);
    return registers.map((register) => this.pastOf(vertex, age) ^ (graph.tokenOf(register) & 1) ^ 1);
  }

  private pastOf(vertex: number, age: number): number {
    const key = `${vertex}:${age}`;
    let literal = this.past.get(key);
    if (literal === undefined) {
      literal = literalOf(this.solver.addVariable());
      this.past.set(key, literal);
      if (age > this.lags[vertex]) for (const wish of this.recorded(vertex, age).slice(0, 1)) this.wishes.add(wish);
    }
    return literal;
  }

  private pinOf(edge: number, age: number): number {
    const { solver } = this;
    const source = this.graph.source[edge];
    const shared = this.pastOf(source, age);
    if (age <= this.lags[source]) return shared;
    const [own, same] = [literalOf(solver.addVariable()), literalOf(solver.addVariable())];
    solver.addTernary(not(same), own, not(shared));
    solver.addTernary(not(same), not(own), shared);
    this.wishes.add(same);
    this.created.set(this.keyOf(edge, age), own);
    return own;
  }

  private meetDemands(): void {
    const { graph, solver, demands, blocked, lags } = this;
    while (demands.size > 0) {
      const literals = [...demands.keys()];
      const result = solver.solve(literals, CONFLICTS);
      if (result === 'satisfiable') break;
      for (const literal of result === 'unsatisfiable' ? solver.failedAssumptions() : literals) {
        blocked.add(demands.get(literal) ?? graph.host);
        demands.delete(literal);
      }
    }
    // The fault may lie with any LUT that the same registers went on to cross.
    for (const lut of blocked) {
      for (let edge = graph.firstEdge[lut]; edge < graph.firstEdge[lut + 1]; edge++) {
        if (lags[graph.source[edge]] > graph.weight[edge]) blocked.add(graph.source[edge]);
      }
    }
  }

  private meetWishes(): void {
    const { solver, wishes } = this;
    for (const literal of this.demands.keys()) solver.addUnit(literal);
    for (;;) {
      const result = solver.solve([...wishes], wishes.size > 0 ? CONFLICTS : Infinity);
      if (result === 'satisfiable') return;
      if (result === 'unsatisfiable') wishes.delete(Math.max(...solver.failedAssumptions()));
      else wishes.clear();
    }
  }
}
