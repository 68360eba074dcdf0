import { type Aig, nodeOf, Random } from '@riffler/netlist';
import { BATCH_WORDS, Patterns } from './patterns.ts';
import { simulateBatch } from './simulation.ts';

export const NONE = -1;

/**
 * The nodes of a graph that no vector so far has told apart, up to complement. Values are not kept: each batch of
 * vectors splits the classes and is forgotten. Counter-examples wait in one word until they fill it.
 */
export class CandidateClasses {
  /** The first node of each node's class, or `NONE` for a node that is alone. */
  readonly heads: Int32Array;
  /** Each node's value under the first vector. Members of a class differ by their phases. */
  readonly phases: Uint8Array;
  /** The last batch: `BATCH_WORDS` words for each node. */
  readonly values: Int32Array;
  private readonly aig: Aig;
  private readonly patterns: Patterns = new Patterns();
  private readonly random: Random = new Random(2);
  /** The nodes that are in a class, in rising order, and for each the member of its class before it. */
  private readonly members: Int32Array;
  private memberCount: number = 0;
  private readonly previous: Int32Array;
  private readonly latest: Int32Array;
  /** The heads of the classes that a batch splits off, by hash. */
  private readonly table: Int32Array;
  private readonly formerHeads: Int32Array;
  /** Each node's values under the waiting counter-examples; up to date below `waitingKnown`. */
  private readonly waiting: Int32Array;
  private waitingKnown: number = 0;
  private waitingCount: number = 0;
  /** For each waiting counter-example, the inputs to flip in its variants. */
  private readonly flips: Int32Array = new Int32Array(32 * BATCH_WORDS);
  private simulated: boolean = false;

  /** The classes hold the constant, the inputs, and the ANDs that `takesPart`. */
  constructor(aig: Aig, takesPart: (node: number) => boolean) {
    const { nodeCount } = aig;
    this.aig = aig;
    this.heads = new Int32Array(nodeCount).fill(NONE);
    this.phases = new Uint8Array(nodeCount);
    this.values = new Int32Array(nodeCount * BATCH_WORDS);
    this.members = new Int32Array(nodeCount);
    this.previous = new Int32Array(nodeCount);
    this.latest = new Int32Array(nodeCount);
    this.formerHeads = new Int32Array(nodeCount);
    this.waiting = new Int32Array(nodeCount);
    for (let node = 0; node < nodeCount; node++) {
      if (aig.isAnd(node) && !takesPart(node)) continue;
      this.heads[node] = 0;
      this.members[this.memberCount++] = node;
    }
    this.table = new Int32Array(tableSize(this.memberCount));
  }

  /** Simulates a batch of random vectors, and returns how many classes that split off. */
  simulateRandom(): number {
    this.patterns.fill(this.values, this.aig.inputCount);
    return this.refine();
  }

  /** Takes a node out of its class, once another stands for it. */
  retire(node: number): void {
    this.heads[node] = NONE;
  }

  /** The closest member of the class before `node`, or `NONE`. */
  before(node: number): number {
    const { heads, previous } = this;
    while (previous[node] !== NONE && heads[previous[node]] === NONE) previous[node] = previous[previous[node]];
    return previous[node];
  }

  /** Whether a waiting counter-example tells `node` from an earlier member of its class. */
  toldApart(node: number, earlier: number): boolean {
    if (this.waitingCount === 0) return false;
    const { waiting, phases } = this;
    const { left, right } = this.aig;
    for (let next = this.waitingKnown; next <= node; next++) {
      waiting[next] = (waiting[left[next] >> 1] ^ -(left[next] & 1)) & (waiting[right[next] >> 1] ^ -(right[next] & 1));
    }
    this.waitingKnown = Math.max(this.waitingKnown, node + 1);
    return (waiting[node] ^ waiting[earlier]) !== -(phases[node] ^ phases[earlier]);
  }

  /**
   * Adds the vector that makes the first `count` of these input literals true. Returns whether that filled a batch,
   * which has then been simulated.
   */
  addCounterExample(literals: Int32Array, count: number): boolean {
    const { waiting, random, aig } = this;
    if (this.waitingCount === 0) for (let node = 1; node < aig.firstAnd; node++) waiting[node] = random.word();
    const lane = this.waitingCount++;
    for (let index = 0; index < count; index++) {
      const node = nodeOf(literals[index]);
      waiting[node] = (waiting[node] & ~(1 << lane)) | ((~literals[index] & 1) << lane);
    }
    for (let word = 1; word < BATCH_WORDS; word++) {
      this.flips[lane * BATCH_WORDS + word] = count === 0 ? 1 : nodeOf(literals[random.below(count)]);
    }
    this.waitingKnown = aig.firstAnd;
    if (this.waitingCount < 32) return false;
    this.simulateWaiting();
    return true;
  }

  /** A vector next to a counter-example often splits the classes next to the one that it was found for. */
  private simulateWaiting(): void {
    const { values, waiting, flips } = this;
    for (let node = 1; node < this.aig.firstAnd; node++) {
      for (let word = 0; word < BATCH_WORDS; word++) values[node * BATCH_WORDS + word] = waiting[node];
    }
    for (let lane = 0; lane < 32; lane++) {
      for (let word = 1; word < BATCH_WORDS; word++) {
        values[flips[lane * BATCH_WORDS + word] * BATCH_WORDS + word] ^= 1 << lane;
      }
    }
    this.waitingCount = 0;
    this.refine();
  }

  private refine(): number {
    simulateBatch(this.aig, this.values);
    if (!this.simulated) {
      for (let node = 0; node < this.aig.nodeCount; node++) this.phases[node] = this.values[node * BATCH_WORDS] & 1;
      this.simulated = true;
    }
    const splits = this.split();
    this.dropLoners();
    return splits;
  }

  private split(): number {
    const { heads, members, previous, latest, table, formerHeads, values, phases } = this;
    const mask = tableSize(this.memberCount) - 1;
    table.fill(NONE, 0, mask + 1);
    let splits = 0;
    for (let index = 0; index < this.memberCount; index++) {
      const node = members[index];
      const former = heads[node];
      if (former === NONE) continue;
      let head = former;
      if (!this.agree(node, former)) {
        let hash = former;
        for (let at = node * BATCH_WORDS; at < (node + 1) * BATCH_WORDS; at++) {
          hash = Math.imul(hash ^ (hash >>> 15) ^ values[at] ^ -phases[node], 0x9e3779b1);
        }
        let slot = (hash ^ (hash >>> 15)) & mask;
        for (head = table[slot]; head !== NONE; head = table[slot]) {
          if (formerHeads[head] === former && this.agree(node, head)) break;
          slot = (slot + 1) & mask;
        }
        if (head === NONE) {
          head = node;
          table[slot] = node;
          formerHeads[node] = former;
          splits++;
        }
      }
      heads[node] = head;
      previous[node] = head === node ? NONE : latest[head];
      latest[head] = node;
    }
    return splits;
  }

  private dropLoners(): void {
    const { heads, members, latest } = this;
    let kept = 0;
    for (let index = 0; index < this.memberCount; index++) {
      const node = members[index];
      if (heads[node] === node && latest[node] === node) heads[node] = NONE;
      if (heads[node] !== NONE) members[kept++] = node;
    }
    this.memberCount = kept;
  }

  private agree(a: number, b: number): boolean {
    const { values } = this;
    const flip = -(this.phases[a] ^ this.phases[b]);
    for (let word = 0; word < BATCH_WORDS; word++) {
      if ((values[a * BATCH_WORDS + word] ^ values[b * BATCH_WORDS + word]) !== flip) return false;
    }
    return true;
  }
}

function tableSize(entries: number): number {
  return 2 ** Math.ceil(Math.log2(2 * entries + 1));
}
