import { HANDOVER, REMOVAL, Wiring } from '@riffler/logic';
import { fanoutCounts, Network, TruthTable, wordCount } from '@riffler/netlist';
import { EditProver, type Lut, type LutWiring } from './prover.ts';

/**
 * Makes the logged changes to `network` one at a time, proving that each keeps the outputs. Returns the result, or
 * `undefined` if a change is malformed or could not be proved.
 */
export function replayEdits(network: Network, edits: Int32Array, conflictLimit: number): Network | undefined {
  const changes = parse(edits, network);
  let width = 2;
  for (let node = network.inputCount; node < network.nodeCount; node++)
    width = Math.max(width, network.faninCount(node));
  if (!changes || width > TruthTable.MAX_VARIABLES) return undefined;
  const capacity = changes.reduce((most, { node }) => Math.max(most, node + 1), network.nodeCount);
  width = changes.reduce((most, { fanins }) => Math.max(most, fanins.length), width);
  const replay = new Replay(network, capacity, width, conflictLimit);
  return changes.every((change) => replay.make(change)) ? replay.toNetwork() : undefined;
}

interface Change {
  readonly node: number;
  /** The fanin count, `REMOVAL` or `HANDOVER`. */
  readonly kind: number;
  readonly fanins: readonly number[];
  readonly lut?: Lut;
  readonly observers: readonly number[];
}

function parse(edits: Int32Array, { inputCount, nodeCount }: Network): Change[] | undefined {
  const changes: Change[] = [];
  let at = 0;
  const take = (count: number): Int32Array => {
    at += count;
    return edits.subarray(at - count, at);
  };
  while (at < edits.length) {
    const [node, kind] = take(2);
    if (!(node >= inputCount && node < 2 * nodeCount + edits.length + 64)) return undefined;
    if (kind === REMOVAL || kind === HANDOVER) {
      changes.push({ node, kind, fanins: [], observers: [] });
      continue;
    }
    if (!(kind >= 0 && kind <= TruthTable.MAX_VARIABLES)) return undefined;
    const [fanins, words, [count]] = [[...take(kind)], take(wordCount(kind)), take(1)];
    if (!(count >= 0 && at + count <= edits.length)) return undefined;
    const table = kind >= 5 ? new TruthTable(kind, words) : TruthTable.from(kind, (row) => (words[0] >> row) & 1);
    changes.push({ node, kind, fanins, lut: { table }, observers: [...take(count)] });
  }
  return changes;
}

class Replay extends Wiring implements LutWiring {
  readonly luts: (Lut | undefined)[];
  readonly outputUses: Int32Array;
  private readonly inputCount: number;
  private readonly outputs: number[];
  /** Numbers that rise along every wire, which shows that there is no cycle. */
  private readonly ranks: Int32Array;
  private readonly prover: EditProver;

  constructor(network: Network, capacity: number, width: number, conflictLimit: number) {
    super(capacity, width);
    this.luts = new Array(capacity).fill(undefined);
    this.outputUses = new Int32Array(capacity);
    this.inputCount = network.inputCount;
    this.outputs = [...network.outputs];
    this.ranks = new Int32Array(capacity);
    this.prover = new EditProver(this, conflictLimit);
    for (const node of network.outputs) this.outputUses[node]++;
    const uses = fanoutCounts(network);
    for (let node = network.inputCount; node < network.nodeCount; node++) {
      if (uses[node] > 0) this.store(node, network.fanins(node), { table: network.table(node) });
    }
  }

  make({ node, kind, fanins, lut, observers }: Change): boolean {
    if (kind === HANDOVER) return this.handOver(node);
    const exists = (other: number): boolean =>
      (other >= 0 && other < this.inputCount) || this.luts[other] !== undefined;
    if (!fanins.every(exists) || !observers.every(exists)) return false;
    const isUsed = this.readerCounts[node] + this.outputUses[node] > 0;
    if (isUsed && !(lut && this.prover.proves(node, fanins, lut, observers))) return false;
    return this.store(node, fanins, lut);
  }

  toNetwork(): Network {
    const { luts, ranks } = this;
    const network = new Network(this.inputCount, luts.length);
    const images = ranks.map((_, node) => node);
    for (const node of images.toSorted((a, b) => ranks[a] - ranks[b] || a - b)) {
      const lut = luts[node];
      if (lut)
        images[node] = network.add(
          this.fanins(node).map((fanin) => images[fanin]),
          lut.table,
        );
    }
    network.outputs = this.outputs.map((node) => images[node]);
    return network;
  }

  private handOver(wire: number): boolean {
    const table = this.luts[wire]?.table;
    if (!table?.equals(TruthTable.variable(1, 0))) return false;
    const heir = this.fanin(wire, 0);
    for (let at = 0; this.outputUses[wire] > 0; at++) {
      at = this.outputs.indexOf(wire, at);
      this.outputs[at] = heir;
      this.outputUses[wire]--;
      this.outputUses[heir]++;
    }
    return true;
  }

  /** Returns false if that closes a cycle. */
  private store(node: number, fanins: readonly number[], lut: Lut | undefined): boolean {
    const { ranks } = this;
    this.connect(node, fanins);
    this.luts[node] = lut;
    ranks[node] = fanins.reduce((rank, fanin) => Math.max(rank, ranks[fanin] + 1), 0);
    const raised = [node];
    for (const next of raised) {
      for (const reader of this.readers(next)) {
        if (reader === node) return false;
        if (ranks[reader] > ranks[next]) continue;
        ranks[reader] = ranks[next] + 1;
        raised.push(reader);
      }
    }
    return true;
  }
}
