import { EditLog, LutColumns, LutPins } from 'riffler/logic';
import { fanoutCounts, Network, wordCount } from 'riffler/netlist';
import { appendTo } from 'riffler/solvers';
import { EditProver, type LutWiring } from './prover.ts';

/**
 * Makes the logged changes to `network` one at a time, proving that each keeps the outputs. Returns the result, or
 * `undefined` if a change is malformed or could not be proved.
 */
export function replayEdits(network: Network, edits: Int32Array, conflictLimit: number): Network | undefined {
  let capacity = network.nodeCount;
  let width = 2;
  for (let node = network.inputCount; node < capacity; node++) width = Math.max(width, network.faninCount(node));
  for (let at = 0; at < edits.length; at = endOf(edits, at)) {
    const node = edits[at];
    const isNode = node >= network.inputCount && node < 2 * network.nodeCount + edits.length + 64;
    if (!isNode || !(endOf(edits, at) <= edits.length)) return undefined;
    capacity = Math.max(capacity, node + 1);
    width = Math.max(width, edits[at + 1]);
  }
  if (width > LutColumns.WIDEST) return undefined;
  const replay = new Replay(network, capacity, width, conflictLimit);
  for (let at = 0; at < edits.length; at = endOf(edits, at)) if (!replay.make(edits, at)) return undefined;
  return replay.toNetwork();
}

/** Where the change that starts at `at` ends. `NaN` if it is malformed. */
function endOf(edits: Int32Array, at: number): number {
  const size = edits[at + 1];
  if (size === EditLog.REMOVAL || size === EditLog.HANDOVER) return at + 2;
  if (!(size >= 0 && size <= LutColumns.WIDEST)) return Number.NaN;
  const observers = at + 3 + size + wordCount(size);
  return edits[observers - 1] >= 0 ? observers + edits[observers - 1] : Number.NaN;
}

class Replay extends LutPins implements LutWiring {
  readonly outputUses: Int32Array;
  private readonly inputCount: number;
  private readonly outputs: readonly number[];
  /** Whether each node is an input, a LUT or a constant; and whether it is a plain wire. */
  private readonly exists: Uint8Array;
  private readonly isWire: Uint8Array;
  /** The outputs of each node that drives any. */
  private readonly driven: Map<number, number[]> = new Map();
  private readonly prover: EditProver;
  private readonly fresh: number[] = [];

  constructor(network: Network, capacity: number, width: number, conflictLimit: number) {
    super(capacity, width);
    this.outputUses = new Int32Array(capacity);
    this.inputCount = network.inputCount;
    this.outputs = network.outputs;
    this.exists = new Uint8Array(capacity).fill(1, 0, network.inputCount);
    this.isWire = new Uint8Array(capacity);
    this.prover = new EditProver(capacity, network.inputCount, width, conflictLimit);
    this.prover.luts.load(network);
    for (const [output, node] of network.outputs.entries()) {
      this.outputUses[node]++;
      appendTo(this.driven, node, output);
    }
    const uses = fanoutCounts(network);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      if (uses[node] === 0) continue;
      this.isWire[node] = Number(network.isWire(node));
      this.store(node, network.faninList, network.faninStart[node], network.faninCount(node));
    }
  }

  /** Makes the change that starts at `at`, if that keeps the outputs. */
  make(edits: Int32Array, at: number): boolean {
    const { prover, exists } = this;
    const node = edits[at];
    const size = edits[at + 1];
    if (size === EditLog.HANDOVER) return this.handOver(node);
    const isUsed = this.readerCounts[node] + this.outputUses[node] > 0;
    if (size === EditLog.REMOVAL) {
      this.connect(node, []);
      exists[node] = 0;
      return !isUsed;
    }
    const words = at + 2 + size;
    const observers = words + wordCount(size) + 1;
    const end = endOf(edits, at);
    for (let place = at + 2; place < words; place++) if (!exists[edits[place]]) return false;
    for (let place = observers; place < end; place++) {
      if (!exists[edits[place]] || edits[place] < this.inputCount) return false;
    }
    prover.luts.set(prover.draft, size, edits, at + 2, edits, words);
    if (isUsed && !prover.proves(this, node, edits, observers, end)) return false;
    prover.luts.set(node, size, edits, at + 2, edits, words);
    this.isWire[node] = Number(size === 1 && (edits[words] & 3) === 2);
    return this.store(node, edits, at + 2, size);
  }

  toNetwork(): Network {
    const { ranks, luts } = this.prover;
    const images = new Int32Array(ranks.length).map((_, node) => node);
    const order = images.filter((node) => node >= this.inputCount && this.exists[node] === 1);
    const network = new Network(this.inputCount, order.length);
    luts.store(
      order.sort((a, b) => ranks[a] - ranks[b] || a - b),
      network,
      images,
    );
    network.outputs = [...this.outputs];
    for (const [node, outputs] of this.driven) for (const output of outputs) network.outputs[output] = images[node];
    return network;
  }

  private handOver(wire: number): boolean {
    if (!this.exists[wire] || !this.isWire[wire]) return false;
    const heir = this.fanin(wire, 0);
    for (const output of this.driven.get(wire) ?? []) appendTo(this.driven, heir, output);
    this.driven.delete(wire);
    this.outputUses[heir] += this.outputUses[wire];
    this.outputUses[wire] = 0;
    return true;
  }

  /** Returns false if that closes a cycle, which shows when the ranks behind the node rise back to it. */
  private store(node: number, fanins: Int32Array, first: number, size: number): boolean {
    const { fresh, firstPin, nextPin, readerCounts, shift } = this;
    const { ranks } = this.prover;
    const before = ranks[node];
    let rank = 0;
    fresh.length = 0;
    for (let at = first; at < first + size; at++) {
      fresh.push(fanins[at]);
      rank = Math.max(rank, ranks[fanins[at]] + 1);
    }
    this.connect(node, fresh);
    this.exists[node] = 1;
    ranks[node] = rank;
    // Its readers all ranked above it, so it reads none of them unless its rank has risen.
    if (rank <= before) return true;
    const raised = [node];
    for (const next of raised) {
      for (let pin = firstPin[next], left = readerCounts[next]; left > 0; left--, pin = nextPin[pin]) {
        const reader = pin >> shift;
        if (reader === node) return false;
        if (ranks[reader] > ranks[next]) continue;
        ranks[reader] = ranks[next] + 1;
        raised.push(reader);
      }
    }
    return true;
  }
}
