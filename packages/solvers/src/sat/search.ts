import { ConflictAnalysis } from './analysis.ts';
import { Clauses } from './clauses.ts';
import { Decisions } from './decisions.ts';
import { IntList } from './int-list.ts';
import { BINARY, FALSE, NO_CONFLICT, NO_REASON, PERMANENT, TRUE } from './layout.ts';
import { VariableOrder } from './order.ts';
import { Reduction } from './reduction.ts';
import { Restarts } from './restarts.ts';
import { Trail } from './trail.ts';

/** The answer of a SAT call: `undecided` when it ran into its conflict limit. */
export type SatResult = 'satisfiable' | 'unsatisfiable' | 'undecided';

/** The loop of conflict-driven clause learning. Between calls the trail is at the root level, fully propagated. */
export class Search {
  private readonly clauses = new Clauses();
  private readonly order = new VariableOrder();
  readonly trail = new Trail(this.clauses);
  readonly decisions = new Decisions(this.trail, this.order);
  private readonly analysis = new ConflictAnalysis(this.clauses, this.trail, this.order);
  private readonly reduction = new Reduction(this.clauses, this.trail);
  private readonly restarts = new Restarts();
  readonly assumptions = new IntList();
  readonly failed = new IntList();
  variableCount = 0;
  conflicts = 0;
  /** Whether the clauses alone are known to be unsatisfiable. */
  private refuted = false;
  /** How many assumptions are known to hold, and the level at which the last of them came to. */
  private assumed = 0;
  private assumedLevel = 0;

  reserve(variables: number): void {
    this.clauses.reserve(variables);
    this.order.reserve(variables);
    this.trail.reserve(variables);
    this.decisions.reserve(variables);
    this.analysis.reserve(variables);
  }

  reset(): void {
    this.decisions.reset();
    this.clauses.reset();
    this.order.reset();
    this.trail.reset();
    this.reduction.reset();
    this.restarts.reset();
    this.assumptions.size = 0;
    this.failed.size = 0;
    this.variableCount = 0;
    this.refuted = false;
  }

  /** Sets all that is kept by variable, which is why `reset` need not clear it. */
  addVariable(): number {
    const variable = this.variableCount++;
    this.clauses.addVariable(variable);
    this.order.addVariable(variable);
    this.trail.unassign(variable);
    this.decisions.phases[variable] = 1;
    return variable;
  }

  /** Adds a clause of distinct variables, none of them assigned. */
  addClause(literals: Int32Array, size: number): void {
    if (this.refuted) return;
    if (size > 1) {
      this.clauses.add(literals, size, PERMANENT);
    } else if (size === 1) {
      this.trail.assign(literals[0], NO_REASON);
      this.refuted = this.trail.propagate() !== NO_CONFLICT;
    } else {
      this.refuted = true;
    }
  }

  /** Leaves the final assignment on the trail, for the caller to read before it backtracks to the root level. */
  run(conflictLimit: number): SatResult {
    const { assumptions, decisions, reduction, restarts, trail } = this;
    this.failed.size = 0;
    if (this.refuted) return 'unsatisfiable';
    this.assumed = 0;
    this.assumedLevel = 0;
    restarts.noteRestart();
    for (let conflicts = 0; ; ) {
      const conflict = trail.propagate();
      if (conflict !== NO_CONFLICT) {
        this.refuted = trail.level === 0;
        if (this.refuted) return 'unsatisfiable';
        if (++conflicts > conflictLimit) return 'undecided';
        this.learn(conflict);
      } else if (reduction.isDue(this.variableCount)) {
        this.backtrack(0);
        reduction.run(this.variableCount);
      } else if (this.assumed < assumptions.size) {
        if (!this.assumeNext()) return 'unsatisfiable';
      } else if (restarts.isDue()) {
        restarts.noteRestart();
        this.backtrack(this.assumedLevel);
      } else if (!decisions.decide(this.variableCount)) {
        return 'satisfiable';
      }
    }
  }

  private assumeNext(): boolean {
    const { trail } = this;
    const literal = this.assumptions.items[this.assumed++];
    if (trail.values[literal] === FALSE) {
      this.analysis.collectFailed(literal, this.failed);
      return false;
    }
    if (trail.values[literal] !== TRUE) trail.decide(literal);
    this.assumedLevel = trail.level;
    return true;
  }

  private backtrack(level: number): void {
    this.decisions.backtrack(level);
    if (level >= this.assumedLevel) return;
    // Those that still hold are passed over quickly.
    this.assumed = 0;
    this.assumedLevel = 0;
  }

  private learn(conflict: number): void {
    const { analysis, trail } = this;
    this.conflicts++;
    analysis.analyze(conflict);
    this.backtrack(analysis.backjumpLevel);
    const { items, size } = analysis.learnt;
    if (size === 1) {
      trail.assign(items[0], NO_REASON);
    } else {
      const clause = this.clauses.add(items, size, analysis.glue);
      trail.assign(items[0], clause === BINARY ? ~items[1] : clause);
    }
    this.order.decay();
    this.restarts.noteConflict(analysis.glue);
    this.reduction.noteConflict();
  }
}
