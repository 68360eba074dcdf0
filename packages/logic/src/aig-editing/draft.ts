import { type AigEditor, kernelOf } from './editor.ts';
import type { GateMaker } from './gates.ts';
import type { Kernel } from './kernel.ts';

/** A replacement for one node, tried without changing the graph. */
export class AigDraft implements GateMaker {
  private readonly kernel: Kernel;
  private readonly address: number;

  constructor(editor: AigEditor) {
    this.kernel = kernelOf(editor);
    this.address = this.kernel.newDraft();
  }

  /**
   * With the root's cone dereferenced, the number of nodes that the draft would add or keep alive. It is huge if the
   * draft reads the root.
   */
  get cost(): number {
    return this.kernel.draftCost(this.address);
  }

  /** Starts afresh, for a replacement of `root`. */
  begin(root: number): void {
    this.kernel.beginDraft(this.address, root);
  }

  and(a: number, b: number): number {
    return this.kernel.draftAnd(this.address, a, b);
  }

  has(a: number, b: number): boolean {
    return this.kernel.draftHas(this.address, a, b) !== 0;
  }

  level(literal: number): number {
    return this.kernel.draftLevel(this.address, literal);
  }

  /** Adds the drafted gates to the graph, and returns what `literal` is there. */
  commit(literal: number): number {
    return this.kernel.commitDraft(this.address, literal);
  }
}
