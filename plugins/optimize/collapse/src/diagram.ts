import { type Aig, translate, withRoom } from 'riffler/netlist';
import type { BddManager } from 'riffler/solvers';

/** Sifting turns back once the diagram has grown by this factor. */
const MOST_GROWTH = 1.3;
const MOST_ROUNDS = 3;

/** The nodes of one variable. An edge is twice a node of the next row, plus 1 to complement it. Node 0 is false. */
class Row {
  count: number = 1;
  /** How many of the nodes depend on the variable; the others only pass an edge on. */
  splitting: number = 0;
  lows: Int32Array = new Int32Array(16);
  highs: Int32Array = new Int32Array(16);
  private table: Int32Array = new Int32Array(0);
  private mask: number = 0;

  /** Empties the row, for at most `room` nodes besides the constant. */
  reset(room: number): this {
    this.count = 1;
    this.splitting = 0;
    this.lows = withRoom(this.lows, room + 1);
    this.highs = withRoom(this.highs, room + 1);
    this.mask = (1 << (33 - Math.clz32(room))) - 1;
    this.table = withRoom(this.table, this.mask + 1).fill(0, 0, this.mask + 1);
    return this;
  }

  unique(anyLow: number, anyHigh: number): number {
    const { table, lows, highs, mask } = this;
    const complement = anyLow & 1;
    const low = anyLow ^ complement;
    const high = anyHigh ^ complement;
    if ((low | high) === 0) return complement;
    let slot = (Math.imul(Math.imul(low, 0x85ebca6b) + high, 0x9e3779b1) >>> 12) & mask;
    while (table[slot] !== 0 && (lows[table[slot]] !== low || highs[table[slot]] !== high)) slot = (slot + 1) & mask;
    if (table[slot] === 0) {
      lows[this.count] = low;
      highs[this.count] = high;
      table[slot] = this.count++;
      if (low !== high) this.splitting++;
    }
    return 2 * table[slot] + complement;
  }
}

/**
 * A shared BDD in which every edge goes to the very next row. Exchanging two variables then rewrites one row and
 * rebuilds another, with no reference counts and no garbage.
 */
export class Diagram {
  /** The variable of each row. */
  readonly order: number[];
  private readonly rows: Row[];
  private readonly roots: readonly number[];
  private spare: Row = new Row();
  /** The nodes that exchanges have visited. */
  private work: number = 0;

  private constructor(rows: Row[], roots: readonly number[]) {
    this.rows = rows;
    this.roots = roots;
    this.order = [...rows.keys()];
  }

  /** `undefined` if some row would have more than `maxWidth` nodes. */
  static of(manager: BddManager, bdds: readonly number[], variables: number, maxWidth: number): Diagram | undefined {
    let places = new Map([[0, 0]]);
    const edgeTo = (bdd: number): number => {
      if (!places.has(bdd & ~1)) places.set(bdd & ~1, places.size);
      return 2 * (places.get(bdd & ~1) ?? 0) + (bdd & 1);
    };
    const roots = bdds.map(edgeTo);
    const rows: Row[] = [];
    for (let variable = 0; variable < variables; variable++) {
      if (places.size > maxWidth) return undefined;
      const functions = [...places.keys()];
      const row = new Row().reset(functions.length);
      places = new Map([[0, 0]]);
      for (const bdd of functions) {
        row.unique(edgeTo(manager.branch(bdd, variable, false)), edgeTo(manager.branch(bdd, variable, true)));
      }
      rows.push(row);
    }
    return new Diagram(rows, roots);
  }

  /** The number of multiplexers. */
  get size(): number {
    let size = 0;
    for (const row of this.rows) size += row.splitting;
    return size;
  }

  /** Moves each variable to its best row (Rudell, "Dynamic Variable Ordering for Ordered BDDs", 1993). */
  sift(maxWork: number): void {
    for (let round = 0, before = Infinity; round < MOST_ROUNDS && this.size < 0.97 * before; round++) {
      before = this.size;
      const fullestFirst = [...this.rows.keys()].sort((a, b) => this.rows[b].splitting - this.rows[a].splitting);
      for (const variable of fullestFirst.map((row) => this.order[row])) {
        if (this.work < maxWork) this.siftVariable(this.order.indexOf(variable));
      }
    }
  }

  /** Builds a multiplexer for each node, and returns the literal of each root. */
  build(aig: Aig, inputs: readonly number[]): number[] {
    let below = new Int32Array(1);
    for (let index = this.rows.length - 1; index >= 0; index--) {
      const { count, lows, highs } = this.rows[index];
      const literals = new Int32Array(count);
      for (let node = 1; node < count; node++) {
        literals[node] = choose(
          aig,
          inputs[this.order[index]],
          translate(below, highs[node]),
          translate(below, lows[node]),
        );
      }
      below = literals;
    }
    return this.roots.map((edge) => translate(below, edge));
  }

  private siftVariable(start: number): void {
    const last = this.rows.length - 1;
    let least = this.size;
    let best = start;
    let at = start;
    const moveTo = (target: number): void => {
      while (at > target) this.exchange(--at);
      while (at < target) this.exchange(at++);
    };
    for (const step of 2 * start < last ? [-1, 1] : [1, -1]) {
      moveTo(start);
      for (let size = least; at + step >= 0 && at + step <= last && size <= MOST_GROWTH * least;) {
        moveTo(at + step);
        size = this.size;
        if (size >= least) continue;
        least = size;
        best = at;
      }
    }
    moveTo(best);
  }

  /** Exchanges the variables of a row and the next. The upper row's nodes keep their numbers and their functions. */
  private exchange(index: number): void {
    const upper = this.rows[index];
    const lower = this.rows[index + 1];
    const fresh = this.spare.reset(2 * upper.count);
    upper.splitting = 0;
    for (let node = 1; node < upper.count; node++) {
      const low = upper.lows[node];
      const high = upper.highs[node];
      upper.lows[node] = fresh.unique(translate(lower.lows, low), translate(lower.lows, high));
      upper.highs[node] = fresh.unique(translate(lower.highs, low), translate(lower.highs, high));
      if (upper.lows[node] !== upper.highs[node]) upper.splitting++;
    }
    this.work += upper.count;
    this.rows[index + 1] = fresh;
    this.spare = lower;
    this.order.splice(index, 2, this.order[index + 1], this.order[index]);
  }
}

/** A multiplexer, in one gate where a side is constant. */
export function choose(aig: Aig, select: number, whenTrue: number, whenFalse: number): number {
  if (whenTrue === 1) return aig.or(select, whenFalse);
  return whenFalse === 1 ? aig.or(select ^ 1, whenTrue) : aig.mux(select, whenTrue, whenFalse);
}
