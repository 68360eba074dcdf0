import { TruthTable } from '@riffler/netlist';
import type { EditableNetwork } from './editable-network.ts';

/** A LUT together with some of the LUTs before it, seen as one function of the nodes that they read. */
export class LutGroup {
  readonly members: number[];
  leaves: number[];
  private readonly network: EditableNetwork;

  constructor(network: EditableNetwork, root: number) {
    this.network = network;
    this.members = [root];
    this.leaves = network.fanins(root);
  }

  /** How many leaves there would be after `absorb(leaf)`. */
  widthWith(leaf: number): number {
    let width = this.leaves.length - 1;
    for (let index = 0; index < this.network.sizes[leaf]; index++) {
      if (this.isNew(this.network.fanin(leaf, index))) width++;
    }
    return width;
  }

  /** Makes a member of a leaf that is a LUT. */
  absorb(leaf: number): void {
    const added = this.network.fanins(leaf).filter((fanin) => this.isNew(fanin));
    this.members.push(leaf);
    this.leaves = [...this.leaves.filter((other) => other !== leaf), ...added];
  }

  /** The members that nothing would read if the root read only the leaves, and the root. */
  freed(): number[] {
    const { network } = this;
    const freed: number[] = [];
    for (const node of this.inOrder().reverse()) {
      if (freed.length === 0 || this.readersAmong(freed, node) === network.references(node)) freed.push(node);
    }
    return freed;
  }

  /** How many of `nodes` read `driver`. */
  readersAmong(nodes: readonly number[], driver: number): number {
    const { network } = this;
    let count = 0;
    for (const node of nodes) {
      for (let index = 0; index < network.sizes[node]; index++) if (network.fanin(node, index) === driver) count++;
    }
    return count;
  }

  /** The root's function, with `leaves[i]` as variable `i`. They may be given in another order. */
  table(leaves: readonly number[] = this.leaves): TruthTable {
    const { network } = this;
    const nodes = [...leaves, ...this.inOrder()];
    const tables = leaves.map((_, variable) => TruthTable.variable(leaves.length, variable));
    for (const node of nodes.slice(leaves.length)) {
      const inputs = network.fanins(node).map((fanin) => tables[nodes.indexOf(fanin)]);
      tables.push(network.table(node).compose(leaves.length, inputs));
    }
    return tables[tables.length - 1];
  }

  private isNew(node: number): boolean {
    return !this.leaves.includes(node) && !this.members.includes(node);
  }

  private inOrder(): number[] {
    const { arrival } = this.network;
    return this.members.toSorted((a, b) => arrival[a] - arrival[b]);
  }
}
