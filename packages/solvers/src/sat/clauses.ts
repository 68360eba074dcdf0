import { withRoom } from '@riffler/netlist';
import { BINARY, END, FIRST_CLAUSE, GLUE, GRACE, LIMIT, LITERALS, SIZE, START } from './layout.ts';

/** All clauses of two or more literals, and for each literal the clauses to visit when it becomes false. */
export class Clauses {
  arena: Int32Array = new Int32Array(1024);
  arenaEnd = FIRST_CLAUSE;
  /** Pairs of a blocker (another literal of the clause: if it is true, the clause need not be read) and a clause. */
  watches: Int32Array = new Int32Array(1024);
  lists: Int32Array = new Int32Array(0);
  private watchesEnd = 0;

  reserve(variables: number): void {
    this.lists = withRoom(this.lists, 8 * variables);
  }

  reset(): void {
    this.arenaEnd = FIRST_CLAUSE;
    this.watchesEnd = 0;
  }

  addVariable(variable: number): void {
    const { lists } = this;
    for (let word = 8 * variable; word < 8 * variable + 8; word++) lists[word] = 0;
  }

  /** Stores and watches a clause of at least two literals, and returns its name. */
  add(literals: Int32Array, size: number, glue: number): number {
    let clause = BINARY;
    if (size > 2) {
      clause = this.arenaEnd;
      this.arenaEnd += LITERALS + size;
      if (this.arenaEnd > this.arena.length) this.arena = withRoom(this.arena, 2 * this.arenaEnd);
      const { arena } = this;
      arena[clause + SIZE] = size;
      arena[clause + GLUE] = glue;
      arena[clause + GRACE] = 0;
      for (let i = 0; i < size; i++) arena[clause + LITERALS + i] = literals[i];
    }
    this.watchBoth(literals[0], literals[1], clause);
    return clause;
  }

  /** Writes a binary clause into the `BINARY` slot, where it stays until the next one. */
  spellOut(first: number, second: number): number {
    const { arena } = this;
    arena[BINARY + SIZE] = 2;
    arena[BINARY + LITERALS] = first;
    arena[BINARY + LITERALS + 1] = second;
    return BINARY;
  }

  watchBoth(first: number, second: number, clause: number): void {
    this.watch(first, second, clause);
    this.watch(second, first, clause);
  }

  /** May replace `watches`, but moves no list other than that of `literal`. */
  watch(literal: number, blocker: number, clause: number): void {
    const { lists } = this;
    const list = literal << 2;
    if (lists[list + END] === lists[list + LIMIT]) this.enlarge(list);
    const end = lists[list + END];
    this.watches[end] = blocker;
    this.watches[end + 1] = clause;
    lists[list + END] = end + 2;
  }

  /** Moves a full list to the end. Lists double, so the holes they leave never outweigh them. */
  private enlarge(list: number): void {
    const { lists } = this;
    const from = lists[list + START];
    const length = lists[list + END] - from;
    const to = this.watchesEnd;
    this.watchesEnd += Math.max(8, 2 * length);
    if (this.watchesEnd > this.watches.length) this.watches = withRoom(this.watches, 2 * this.watchesEnd);
    const { watches } = this;
    for (let i = 0; i < length; i++) watches[to + i] = watches[from + i];
    lists[list + START] = to;
    lists[list + END] = to + length;
    lists[list + LIMIT] = this.watchesEnd;
  }
}
