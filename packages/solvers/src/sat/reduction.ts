import type { Clauses } from './clauses.ts';
import { BINARY, END, FALSE, FIRST_CLAUSE, GLUE, GRACE, LITERALS, SIZE, START, TRUE } from './layout.ts';
import type { Trail } from './trail.ts';

/** Clauses of at most this glue are never forgotten. */
export const CORE_GLUE = 2;
const USEFUL_GLUE = 6;
/** All greater glues rank alike. */
const WORST_GLUE = 63;
const FIRST_INTERVAL = 1000;
/** A reduction visits every variable, so a large solver waits for a conflict per this many of them. */
const VARIABLES_PER_CONFLICT = 32;
const FORGOTTEN_SHARE = 0.75;

/** How many reductions a clause survives after it took part in a conflict. */
export function graceFor(glue: number): number {
  return glue <= USEFUL_GLUE ? 2 : 1;
}

/**
 * Forgets idle learnt clauses, those of highest glue first (Audemard and Simon, "Predicting Learnt Clauses Quality
 * in Modern SAT Solvers", 2009), and collects the garbage.
 */
export class Reduction {
  private conflicts = 0;
  private rounds = 0;
  private interval = FIRST_INTERVAL;
  /** By glue: how many idle clauses are still to be forgotten. */
  private readonly quotas = new Int32Array(WORST_GLUE + 1);
  private readonly clauses: Clauses;
  private readonly trail: Trail;

  constructor(clauses: Clauses, trail: Trail) {
    this.clauses = clauses;
    this.trail = trail;
  }

  reset(): void {
    this.conflicts = 0;
    this.rounds = 0;
    this.interval = FIRST_INTERVAL;
  }

  noteConflict(): void {
    this.conflicts++;
  }

  isDue(variableCount: number): boolean {
    return this.conflicts >= this.interval && this.conflicts * VARIABLES_PER_CONFLICT >= variableCount;
  }

  /** Runs at the root level, fully propagated: no reason is read there, so clauses are free to move. */
  run(variableCount: number): void {
    this.setQuotas();
    this.keepBinaryWatches(variableCount);
    this.compact();
    this.conflicts = 0;
    this.interval = Math.floor(FIRST_INTERVAL * Math.sqrt(++this.rounds + 1));
  }

  private setQuotas(): void {
    const { arena, arenaEnd } = this.clauses;
    const quotas = this.quotas.fill(0);
    let idle = 0;
    for (let clause = FIRST_CLAUSE; clause < arenaEnd; clause += LITERALS + arena[clause + SIZE]) {
      if (arena[clause + GLUE] <= CORE_GLUE || arena[clause + GRACE] > 0) continue;
      quotas[Math.min(arena[clause + GLUE], WORST_GLUE)]++;
      idle++;
    }
    let remaining = Math.floor(idle * FORGOTTEN_SHARE);
    for (let glue = WORST_GLUE; glue > CORE_GLUE; glue--) {
      quotas[glue] = Math.min(quotas[glue], remaining);
      remaining -= quotas[glue];
    }
  }

  /** Empties the watch lists of all but the binary clauses not yet satisfied. */
  private keepBinaryWatches(variableCount: number): void {
    const { lists, watches } = this.clauses;
    const { values } = this.trail;
    for (let literal = 0; literal < 2 * variableCount; literal++) {
      const list = literal << 2;
      let write = lists[list + START];
      const end = values[literal] === TRUE ? write : lists[list + END];
      for (let read = write; read < end; read += 2) {
        if (watches[read + 1] !== BINARY || values[watches[read]] === TRUE) continue;
        watches[write++] = watches[read];
        watches[write++] = BINARY;
      }
      lists[list + END] = write;
    }
  }

  /** Slides the surviving clauses down the arena, without their false literals, and watches them again. */
  private compact(): void {
    const { clauses, quotas } = this;
    const { arena, arenaEnd } = clauses;
    const { values } = this.trail;
    let target = FIRST_CLAUSE;
    for (let clause = FIRST_CLAUSE, end = 0; clause < arenaEnd; clause = end) {
      end = clause + LITERALS + arena[clause + SIZE];
      const glue = arena[clause + GLUE];
      const grace = arena[clause + GRACE];
      if (grace === 0 && quotas[Math.min(glue, WORST_GLUE)]-- > 0) continue;
      const first = target + LITERALS;
      let size = 0;
      let read = clause + LITERALS;
      for (; read < end && values[arena[read]] !== TRUE; read++) {
        if (values[arena[read]] !== FALSE) arena[first + size++] = arena[read];
      }
      if (read < end) continue;
      clauses.watchBoth(arena[first], arena[first + 1], size === 2 ? BINARY : target);
      if (size === 2) continue;
      arena[target + SIZE] = size;
      arena[target + GLUE] = glue;
      arena[target + GRACE] = Math.max(0, grace - 1);
      target = first + size;
    }
    clauses.arenaEnd = target;
  }
}
