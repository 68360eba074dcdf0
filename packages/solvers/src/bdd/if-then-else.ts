import { withRoom } from '@riffler/netlist';
import { FALSE, type NodeTable, TRUE, UNKNOWN } from './node-table.ts';

/** A frame is one unfinished step: its operands, the variable it splits on, and the low result once that is known. */
const F = 0;
const G = 1;
const H = 2;
const VARIABLE = 3;
const COMPLEMENT = 4;
const LOW = 5;
const FRAME_LENGTH = 6;

/** The if-then-else operator, on a stack of its own, since a BDD may be deeper than the call stack. */
export class IfThenElse {
  private readonly nodes: NodeTable;
  private frames = new Int32Array(32 * FRAME_LENGTH);
  private end = 0;

  constructor(nodes: NodeTable) {
    this.nodes = nodes;
  }

  apply(f: number, g: number, h: number): number {
    const { nodes } = this;
    this.end = 0;
    let result = this.begin(f, g, h);
    while (this.end > 0) {
      const { frames } = this;
      const at = this.end - FRAME_LENGTH;
      const variable = frames[at + VARIABLE];
      if (frames[at + LOW] === UNKNOWN) {
        frames[at + LOW] = result;
        const value = result !== UNKNOWN;
        result = this.begin(
          nodes.branch(frames[at + F], variable, value),
          nodes.branch(frames[at + G], variable, value),
          nodes.branch(frames[at + H], variable, value),
        );
      } else {
        result = nodes.unique(variable, frames[at + LOW], result);
        nodes.remember(frames[at + F], frames[at + G], frames[at + H], result);
        result ^= frames[at + COMPLEMENT];
        this.end = at;
      }
    }
    return result;
  }

  /** The result if it is trivial or cached. Otherwise pushes a frame and returns `UNKNOWN`. */
  private begin(f: number, whenTrue: number, whenFalse: number): number {
    if (f <= TRUE) return f === TRUE ? whenTrue : whenFalse;
    const g = whenTrue >> 1 === f >> 1 ? whenTrue ^ f ^ TRUE : whenTrue;
    const h = whenFalse >> 1 === f >> 1 ? whenFalse ^ f ^ FALSE : whenFalse;
    if (g === h) return g;
    if (g <= TRUE && h <= TRUE) return f ^ h;
    // AND, OR and XOR commute: the older operand goes first, so that both orders share a cache entry.
    if (h <= TRUE && g < f) return this.beginOrdered(g ^ h, f ^ h, h);
    if (g <= TRUE && h < f) return this.beginOrdered(h ^ g ^ 1, g, f ^ g ^ 1);
    if (g === (h ^ 1) && g < f) return this.beginOrdered(g, f, f ^ 1);
    return this.beginOrdered(f, g, h);
  }

  /** Moves the complements off the first two operands, which lets four forms of a step share a cache entry. */
  private beginOrdered(condition: number, whenTrue: number, whenFalse: number): number {
    const { nodes } = this;
    const swap = condition & 1;
    const complement = (swap ? whenFalse : whenTrue) & 1;
    const f = condition ^ swap;
    const g = (swap ? whenFalse : whenTrue) ^ complement;
    const h = (swap ? whenTrue : whenFalse) ^ complement;
    const cached = nodes.recall(f, g, h);
    if (cached !== UNKNOWN) return cached ^ complement;
    const at = this.end;
    this.end += FRAME_LENGTH;
    this.frames = withRoom(this.frames, this.end);
    const { frames } = this;
    frames[at + F] = f;
    frames[at + G] = g;
    frames[at + H] = h;
    frames[at + VARIABLE] = Math.min(nodes.topVariable(f), nodes.topVariable(g), nodes.topVariable(h));
    frames[at + COMPLEMENT] = complement;
    frames[at + LOW] = UNKNOWN;
    return UNKNOWN;
  }
}
