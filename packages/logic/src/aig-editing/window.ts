import { type AigEditor, kernelOf } from './editor.ts';
import type { Kernel } from './kernel.ts';

/**
 * The logic above a reconvergence-driven cut of one node, with truth tables (Mishchenko and Brayton, "Scalable Logic
 * Synthesis using a Simple Circuit Structure", 2006).
 */
export class CutWindow {
  /** How many nodes it has, and how many of those are leaves. */
  size: number = 0;
  leafCount: number = 0;
  private readonly kernel: Kernel;
  private readonly address: number;

  /** `maxLeaves` is from 2 to 16. */
  constructor(editor: AigEditor, maxLeaves: number) {
    if (!(maxLeaves >= 2 && maxLeaves <= 16)) throw new RangeError(`a window cannot have ${maxLeaves} leaves`);
    this.kernel = kernelOf(editor);
    this.address = this.kernel.newWindow(maxLeaves);
  }

  /** Grows a cut from `root`, always through the leaf that adds fewest leaves. `fanoutFree` keeps out shared nodes. */
  open(root: number, fanoutFree: boolean = false): void {
    this.size = this.kernel.openWindow(this.address, root, fanoutFree);
    this.leafCount = this.kernel.windowLeafCount(this.address);
  }

  /** Dereferences the root's fanout-free cone down to the leaves, or with `change` 1 restores it. Returns its size. */
  shiftCone(change: 1 | -1): number {
    return this.kernel.shiftWindow(this.address, change);
  }

  /** Lists the cone and computes the tables, with leaf `i` as variable `i`. */
  simulate(): void {
    this.kernel.simulateWindow(this.address);
  }

  /** The leaves come first. After `simulate` the cone follows, in topological order up to the root. */
  node(place: number): number {
    return this.kernel.windowNode(this.address, place);
  }

  /** After `simulate`: one of the `wordCount(leafCount)` words of the table of the node at `place`. */
  word(place: number, word: number): number {
    return this.kernel.windowWord(this.address, place, word);
  }
}
