import type { WorkLimit } from 'riffler/core';
import { highestLabel, SignalBuilder } from 'riffler/logic';
import { ConeFunction } from 'riffler/mapping';
import { literalOf, type Network } from 'riffler/netlist';
import { type Implementation, levelOf, structural } from './resynthesis.ts';

/** An implementation for every gate. The gates that the outputs come to need make up the LUT network. */
export class Solution {
  private readonly network: Network;
  private readonly chosen: Implementation[];
  private readonly limit: WorkLimit;
  private readonly references: Int32Array;
  private readonly levels: Int32Array;

  constructor(network: Network, chosen: Implementation[], arrivals: readonly number[], limit: WorkLimit) {
    this.network = network;
    this.chosen = chosen;
    this.limit = limit;
    this.references = new Int32Array(network.nodeCount);
    this.levels = new Int32Array(network.nodeCount);
    this.levels.set(arrivals);
    this.count(network.outputs, 1);
  }

  /**
   * Switches resynthesised gates back to a structural LUT while `bound` allows, the greatest saving first even if it is
   * a loss, and keeps the prefix of those switches that saves most.
   */
  undoNeedless(bound: number): void {
    const { network, chosen, references, levels } = this;
    const plain = new Map<number, Implementation>();
    chosen.forEach(({ luts }, node) => {
      if (luts) plain.set(node, structural(network.fanins(node)));
    });
    const undone: [node: number, resynthesised: Implementation][] = [];
    let [saved, mostSaved, kept] = [0, 0, 0];
    for (;;) {
      const required = this.requiredLevels(bound);
      let best: { node: number; other: Implementation; saving: number } | undefined;
      for (const [node, other] of plain) {
        if (references[node] === 0 || levelOf(other, levels) > required[node]) continue;
        const own = chosen[node];
        const saving = this.replace(node, other);
        this.replace(node, own);
        if (!best || saving > best.saving) best = { node, other, saving };
      }
      if (!best) break;
      plain.delete(best.node);
      undone.push([best.node, chosen[best.node]]);
      saved += this.replace(best.node, best.other);
      if (saved > mostSaved) [mostSaved, kept] = [saved, undone.length];
    }
    for (const [node, own] of undone.slice(kept).reverse()) this.replace(node, own);
  }

  /** Brings every level up to date. */
  depth(): number {
    const { network, levels } = this;
    for (let node = network.inputCount; node < network.nodeCount; node++)
      levels[node] = levelOf(this.chosen[node], levels);
    return highestLabel(network.outputs, levels);
  }

  toNetwork(): Network {
    const { network } = this;
    const cone = new ConeFunction(network);
    const builder = new SignalBuilder(network.inputCount);
    const signals = this.chosen.map((_, node) => (network.isInput(node) ? literalOf(node) : -1));
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      if (this.references[node] === 0) continue;
      const { leaves, luts = [{ inputs: [...leaves.keys()], table: cone.table(node, leaves) }] } = this.chosen[node];
      const local = leaves.map((leaf) => signals[leaf]);
      for (const { inputs, table } of luts) {
        const fanins = inputs.map((input) => local[input]);
        local.push(builder.add(fanins, table));
      }
      signals[node] = local[local.length - 1];
    }
    return builder.finish(
      network.outputs.map((node) => signals[node]),
      Array.from(network.names, ([node, name]) => [signals[node], name] as const),
    );
  }

  private requiredLevels(bound: number): Float64Array {
    const { network } = this;
    this.depth();
    this.limit.spend(4 * network.nodeCount);
    const required = new Float64Array(network.nodeCount).fill(bound);
    for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
      if (this.references[node] === 0) continue;
      const { leaves, delays } = this.chosen[node];
      for (let index = 0; index < leaves.length; index++) {
        required[leaves[index]] = Math.min(required[leaves[index]], required[node] - delays[index]);
      }
    }
    return required;
  }

  /** Gives a gate that is in use another implementation, and returns the LUTs that this saves. */
  private replace(node: number, other: Implementation): number {
    const own = this.chosen[node];
    this.chosen[node] = other;
    const added = (other.luts?.length ?? 1) + this.count(other.leaves, 1);
    return (own.luts?.length ?? 1) + this.count(own.leaves, -1) - added;
  }

  /** Adds or takes away a reference to each of `nodes`, and returns the LUTs that come or go. */
  private count(nodes: readonly number[], change: 1 | -1): number {
    const waiting = [...nodes];
    let total = 0;
    for (const node of waiting) {
      this.references[node] += change;
      if (this.references[node] !== Math.max(change, 0) || this.network.isInput(node)) continue;
      total += this.chosen[node].luts?.length ?? 1;
      waiting.push(...this.chosen[node].leaves);
    }
    this.limit.spend(2 * waiting.length);
    return total;
  }
}
