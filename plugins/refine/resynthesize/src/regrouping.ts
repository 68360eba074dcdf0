import { type EditableNetwork, LutDecomposer, LutGroup } from '@riffler/logic';
import type { Random } from '@riffler/netlist';

export const MAX_MEMBERS = 8;
const MAX_LEAVES = 12;
/** A random group may take in LUTs that so many others still read, and after each goes on with this chance. */
const OUTSIDERS = 4;
const GROWTH_CHANCE = 0.6;

/** Collapses small groups of LUTs and decomposes them afresh. */
export class Regrouping {
  work: number = 0;
  private readonly network: EditableNetwork;
  private readonly random: Random;
  private readonly decomposer: LutDecomposer;

  constructor(network: EditableNetwork, random: Random) {
    this.network = network;
    this.random = random;
    this.decomposer = new LutDecomposer(network.lutSize, random);
  }

  /** Grows a group into the fanout-free cone of `root`, until fewer LUTs can replace it. Says whether they did. */
  merge(root: number): boolean {
    const group = new LutGroup(this.network, root);
    while (this.grow(group, 0)) {
      if (this.replace(group, group.members.length - 1)) return true;
    }
    return false;
  }

  /** Replaces a random group at `root` by no more LUTs than that frees. */
  reshape(root: number): boolean {
    const group = new LutGroup(this.network, root);
    do {
      if (!this.grow(group, this.random.below(OUTSIDERS + 1))) break;
    } while (this.random.fraction() < GROWTH_CHANCE);
    if (group.members.length === 1) return false;
    return this.replace(group, group.freed().length);
  }

  /** Absorbs a leaf that at most `outsiders` other LUTs read, preferring one that adds few leaves. */
  private grow(group: LutGroup, outsiders: number): boolean {
    const { network } = this;
    if (group.members.length === MAX_MEMBERS) return false;
    let best = -1;
    let bestScore = Number.POSITIVE_INFINITY;
    for (const leaf of group.leaves) {
      if (leaf < network.inputCount || (outsiders === 0 && network.outputUses[leaf] > 0)) continue;
      if (network.references(leaf) > group.readersAmong(group.members, leaf) + outsiders) continue;
      const width = group.widthWith(leaf);
      const score = width + 4 * this.random.fraction();
      if (width > MAX_LEAVES || score >= bestScore) continue;
      best = leaf;
      bestScore = score;
    }
    if (best >= 0) group.absorb(best);
    return best >= 0;
  }

  private replace(group: LutGroup, most: number): boolean {
    const { network } = this;
    const { leaves, members } = group;
    const root = members[0];
    if (leaves.length > most * (network.lutSize - 1) + 1 || network.room < most) return false;
    this.work += 0.25 + 2 ** (leaves.length - 11);
    const arrivals = leaves.map((leaf) => network.arrival[leaf]);
    const luts = this.decomposer.decompose(group.table(), { arrivals, deadline: network.required[root], luts: most });
    if (luts) network.implement(root, leaves, luts);
    return luts !== undefined;
  }
}
