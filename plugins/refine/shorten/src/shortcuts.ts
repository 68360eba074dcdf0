import { type EditableNetwork, LutDecomposer, LutGroup, type Subfunction } from 'riffler/logic';

/** The cuts tried at one node, and the most LUTs that a shortcut may take. */
const TRIES = 2;
const MAX_LUTS = 7;

/** Another way to compute a node, a level sooner than from its fanins. */
export interface Shortcut {
  readonly leaves: readonly number[];
  /** As `LutDecomposer` gives them. */
  readonly luts: readonly Subfunction[];
}

/** The earliest that each node of a network can be, if it and the nodes before it take their shortcuts. */
export class Shortcuts {
  readonly labels: Float64Array;
  readonly byNode: Map<number, Shortcut> = new Map();
  private readonly network: EditableNetwork;
  private readonly maxLeaves: number;
  private readonly lutSize: number;
  private readonly decomposer: LutDecomposer;

  /** Looks for shortcuts at the nodes of `order` that have less than `maxSlack`, in LUTs of `lutSize` inputs. */
  constructor(network: EditableNetwork, order: Int32Array, maxLeaves: number, maxSlack: number, lutSize: number) {
    this.network = network;
    this.maxLeaves = maxLeaves;
    this.lutSize = lutSize;
    this.decomposer = new LutDecomposer(lutSize);
    this.labels = network.arrival.slice();
    for (const node of order) {
      const label = this.labelFromFanins(node);
      const shortcut = network.required[node] - network.arrival[node] < maxSlack && this.find(node, label - 1);
      if (shortcut) this.byNode.set(node, shortcut);
      this.labels[node] = shortcut ? label - 1 : label;
    }
  }

  labelFromFanins(node: number): number {
    const { network, labels } = this;
    let label = 0;
    for (let index = 0; index < network.sizes[node]; index++)
      label = Math.max(label, labels[network.fanin(node, index)] + 1);
    return label;
  }

  /** Tries the smallest cut whose leaves are early enough, and then cuts that have fewer leaves at the last moment. */
  private find(node: number, deadline: number): Shortcut | undefined {
    const { network, labels, maxLeaves } = this;
    if (deadline < 1) return undefined;
    const group = new LutGroup(network, node);
    for (let tries = 0; tries < TRIES;) {
      const { leaves } = group;
      const latest = this.latestLut(group);
      if (leaves.every((leaf) => labels[leaf] + 1 <= deadline)) {
        const shortcut = leaves.length <= maxLeaves && this.decompose(group, deadline);
        if (shortcut) return shortcut;
        tries++;
      }
      // A cut may shrink again as it grows, where paths meet.
      if (latest < 0 || group.widthWith(latest) > maxLeaves + this.lutSize || group.members.length > maxLeaves) break;
      group.absorb(latest);
    }
    return undefined;
  }

  private decompose(group: LutGroup, deadline: number): Shortcut | undefined {
    const { lutSize } = this;
    const leaves = group.leaves.toSorted((a, b) => this.labels[a] - this.labels[b]);
    const arrivals = leaves.map((leaf) => this.labels[leaf]);
    // The root needs a pin for each leaf that is too late for two LUTs, and one for the others.
    if (leaves.length > lutSize && arrivals[leaves.length - lutSize] + 2 > deadline) return undefined;
    const luts = this.decomposer.decompose(group.table(leaves), { arrivals, deadline, luts: MAX_LUTS });
    return luts && { leaves, luts };
  }

  /** Of the latest leaves that are LUTs, the one that widens the cut least; -1 if all leaves are inputs. */
  private latestLut(group: LutGroup): number {
    const { labels } = this;
    let latest = -1;
    for (const leaf of group.leaves) {
      if (leaf < this.network.inputCount) continue;
      if (latest < 0 || (labels[leaf] - labels[latest] || group.widthWith(latest) - group.widthWith(leaf)) > 0)
        latest = leaf;
    }
    return latest;
  }
}
