import type { BlockFitter } from 'riffler/blocks';
import type { WorkLimit } from 'riffler/core';
import { addLuts, highestLabel, leafDelays, withoutIgnoredInputs } from 'riffler/logic';
import { ConeFunction } from 'riffler/mapping';
import { fanoutCounts, Network } from 'riffler/netlist';
import type { Circuit, Resynthesis } from './resynthesis.ts';

/** What all sweeps of a run share. Levels count blocks. */
export interface Setting {
  readonly capacity: BlockFitter;
  readonly resynthesis: Resynthesis;
  readonly limit: WorkLimit;
  readonly arrivals: readonly number[];
}

/** A circuit for a node, over these leaves. */
interface Proposal extends Circuit {
  readonly leaves: readonly number[];
}

/** Shares are tenths of a block, so a smaller gain is rounding. */
const LEAST_GAIN = 0.05;

export function blockLevels(network: Network, arrivals: readonly number[]): number[] {
  const levels = [...arrivals];
  for (let node = network.inputCount; node < network.nodeCount; node++) {
    levels[node] = network.faninCount(node) === 0 ? 0 : highestLabel(network.fanins(node), levels) + 1;
  }
  return levels;
}

/**
 * One pass from the outputs to the inputs over a network whose nodes are LUTs or whole blocks. All that lies below a
 * node is still as it was when its turn comes, and all its readers are final, so gains and required levels are exact.
 */
export class Sweep {
  private readonly network: Network;
  private readonly setting: Setting;
  private readonly cone: ConeFunction;
  private readonly levels: readonly number[];
  private readonly references: Int32Array;
  private readonly shares: Float64Array;
  private readonly replaced: Map<number, Proposal> = new Map();

  constructor(network: Network, setting: Setting) {
    this.network = network;
    this.setting = setting;
    this.cone = new ConeFunction(network);
    this.levels = blockLevels(network, setting.arrivals);
    this.references = fanoutCounts(network);
    this.shares = Float64Array.from(this.references, (_, node) =>
      network.faninCount(node) === 0 ? 0 : (setting.capacity.shareOf(network.table(node)) ?? 1),
    );
  }

  /** The network after each node has taken the best of its `cutsOf`, or `undefined` if none gained. */
  run(bound: number, cutsOf: (node: number) => readonly (readonly number[])[]): Network | undefined {
    const { network, references } = this;
    const required = new Float64Array(network.nodeCount).fill(bound);
    for (let node = network.nodeCount - 1; node >= network.inputCount; node--) {
      if (references[node] === 0) continue;
      this.setting.limit.reach(network.nodeCount - node, network.nodeCount);
      const best = this.bestProposal(node, cutsOf(node), required[node]);
      const leaves = best?.leaves ?? network.fanins(node);
      if (best) {
        this.replaced.set(node, best);
        this.exchange(network.fanins(node), leaves);
      }
      const delays = best && leafDelays(leaves.length, best.parts);
      for (const [at, leaf] of leaves.entries())
        required[leaf] = Math.min(required[leaf], required[node] - (delays?.[at] ?? 1));
    }
    return this.replaced.size > 0 ? this.rebuild() : undefined;
  }

  private bestProposal(node: number, cuts: readonly (readonly number[])[], required: number): Proposal | undefined {
    const { levels, setting } = this;
    const fanins = this.network.fanins(node);
    let best: Proposal | undefined;
    let most = LEAST_GAIN;
    for (const cut of cuts) {
      const sorted = cut.toSorted((a, b) => levels[a] - levels[b]);
      const whole = this.cone.table(node, sorted);
      setting.limit.spend(200 * whole.words.length);
      const { table, inputs: leaves } = withoutIgnoredInputs(whole, sorted);
      const freed = this.shares[node] + this.exchange(fanins, leaves);
      this.exchange(leaves, fanins);
      if (freed - setting.capacity.leastArea(leaves.length) <= most) continue;
      const circuit = setting.resynthesis.circuitFor(table);
      if (!circuit || freed - circuit.area <= most) continue;
      const delays = leafDelays(leaves.length, circuit.parts);
      if (delays.some((delay, at) => levels[leaves[at]] + delay > required)) continue;
      best = { ...circuit, leaves };
      most = freed - circuit.area;
    }
    return best;
  }

  /** Has a node read `next` in place of `former`, and gives the area that then dies. */
  private exchange(former: readonly number[], next: readonly number[]): number {
    this.count(next, 1);
    return this.count(former, -1);
  }

  private count(first: readonly number[], change: 1 | -1): number {
    const nodes = [...first];
    let area = 0;
    for (const node of nodes) {
      this.references[node] += change;
      if (this.references[node] !== Math.max(change, 0)) continue;
      area += this.shares[node];
      nodes.push(...this.network.fanins(node));
    }
    this.setting.limit.spend(10 * nodes.length);
    return area;
  }

  private rebuild(): Network {
    const { network } = this;
    const result = new Network(network.inputCount, network.nodeCount);
    const images = Int32Array.from(this.references, (_, node) => node);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      if (this.references[node] === 0) continue;
      const proposal = this.replaced.get(node);
      const signals = (proposal?.leaves ?? network.fanins(node)).map((leaf) => images[leaf]);
      images[node] = proposal ? addLuts(result, signals, proposal.parts) : result.add(signals, network.table(node));
      const name = network.names.get(node);
      if (name !== undefined) result.names.set(images[node], name);
    }
    result.outputs = network.outputs.map((node) => images[node]);
    return result;
  }
}
