import { withRoom } from '@riffler/netlist';
import { IntList } from './int-list.ts';
import { FALSE, TRUE } from './layout.ts';
import { type SatResult, Search } from './search.ts';

const NO_LITERALS: ArrayLike<number> = new Int32Array(0);
const FIRST_CAPACITY = 64;

/**
 * An incremental, deterministic CDCL SAT solver, made for many small calls. A literal is `2 * variable + negated`.
 * Storage only grows, so that after warming up nothing but `failedAssumptions` allocates. Where a method takes a list
 * and a count it copies the first `count` entries, and the caller can use one buffer again and again.
 */
export class SatSolver {
  private readonly search = new Search();
  private readonly clause = new IntList();
  /** By literal: whether it is in the clause being added. */
  private inClause: Uint8Array = new Uint8Array(0);
  /** By variable: the low bit of its true literal. */
  private model: Uint8Array = new Uint8Array(0);
  /** How much of the root level of the trail is already in `model`. */
  private modelled = 0;

  get variableCount(): number {
    return this.search.variableCount;
  }

  /** Conflicts learnt from since construction; `reset` keeps the count. */
  get conflicts(): number {
    return this.search.conflicts;
  }

  /** Literals propagated since construction; `reset` keeps the count. */
  get propagations(): number {
    return this.search.trail.propagations;
  }

  /** Forgets all variables and clauses in constant time. The solver then behaves exactly as a new one. */
  reset(): void {
    this.search.reset();
    this.modelled = 0;
  }

  /** Returns a new variable. They are numbered from 0, and are tried as false at first. */
  addVariable(): number {
    if (this.search.variableCount === this.model.length) {
      const capacity = Math.max(FIRST_CAPACITY, 2 * this.model.length);
      this.search.reserve(capacity);
      this.inClause = withRoom(this.inClause, 2 * capacity);
      this.model = withRoom(this.model, capacity);
    }
    const variable = this.search.addVariable();
    this.model[variable] = 1;
    return variable;
  }

  /** Adds a clause of one literal, as `addBinary` and `addTernary` do of two and three. */
  addUnit(a: number): void {
    this.clause.items[0] = a;
    this.commitClause(1);
  }

  addBinary(a: number, b: number): void {
    const { items } = this.clause;
    items[0] = a;
    items[1] = b;
    this.commitClause(2);
  }

  addTernary(a: number, b: number, c: number): void {
    const { items } = this.clause;
    items[0] = a;
    items[1] = b;
    items[2] = c;
    this.commitClause(3);
  }

  /** Adds a clause of any length. As in the shorter forms, literals may repeat or oppose each other. */
  addClause(literals: ArrayLike<number>, count: number = literals.length): void {
    this.clause.size = 0;
    for (let i = 0; i < count; i++) this.clause.push(literals[i]);
    this.commitClause(count);
  }

  /** Assumes a literal in the next call of `solve` only, ahead of those passed to it. */
  assume(literal: number): void {
    this.checkLiteral(literal);
    this.search.assumptions.push(literal);
  }

  /** Looks for a model in which the assumptions hold, learning from at most `conflictLimit` conflicts. */
  solve(
    assumptions: ArrayLike<number> = NO_LITERALS,
    conflictLimit: number = Number.POSITIVE_INFINITY,
    count: number = assumptions.length,
  ): SatResult {
    const { search } = this;
    const { assumptions: assumed, decisions } = search;
    for (let i = 0; i < count; i++) this.checkLiteral(assumptions[i]);
    for (let i = 0; i < count; i++) assumed.push(assumptions[i]);
    const result = search.run(conflictLimit);
    if (result === 'satisfiable') this.saveModel();
    decisions.backtrack(0);
    assumed.size = 0;
    return result;
  }

  /** Whether a literal was true in the last satisfiable call; adding clauses does not change the answer. */
  modelValue(literal: number): boolean {
    this.checkLiteral(literal);
    return this.model[literal >> 1] === (literal & 1);
  }

  /** After an unsatisfiable call: some of its assumptions that cannot all hold. Empty if the clauses were refuted. */
  failedAssumptions(): number[] {
    const { items, size } = this.search.failed;
    return Array.from(items.subarray(0, size));
  }

  private saveModel(): void {
    const { model } = this;
    const { literals, size, level, levelEnds } = this.search.trail;
    for (let i = this.modelled; i < size; i++) model[literals[i] >> 1] = literals[i] & 1;
    this.modelled = level === 0 ? size : levelEnds[0];
  }

  /** Adds the first `size` literals of `clause`, less the false and repeated ones, unless they are satisfied. */
  private commitClause(size: number): void {
    const { inClause } = this;
    const { items } = this.clause;
    const { values } = this.search.trail;
    for (let i = 0; i < size; i++) this.checkLiteral(items[i]);
    let kept = 0;
    let satisfied = false;
    for (let i = 0; i < size && !satisfied; i++) {
      const literal = items[i];
      satisfied = values[literal] === TRUE || inClause[literal ^ 1] === 1;
      if (values[literal] === FALSE || inClause[literal] === 1) continue;
      inClause[literal] = 1;
      items[kept++] = literal;
    }
    for (let i = 0; i < kept; i++) inClause[items[i]] = 0;
    if (!satisfied) this.search.addClause(items, kept);
  }

  private checkLiteral(literal: number): void {
    if (literal >= 0 && literal < 2 * this.search.variableCount) return;
    throw new RangeError(`SAT literal ${literal} belongs to no variable: call addVariable first`);
  }
}
