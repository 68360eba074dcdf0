import type { PatchCounter } from 'riffler/logic';
import { Aig, fanoutCounts, nodeOf, not } from 'riffler/netlist';
import { Heap } from 'riffler/solvers';
import { type Adder, findAdders, readsOf } from './adders.ts';

/** Adders that turn columns of bits into one bit of each weight. Those bits are the same however the sum is made. */
export interface BitHeap {
  readonly columns: readonly (readonly number[])[];
  readonly outputs: readonly number[];
  readonly adders: readonly PatchCounter[];
}

/** A literal that an adder of the heap takes, and how many weights under the last adder's that is. */
interface Demand {
  readonly literal: number;
  readonly rank: number;
}

/** The largest heaps of a graph, the last first. */
export function findHeaps(aig: Aig): BitHeap[] {
  const readers = fanoutCounts(aig);
  const { producers } = findAdders(aig, readers);
  const adders = [...new Set(producers)].filter((adder) => adder !== undefined);
  const taken = new Set<Adder>();
  return adders
    .sort((a, b) => placeOf(b) - placeOf(a))
    .flatMap((last) => (taken.has(last) ? [] : new Search(aig, readers, producers, taken).from(last)));
}

/** The same heap with its constants added up, and with all its signals complemented if that leaves fewer ones. */
function withFewConstants({ columns, outputs, adders }: BitHeap): BitHeap {
  const signals = columns.map((column) => column.filter((literal) => literal > Aig.TRUE));
  const totalOf = (heights: readonly number[]): bigint =>
    heights.reduce((sum, height, weight) => sum + (BigInt(height) << BigInt(weight)), 0n);
  const bitsOf = (value: bigint): number[] => columns.map((_, weight) => Number((value >> BigInt(weight)) & 1n));
  const plain = bitsOf(totalOf(columns.map((column, weight) => column.length - signals[weight].length)));
  const mirrored = bitsOf(-1n - totalOf(columns.map((column) => column.length)));
  const isMirrored = mirrored.filter(Boolean).length < plain.filter(Boolean).length;
  const phased = (literals: readonly number[]): readonly number[] => (isMirrored ? literals.map(not) : literals);
  const ones = isMirrored ? mirrored : plain;
  return {
    columns: signals.map((column, weight) => [...phased(column), ...(ones[weight] ? [Aig.TRUE] : [])]),
    outputs: phased(outputs),
    adders: adders.map((adder) => ({ ...adder, inputs: adder.inputs.map(phased), outputs: phased(adder.outputs) })),
  };
}

/** An adder comes after those that it reads. */
function placeOf({ inputs }: Adder): number {
  return Math.max(...inputs);
}

/** Goes back from the last adder of a heap, through the signals that nothing but its adders read. */
class Search {
  private readonly aig: Aig;
  private readonly readers: Int32Array;
  private readonly producers: readonly (Adder | undefined)[];
  private readonly taken: Set<Adder>;
  private readonly queued: Set<Adder> = new Set();
  private readonly pending: Heap<Adder> = new Heap();
  private readonly demands: Map<number, Demand> = new Map();
  private readonly inputs: Demand[] = [];
  private readonly outputs: Map<number, number> = new Map();
  private readonly placed: (Omit<PatchCounter, 'weight'> & { rank: number })[] = [];
  /** Whether the heap drops what carries out of its last column. That column is then a parity, and phases are free. */
  private wraps: boolean = false;

  constructor(aig: Aig, readers: Int32Array, producers: readonly (Adder | undefined)[], taken: Set<Adder>) {
    this.aig = aig;
    this.readers = readers;
    this.producers = producers;
    this.taken = taken;
  }

  from(last: Adder): BitHeap {
    this.wraps = last.carry === undefined;
    this.place(last);
    while (this.pending.size > 0) this.place(this.pending.pop());
    const lowest = this.outputs.size - (this.wraps ? 1 : 2);
    const outputs = Array.from({ length: this.outputs.size }, (_, weight) => this.outputs.get(lowest - weight) ?? 0);
    const columns = outputs.map((): number[] => []);
    for (const { literal, rank } of this.inputs) columns[lowest - rank].push(literal);
    const adders = this.placed.map(({ rank, ...rest }) => ({ weight: lowest - rank, ...rest }));
    return withFewConstants({ columns, outputs, adders });
  }

  /**
   * Every adder that may read this one has been placed. One that does not fit stays outside the heap, and what was
   * wanted of it is an input.
   */
  private place(adder: Adder): void {
    const { demands, outputs } = this;
    const given = adder.carry === undefined ? [adder.sum] : [adder.sum, adder.carry];
    const wanted = given.map((literal) => demands.get(nodeOf(literal)));
    const rank = wanted[0]?.rank ?? (wanted[1] ? wanted[1].rank + 1 : 0);
    const isParity = (at: number): boolean => this.wraps && rank === at;
    const leading = wanted.findIndex((demand, at) => demand && !isParity(at));
    const flip = leading < 0 ? 0 : (given[leading] ^ (wanted[leading]?.literal ?? 0)) & 1;
    const made = given.map((literal) => literal ^ flip);
    const fits = made.every((literal, at) => {
      const demand = wanted[at];
      return demand
        ? demand.rank === rank - at && (demand.literal === literal || isParity(at))
        : !outputs.has(rank - at);
    });
    if (!fits || made.length !== (isParity(0) ? 1 : 2)) {
      this.inputs.push(...wanted.filter((demand) => demand !== undefined));
      return;
    }
    for (const [at, literal] of made.entries()) {
      if (!wanted[at]) outputs.set(rank - at, literal);
      else if (wanted[at].literal !== literal) this.inputs.push({ literal: Aig.TRUE, rank: 0 });
    }
    const inputs = adder.inputs.map((literal) => literal ^ flip);
    this.taken.add(adder);
    this.placed.push({ rank, inputs: [inputs], outputs: made });
    // A gate that is read from outside would stay, and keep all the adders before it.
    const isSealed = [...adder.cone].every(
      (gate) => given.some((literal) => nodeOf(literal) === gate) || this.isOnlyReadBy(gate, adder.cone),
    );
    for (const literal of inputs) {
      if (isSealed && this.links(nodeOf(literal), adder)) demands.set(nodeOf(literal), { literal, rank });
      else if (literal !== Aig.FALSE) this.inputs.push({ literal, rank });
    }
  }

  /** Queues the adder that gives `node`, if only `reader` needs the node. */
  private links(node: number, reader: Adder): boolean {
    const producer = this.producers[node];
    if (!producer || this.taken.has(producer) || this.demands.has(node)) return false;
    if (!this.isOnlyReadBy(node, new Set([...reader.cone, ...producer.cone]))) return false;
    if (!this.queued.has(producer)) this.pending.push(producer, -placeOf(producer));
    this.queued.add(producer);
    return true;
  }

  private isOnlyReadBy(node: number, gates: Iterable<number>): boolean {
    return readsOf(this.aig, gates, node) === this.readers[node];
  }
}
