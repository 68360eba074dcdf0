import { withRoom } from '@riffler/netlist';
import type { Clauses } from './clauses.ts';
import { BINARY, END, FALSE, LITERALS, NO_CONFLICT, NO_REASON, SIZE, START, TRUE, UNASSIGNED } from './layout.ts';

/** The current assignment in the order it was made, and unit propagation over it. */
export class Trail {
  /** By literal. */
  values: Uint8Array = new Uint8Array(0);
  /** By variable, as is `reasons`. */
  levels: Int32Array = new Int32Array(0);
  /** The clause that implied the variable, which has it first; for a binary clause, `~` of the other literal. */
  reasons: Int32Array = new Int32Array(0);
  literals: Int32Array = new Int32Array(0);
  size = 0;
  level = 0;
  /** `levelEnds[l]` is the size of the trail when level `l + 1` began. */
  levelEnds: Int32Array = new Int32Array(0);

  propagations = 0;
  private propagated = 0;
  private readonly clauses: Clauses;

  constructor(clauses: Clauses) {
    this.clauses = clauses;
  }

  reserve(variables: number): void {
    this.values = withRoom(this.values, 2 * variables);
    this.levels = withRoom(this.levels, variables);
    this.reasons = withRoom(this.reasons, variables);
    this.literals = withRoom(this.literals, variables);
    this.levelEnds = withRoom(this.levelEnds, variables);
  }

  reset(): void {
    this.size = 0;
    this.propagated = 0;
  }

  isAssigned(variable: number): boolean {
    return this.values[variable << 1] !== UNASSIGNED;
  }

  unassign(variable: number): void {
    this.values[variable << 1] = UNASSIGNED;
    this.values[(variable << 1) | 1] = UNASSIGNED;
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.literals[this.size++] = literal;
  }

  decide(literal: number): void {
    this.levelEnds[this.level++] = this.size;
    this.assign(literal, NO_REASON);
  }

  /** Drops the levels above `level`, whose variables the caller has unassigned. */
  truncate(level: number): void {
    this.size = this.levelEnds[level];
    this.propagated = this.size;
    this.level = level;
  }

  /** The clause that implied a variable, readable in the arena until the next call. */
  reasonOf(variable: number): number {
    const reason = this.reasons[variable];
    return reason < 0 ? this.clauses.spellOut(variable << 1, ~reason) : reason;
  }

  /** Assigns all that follows by unit propagation. Returns a falsified clause or `NO_CONFLICT`. */
  propagate(): number {
    const before = this.propagated;
    let conflict = NO_CONFLICT;
    while (conflict === NO_CONFLICT && this.propagated < this.size) {
      conflict = this.visitWatches(this.literals[this.propagated++] ^ 1);
    }
    this.propagations += this.propagated - before;
    return conflict;
  }

  private visitWatches(falsified: number): number {
    const { clauses, values } = this;
    const { arena, lists } = clauses;
    let { watches } = clauses;
    const end = lists[(falsified << 2) + END];
    let read = lists[(falsified << 2) + START];
    let write = read;
    let conflict = NO_CONFLICT;
    while (read < end) {
      const blocker = watches[read++];
      const clause = watches[read++];
      watches[write++] = blocker;
      watches[write++] = clause;
      if (values[blocker] === TRUE) continue;
      if (clause === BINARY) {
        if (values[blocker] === FALSE) {
          conflict = clauses.spellOut(blocker, falsified);
          break;
        }
        this.assign(blocker, ~falsified);
        continue;
      }
      const first = clause + LITERALS;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      watches[write - 2] = other;
      if (values[other] === TRUE) continue;
      const last = first + arena[clause + SIZE];
      let candidate = first + 2;
      while (candidate < last && values[arena[candidate]] === FALSE) candidate++;
      if (candidate < last) {
        const replacement = arena[candidate];
        if (values[replacement] === TRUE) {
          watches[write - 2] = replacement;
          continue;
        }
        arena[first] = other;
        arena[first + 1] = replacement;
        arena[candidate] = falsified;
        write -= 2;
        clauses.watch(replacement, other, clause);
        watches = clauses.watches;
      } else if (values[other] === FALSE) {
        conflict = clause;
        break;
      } else {
        arena[first] = other;
        arena[first + 1] = falsified;
        this.assign(other, clause);
      }
    }
    if (write !== read) {
      while (read < end) watches[write++] = watches[read++];
      lists[(falsified << 2) + END] = write;
    }
    return conflict;
  }
}
