import { fanoutCounts, Network, TruthTable } from '@riffler/netlist';
import { type Subfunction, withoutIgnoredInputs } from '../decomposition/subfunction.ts';
import type { Schedule } from '../timing/schedule.ts';
import { EditLog } from './edit-log.ts';
import { LutPins } from './wiring.ts';

/**
 * A LUT network that is changed in place, one node at a time. Nodes keep their numbers, which are in no order. Every
 * LUT depends on each of its fanins; constants, wires and inverters are absorbed by their readers; and a node that
 * nothing reads is removed.
 *
 * Between calls of `retime` the times are cautious: `arrival` may be too late and `required` too early. Both rise by
 * at least 1 along every wire, so `arrival` also sorts nodes topologically.
 */
export class EditableNetwork extends LutPins {
  readonly inputCount: number;
  readonly lutSize: number;
  /** Every node number is below this. */
  readonly capacity: number;
  readonly arrival: Float64Array;
  readonly required: Float64Array;
  /** How many outputs each node drives. */
  readonly outputUses: Int32Array;
  /** The function of each LUT and constant. Inputs and removed nodes have none. */
  readonly tables: (TruthTable | undefined)[];
  /** Whoever changes what a node computes deletes its name. */
  readonly names: Map<number, string>;
  readonly log: EditLog = new EditLog();
  lutCount: number = 0;
  edgeCount: number = 0;

  private readonly outputs: readonly number[];
  private readonly deadlines: ArrayLike<number>;
  /** For a node that became a wire: the node that took over its outputs. */
  private readonly heirs: Map<number, number> = new Map();
  private readonly unused: number[] = [];

  /** Leaves room for `spare` more nodes than `network` has. */
  constructor(network: Network, lutSize: number, { arrivals, deadlines }: Schedule, spare: number = 0) {
    const capacity = network.nodeCount + spare;
    super(capacity, lutSize);
    this.capacity = capacity;
    this.inputCount = network.inputCount;
    this.lutSize = lutSize;
    this.arrival = new Float64Array(capacity);
    this.arrival.set(arrivals);
    this.required = new Float64Array(capacity).fill(Number.POSITIVE_INFINITY);
    this.outputUses = new Int32Array(capacity);
    this.tables = new Array(capacity).fill(undefined);
    this.names = new Map(network.names);
    this.outputs = network.outputs;
    this.deadlines = deadlines;

    const uses = fanoutCounts(network);
    for (const node of network.outputs) this.outputUses[node]++;
    for (let node = capacity - 1; node >= this.inputCount; node--) if (!uses[node]) this.unused.push(node);
    for (let node = this.inputCount; node < network.nodeCount; node++) {
      if (uses[node] > 0) this.store(node, network.fanins(node), network.table(node));
      else this.names.delete(node);
    }
    for (let node = this.inputCount; node < network.nodeCount; node++) {
      const table = this.tables[node];
      if (table) this.define(node, this.fanins(node), table);
    }
    this.retime();
  }

  /** How many more nodes `implement` can make. */
  get room(): number {
    return this.unused.length;
  }

  /** How many pins and outputs read the node. */
  references(node: number): number {
    return this.readerCounts[node] + this.outputUses[node];
  }

  table(node: number): TruthTable {
    const table = this.tables[node];
    if (!table) throw new RangeError(`node ${node} is an input, or has been removed`);
    return table;
  }

  /** Makes `node` compute the last of `luts`, which `LutDecomposer` gave for a function of `leaves`. */
  implement(node: number, leaves: readonly number[], luts: readonly Subfunction[]): void {
    const nodes = [...leaves];
    for (const [at, { inputs, table }] of luts.entries()) {
      const fanins = inputs.map((input) => nodes[input]);
      if (at === luts.length - 1) this.define(node, fanins, table);
      else nodes.push(this.add(fanins, table));
    }
    this.removeUnread(nodes.slice(leaves.length));
  }

  /** Makes `node` compute `table` of `fanins`, none of which may depend on it. */
  define(node: number, fanins: readonly number[], table: TruthTable): void {
    this.rewire(node, fanins, table);
    const trivial = [node];
    for (const next of trivial) {
      if (!this.tables[next] || this.sizes[next] > 1) continue;
      for (const reader of this.readers(next)) {
        if (!this.tables[reader]) continue;
        this.absorb(reader, next);
        trivial.push(reader);
      }
      if (this.sizes[next] === 1 && !this.table(next).get(0)) this.handOverOutputs(next);
    }
  }

  /** The LUTs and constants, each after its fanins. */
  order(): Int32Array {
    const { inputCount, capacity, sizes, drivers, shift } = this;
    const order = new Int32Array(capacity);
    const stack = new Int32Array(capacity);
    /** One more than the number of fanins that have been entered; 0 before the node itself is. */
    const progress = new Uint8Array(capacity).fill(1, 0, inputCount);
    let count = 0;
    for (let start = inputCount; start < capacity; start++) {
      if (progress[start] > 0 || !this.tables[start]) continue;
      stack[0] = start;
      for (let top = 0; top >= 0;) {
        const node = stack[top];
        const index = progress[node]++;
        if (index === sizes[node]) order[count++] = stack[top--];
        else if (progress[drivers[(node << shift) + index]] === 0) stack[++top] = drivers[(node << shift) + index];
      }
    }
    return order.subarray(0, count);
  }

  /** Makes all times exact, and returns `order()`. */
  retime(): Int32Array {
    const { required, deadlines } = this;
    const order = this.order();
    for (const node of order) this.refreshArrival(node);
    required.fill(Number.POSITIVE_INFINITY);
    for (const [output, node] of this.outputNodes().entries()) {
      required[node] = Math.min(required[node], deadlines[output]);
    }
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at];
      for (let index = 0; index < this.sizes[node]; index++) {
        const fanin = this.fanin(node, index);
        required[fanin] = Math.min(required[fanin], required[node] - 1);
      }
    }
    return order;
  }

  /** Takes a node's arrival time from its fanins, which may have become earlier. */
  refreshArrival(node: number): void {
    let time = 0;
    for (let index = 0; index < this.sizes[node]; index++)
      time = Math.max(time, this.arrival[this.fanin(node, index)] + 1);
    this.arrival[node] = time;
  }

  /** The node behind each output. */
  outputNodes(): number[] {
    return this.outputs.map((first) => {
      let node = first;
      for (let heir = this.heirs.get(node); heir !== undefined; heir = this.heirs.get(node)) node = heir;
      return node;
    });
  }

  toNetwork(): Network {
    const order = this.order();
    const network = new Network(this.inputCount, order.length);
    const images = Int32Array.from(this.sizes, (_, node) => node);
    for (const node of order) {
      images[node] = network.add(
        this.fanins(node).map((fanin) => images[fanin]),
        this.table(node),
      );
    }
    for (const [node, name] of this.names) network.names.set(images[node], name);
    network.outputs = this.outputNodes().map((node) => images[node]);
    return network;
  }

  private add(fanins: readonly number[], table: TruthTable): number {
    const node = this.unused.pop();
    if (node === undefined) throw new RangeError('the network has no room for another node');
    this.required[node] = Number.POSITIVE_INFINITY;
    this.log.define(node, fanins, table);
    this.store(node, fanins, table);
    return node;
  }

  private store(node: number, fanins: readonly number[], table: TruthTable | undefined): void {
    this.lutCount += Math.sign(fanins.length) - Math.sign(this.sizes[node]);
    this.edgeCount += fanins.length - this.sizes[node];
    this.connect(node, fanins);
    this.tables[node] = table;
    this.refreshArrival(node);
  }

  private rewire(node: number, fanins: readonly number[], table: TruthTable): void {
    const distinct = [...new Set(fanins)];
    const variableOf = (fanin: number): TruthTable => TruthTable.variable(distinct.length, distinct.indexOf(fanin));
    const merged = distinct.length < fanins.length ? table.compose(distinct.length, fanins.map(variableOf)) : table;
    const reduced = withoutIgnoredInputs(merged, distinct);
    const former = this.fanins(node);
    if (
      reduced.inputs.length !== former.length ||
      table !== this.tables[node] ||
      fanins.some((fanin, at) => fanin !== former[at])
    )
      this.log.define(node, reduced.inputs, reduced.table);
    this.store(node, reduced.inputs, reduced.table);
    this.removeUnread([...former, ...fanins]);
    this.spreadTimes(node);
  }

  /** Has `reader` compute for itself what the constant, wire or inverter `trivial` gave it. */
  private absorb(reader: number, trivial: number): void {
    const fanins = this.fanins(reader);
    const index = fanins.indexOf(trivial);
    if (index < 0) return;
    const atZero = this.table(trivial).get(0);
    let table = this.table(reader);
    if (this.sizes[trivial] === 0) table = table.cofactor(index, atZero);
    else {
      fanins[index] = this.fanin(trivial, 0);
      if (atZero) table = table.flip(index);
    }
    this.rewire(reader, fanins, table);
  }

  private handOverOutputs(wire: number): void {
    const heir = this.fanin(wire, 0);
    this.heirs.set(wire, heir);
    this.log.note(wire, EditLog.HANDOVER);
    this.outputUses[heir] += this.outputUses[wire];
    this.outputUses[wire] = 0;
    this.removeUnread([wire]);
  }

  private removeUnread(candidates: number[]): void {
    for (const node of candidates) {
      if (this.references(node) > 0 || !this.tables[node]) continue;
      candidates.push(...this.fanins(node));
      this.log.note(node, EditLog.REMOVAL);
      this.store(node, [], undefined);
      this.names.delete(node);
      if (!this.heirs.has(node)) this.unused.push(node);
    }
  }

  /** Restores the rise of both times along every wire, after the fanins of `start` have changed. */
  private spreadTimes(start: number): void {
    const { arrival, required, nextPin, shift } = this;
    const later = [start];
    for (const node of later) {
      for (let pin = this.firstPin[node], left = this.readerCounts[node]; left > 0; left--, pin = nextPin[pin]) {
        if (arrival[pin >> shift] >= arrival[node] + 1) continue;
        arrival[pin >> shift] = arrival[node] + 1;
        later.push(pin >> shift);
      }
    }
    const earlier = [start];
    for (const node of earlier) {
      for (let index = 0; index < this.sizes[node]; index++) {
        const fanin = this.fanin(node, index);
        if (required[fanin] <= required[node] - 1) continue;
        required[fanin] = required[node] - 1;
        earlier.push(fanin);
      }
    }
  }
}
