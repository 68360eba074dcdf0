import { Annotation, type TruthTable, withRoom } from '@riffler/netlist';

/** Writes down the changes to a network, so that the proof can take them one at a time. */
export class EditLog {
  /** In place of a fanin count: the node is removed, or is a wire whose outputs go to its fanin. */
  static readonly REMOVAL = -1;

  static readonly HANDOVER = -2;

  /**
   * The changes that turned a network into the design's, each of which keeps the outputs. A change is a node and its new
   * fanin count, then the fanins, the words of its table, the number of observers and the observers.
   */
  static readonly record: Annotation<Int32Array> = new Annotation('networkEdits', 'logic');

  private entries: Int32Array = new Int32Array(1024);
  private length: number = 0;
  private observers: ArrayLike<number> = [];

  /** The changes so far. Later ones leave the result as it is. */
  edits(): Int32Array {
    return this.entries.subarray(0, this.length);
  }

  /** The next change may alter what its node computes, and what these nodes after it do, but no others. */
  observe(observers: ArrayLike<number>): void {
    this.observers = observers;
  }

  define(node: number, fanins: readonly number[], table: TruthTable): void {
    for (const part of [[node, fanins.length], fanins, table.words, [this.observers.length], this.observers]) {
      this.append(part);
    }
    this.observers = [];
  }

  note(node: number, change: typeof EditLog.REMOVAL | typeof EditLog.HANDOVER): void {
    this.append([node, change]);
  }

  private append(numbers: ArrayLike<number>): void {
    this.entries = withRoom(this.entries, this.length + numbers.length);
    this.entries.set(numbers, this.length);
    this.length += numbers.length;
  }
}
