import { withRoom } from '@riffler/netlist';
import type { AigEditor } from './editor.ts';
import type { GateMaker } from './gates.ts';

/** Literals from here up name gates that exist only in the draft. */
const DRAFTED = 1 << 29;
const UNAFFORDABLE = 1 << 20;

/**
 * A replacement for one node, tried without changing the graph. With the node's cone dereferenced, `cost` is the
 * number of nodes that the replacement would add or keep alive.
 */
export class AigDraft implements GateMaker {
  cost: number = 0;
  private readonly editor: AigEditor;
  private root: number = 0;
  /** Three entries a gate: its fanins, and its level or, once committed, its literal. */
  private gates: Int32Array = new Int32Array(192);
  private end: number = 0;

  constructor(editor: AigEditor) {
    this.editor = editor;
  }

  begin(root: number): void {
    this.root = root;
    this.cost = 0;
    this.end = 0;
  }

  and(a: number, b: number): number {
    const { editor } = this;
    const found = (a | b) < DRAFTED ? editor.find(a, b) : -1;
    if (found < 0) return this.add(a, b);
    if (found < 2 || found === a || found === b) return found;
    const node = found >> 1;
    if (node === this.root) this.cost = UNAFFORDABLE;
    else if (editor.references[node] === 0) this.cost++;
    editor.relevel(node);
    return found;
  }

  has(a: number, b: number): boolean {
    const found = (a | b) < DRAFTED ? this.editor.find(a, b) : -1;
    return found >= 0 && this.editor.references[found >> 1] > 0;
  }

  level(literal: number): number {
    return literal < DRAFTED ? this.editor.levels[literal >> 1] : this.gates[((literal - DRAFTED) >> 1) + 2];
  }

  /** Starts afresh, and says so, if the draft has come to read the node that it should replace. */
  withdrawIfCircular(): boolean {
    if (this.cost < UNAFFORDABLE) return false;
    this.begin(this.root);
    return true;
  }

  /** Adds the drafted gates to the graph, and returns what `literal` is there. */
  commit(literal: number): number {
    const { gates } = this;
    for (let at = 0; at < this.end; at += 3) {
      gates[at + 2] = this.editor.and(this.committed(gates[at]), this.committed(gates[at + 1]));
    }
    return this.committed(literal);
  }

  private committed(literal: number): number {
    return literal < DRAFTED ? literal : this.gates[((literal - DRAFTED) >> 1) + 2] ^ (literal & 1);
  }

  private add(a: number, b: number): number {
    // Trivial and repeated gates fold here as they would in the graph, so that the draft is what gets built.
    if (a === 0 || b === 0 || a === (b ^ 1)) return 0;
    if (a === 1 || a === b) return b;
    if (b === 1) return a;
    for (let old = 0; old < this.end; old += 3) {
      const first = this.gates[old];
      if ((first === a || first === b) && (first ^ this.gates[old + 1]) === (a ^ b)) return DRAFTED + 2 * old;
    }
    const at = this.end;
    this.end += 3;
    if (this.end > this.gates.length) this.gates = withRoom(this.gates, this.end);
    this.gates[at] = a;
    this.gates[at + 1] = b;
    this.gates[at + 2] = 1 + Math.max(this.level(a), this.level(b));
    this.cost++;
    return DRAFTED + 2 * at;
  }
}
