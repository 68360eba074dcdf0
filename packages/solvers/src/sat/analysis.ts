import { withRoom } from '@riffler/netlist';
import type { Clauses } from './clauses.ts';
import { IntList } from './int-list.ts';
import { GLUE, GRACE, LITERALS, NO_REASON, SIZE } from './layout.ts';
import type { VariableOrder } from './order.ts';
import { CORE_GLUE, graceFor } from './reduction.ts';
import type { Trail } from './trail.ts';

// Marks on variables; all are `UNSEEN` between analyses.
const UNSEEN = 0;
/** In the learnt clause, or implied by it. */
const SEEN = 1;
const NOT_IMPLIED = 2;

/** Explains conflicts: as a minimised first-UIP clause, or as a set of assumptions. */
export class ConflictAnalysis {
  /** The asserting literal comes first, then one of the level to jump back to. */
  readonly learnt = new IntList();
  glue = 0;
  backjumpLevel = 0;
  private marks: Uint8Array = new Uint8Array(0);
  private readonly marked = new IntList();
  private readonly stack = new IntList();
  /** A level belongs to the clause last measured if its entry equals `stamp`. */
  private levelStamps: Float64Array = new Float64Array(0);
  private stamp = 0;
  private readonly clauses: Clauses;
  private readonly trail: Trail;
  private readonly order: VariableOrder;

  constructor(clauses: Clauses, trail: Trail, order: VariableOrder) {
    this.clauses = clauses;
    this.trail = trail;
    this.order = order;
  }

  reserve(variables: number): void {
    this.marks = withRoom(this.marks, variables);
    this.levelStamps = withRoom(this.levelStamps, variables + 1);
  }

  /** Sets `learnt`, `glue` and `backjumpLevel` from a conflict above the root level. */
  analyze(conflict: number): void {
    this.resolveToFirstUip(conflict);
    this.minimize();
    this.clearMarks();
    const { items, size } = this.learnt;
    const { levels } = this.trail;
    this.glue = this.stampLevels(items, 0, size);
    this.backjumpLevel = 0;
    for (let i = 1; i < size; i++) {
      const literal = items[i];
      if (levels[literal >> 1] <= this.backjumpLevel) continue;
      this.backjumpLevel = levels[literal >> 1];
      items[i] = items[1];
      items[1] = literal;
    }
  }

  /** Lists an assumption found false and the assumptions that made it so. All decisions must be assumptions. */
  collectFailed(assumption: number, failed: IntList): void {
    const { marked, marks, trail } = this;
    const { arena } = this.clauses;
    failed.push(assumption);
    if (trail.levels[assumption >> 1] > 0) this.mark(assumption >> 1, SEEN);
    for (let next = 0; next < marked.size; next++) {
      const variable = marked.items[next];
      if (trail.reasons[variable] === NO_REASON) {
        failed.push(trail.literals[trail.levelEnds[trail.levels[variable] - 1]]);
        continue;
      }
      const clause = trail.reasonOf(variable);
      for (let i = 1; i < arena[clause + SIZE]; i++) {
        const cause = arena[clause + LITERALS + i] >> 1;
        if (marks[cause] === UNSEEN && trail.levels[cause] > 0) this.mark(cause, SEEN);
      }
    }
    this.clearMarks();
  }

  private resolveToFirstUip(conflict: number): void {
    const { learnt, marks, order, trail } = this;
    const { levels, literals, level } = trail;
    const { arena } = this.clauses;
    learnt.size = 1;
    let clause = conflict;
    let position = trail.size;
    let unresolved = 0;
    // A reason begins with the literal resolved on, which is skipped.
    for (let skip = 0; ; skip = 1) {
      if (arena[clause + GLUE] > CORE_GLUE) this.noteUse(clause);
      const end = clause + LITERALS + arena[clause + SIZE];
      for (let i = clause + LITERALS + skip; i < end; i++) {
        const variable = arena[i] >> 1;
        if (marks[variable] !== UNSEEN || levels[variable] === 0) continue;
        this.mark(variable, SEEN);
        order.bump(variable);
        if (levels[variable] === level) unresolved++;
        else learnt.push(arena[i]);
      }
      do position--;
      while (marks[literals[position] >> 1] === UNSEEN);
      if (--unresolved === 0) break;
      clause = trail.reasonOf(literals[position] >> 1);
    }
    learnt.items[0] = literals[position] ^ 1;
  }

  private noteUse(clause: number): void {
    const { arena } = this.clauses;
    const glue = Math.min(arena[clause + GLUE], this.stampLevels(arena, clause + LITERALS, arena[clause + SIZE]));
    arena[clause + GLUE] = glue;
    arena[clause + GRACE] = graceFor(glue);
  }

  /** Stamps the levels of some literals, and returns how many there are. */
  private stampLevels(literals: Int32Array, start: number, size: number): number {
    const { levelStamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let i = start; i < start + size; i++) {
      const level = levels[literals[i] >> 1];
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }

  /** Drops the literals that the others imply (Sörensson and Biere, "Minimizing Learned Clauses", 2009). */
  private minimize(): void {
    const { items, size } = this.learnt;
    const { reasons } = this.trail;
    this.stampLevels(items, 1, size - 1);
    let kept = 1;
    for (let i = 1; i < size; i++) {
      const variable = items[i] >> 1;
      if (reasons[variable] === NO_REASON || !this.isImplied(variable)) items[kept++] = items[i];
    }
    this.learnt.size = kept;
  }

  /** A depth-first walk over reasons. The stack holds pairs of a variable and the place to resume in its reason. */
  private isImplied(root: number): boolean {
    const { levelStamps, marks, stack, stamp, trail } = this;
    const { levels, reasons } = trail;
    const { arena } = this.clauses;
    stack.size = 0;
    let variable = root;
    let clause = trail.reasonOf(root);
    let index = 1;
    for (;;) {
      if (index === arena[clause + SIZE]) {
        if (stack.size === 0) return true;
        marks[variable] = SEEN;
        index = stack.items[--stack.size];
        variable = stack.items[--stack.size];
      } else {
        const cause = arena[clause + LITERALS + index++] >> 1;
        if (marks[cause] === SEEN || levels[cause] === 0) continue;
        if (marks[cause] === NOT_IMPLIED || reasons[cause] === NO_REASON) return false;
        if (levelStamps[levels[cause]] !== stamp) return false;
        // Marked as failed until shown otherwise, so that giving up needs no unwinding.
        this.mark(cause, NOT_IMPLIED);
        stack.push(variable);
        stack.push(index);
        variable = cause;
        index = 1;
      }
      clause = trail.reasonOf(variable);
    }
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private clearMarks(): void {
    const { marked, marks } = this;
    for (let i = 0; i < marked.size; i++) marks[marked.items[i]] = UNSEEN;
    marked.size = 0;
  }
}
