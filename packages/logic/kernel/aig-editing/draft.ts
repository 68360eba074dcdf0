import { withRoom } from '../../../netlist/kernel/columns';
import { and, FALSE, find, levels, NONE, references, relevel, TRUE } from './graph';

/** Literals from here up name gates that exist only in a draft. */
const DRAFTED: i32 = 1 << 29;
const UNAFFORDABLE: i32 = 1 << 20;
const FIRST_ROOM: i32 = 3 * 64;

/**
 * A replacement for one node, tried without changing the graph. With the node's cone dereferenced, `cost` is the
 * number of nodes that the replacement would add or keep alive.
 */
export class Draft {
  cost: i32 = 0;
  private root: i32 = 0;
  /** Three entries a gate: its fanins, and its level or, once committed, its literal. */
  private gates: StaticArray<i32> = new StaticArray<i32>(FIRST_ROOM);
  private end: i32 = 0;

  begin(root: i32): void {
    this.root = root;
    this.cost = 0;
    this.end = 0;
  }

  and(a: i32, b: i32): i32 {
    const found = (a | b) < DRAFTED ? inline.always(find(a, b)) : NONE;
    if (found === NONE) return this.add(a, b);
    if (found <= TRUE || found === a || found === b) return found;
    const node = found >> 1;
    if (node === this.root) this.cost = UNAFFORDABLE;
    else if (references[node] === 0) this.cost++;
    relevel(node);
    return found;
  }

  /** In the form that `Aig.xor` gives it. */
  xor(a: i32, b: i32): i32 {
    const both = this.and(a & ~1, b & ~1);
    return this.and(both ^ 1, this.and(a | 1, b | 1) ^ 1) ^ ((a ^ b) & 1);
  }

  has(a: i32, b: i32): bool {
    const found = (a | b) < DRAFTED ? find(a, b) : NONE;
    return found !== NONE && references[found >> 1] > 0;
  }

  level(literal: i32): i32 {
    return literal < DRAFTED ? levels[literal >> 1] : this.gates[((literal - DRAFTED) >> 1) + 2];
  }

  /** Starts afresh, and says so, if the draft has come to read the node that it should replace. */
  withdrawIfCircular(): bool {
    if (this.cost < UNAFFORDABLE) return false;
    this.begin(this.root);
    return true;
  }

  /** Adds the drafted gates to the graph, and returns what `literal` is there. */
  commit(literal: i32): i32 {
    const gates = this.gates;
    for (let at = 0; at < this.end; at += 3)
      gates[at + 2] = and(this.committed(gates[at]), this.committed(gates[at + 1]));
    return this.committed(literal);
  }

  private committed(literal: i32): i32 {
    return literal < DRAFTED ? literal : this.gates[((literal - DRAFTED) >> 1) + 2] ^ (literal & 1);
  }

  private add(a: i32, b: i32): i32 {
    // Trivial and repeated gates fold here as they would in the graph, so that the draft is what gets built.
    if (a === FALSE || b === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    if (b === TRUE) return a;
    const at = this.end;
    for (let old = 0; old < at; old += 3) {
      const first = this.gates[old];
      if ((first === a || first === b) && (first ^ this.gates[old + 1]) === (a ^ b)) return DRAFTED + 2 * old;
    }
    this.end += 3;
    if (this.end > this.gates.length) this.gates = withRoom(this.gates, this.end);
    this.gates[at] = a;
    this.gates[at + 1] = b;
    this.gates[at + 2] = 1 + max(this.level(a), this.level(b));
    this.cost++;
    return DRAFTED + 2 * at;
  }
}
