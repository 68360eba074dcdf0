import { Aig, literalOf, nodeOf, toAig, translate, withRoom } from '@riffler/netlist';
import { carryNames, inputImages } from '../aig-editing/copying.ts';
import type { PatchRecord } from './patch.ts';

const UNSEEN = 0;
const ON_PATH = 1;
const BUILT = 2;

/** Copies an AIG with a patch in it. The nodes of the source and the gates of the patch share one numbering. */
export class Splicer {
  private readonly source: Aig;
  private readonly gates: Aig;
  private readonly use: PatchRecord['use'];
  /** By node. */
  private readonly claimed: (readonly number[] | undefined)[];
  private readonly copy: Aig;
  private readonly images: Int32Array;
  private readonly states: Uint8Array;
  /** By node of the copy: its next choice, and for a choice the literal that readers must take in its place. */
  private choices: Int32Array;
  private heads: Int32Array;
  /** The literals that equal the node in hand, its main structure first. */
  private structures: Int32Array = new Int32Array(8);
  private count: number = 0;
  /** The two fanins of each of them. */
  private fanins: Int32Array = new Int32Array(16);
  private readonly pending: number[] = [];

  constructor(source: Aig, { gates, claims, sums, use }: PatchRecord) {
    this.source = source;
    this.gates = gates;
    this.use = use;
    this.claimed = new Array(gates.nodeCount).fill(undefined);
    for (const { node, literals } of claims) this.claimed[node] = literals;
    for (const { before, after } of sums) {
      for (const [at, bit] of before.bits.entries()) this.claimed[nodeOf(bit)] = [after.bits[at] ^ (bit & 1)];
    }
    this.copy = new Aig(source.inputCount, source.andCount + gates.andCount);
    this.images = inputImages(source, gates.nodeCount);
    this.states = new Uint8Array(gates.nodeCount).fill(BUILT, 0, source.firstAnd);
    this.choices = new Int32Array(gates.nodeCount);
    this.heads = new Int32Array(gates.nodeCount);
  }

  run(): Aig | undefined {
    const { source, copy, images } = this;
    const isChoice = new Uint8Array(source.nodeCount);
    for (let node = 0; source.choices && node < source.nodeCount; node++) isChoice[nodeOf(source.choices[node])] = 1;
    for (let node = source.firstAnd; node < source.nodeCount; node++) {
      if (!isChoice[node] && !this.reach(node)) return undefined;
    }
    copy.outputs = source.outputs.map((literal) => translate(images, literal));
    carryNames(source, copy, (literal) => translate(images, literal));
    if (this.use === 'replace') return toAig(copy);
    if (this.choices.some(Boolean)) copy.choices = withRoom(this.choices, copy.nodeCount).slice(0, copy.nodeCount);
    return copy.trim();
  }

  /** Builds `root` after all that its structures read. Returns false on meeting a cycle. */
  private reach(root: number): boolean {
    const { states, pending } = this;
    pending.push(root);
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      const before = pending.length;
      if (states[node] !== BUILT) this.listStructures(node);
      for (let at = 0; states[node] === UNSEEN && at < 2 * this.count; at++) {
        const fanin = nodeOf(this.fanins[at]);
        if (states[fanin] === ON_PATH || fanin === node) return false;
        if (states[fanin] === UNSEEN) pending.push(fanin);
      }
      if (pending.length > before) {
        states[node] = ON_PATH;
        continue;
      }
      if (states[node] !== BUILT) this.build(node);
      states[node] = BUILT;
      pending.pop();
    }
    return true;
  }

  private listStructures(node: number): void {
    const { choices, nodeCount } = this.source;
    const claimed = this.claimed[node];
    this.count = 0;
    if (claimed && this.use === 'replace') {
      this.list(claimed[0], true);
      return;
    }
    for (let literal = literalOf(node); literal > 1;) {
      this.list(literal, false);
      literal = choices && node < nodeCount ? choices[nodeOf(literal)] ^ (literal & 1) : 0;
    }
    if (claimed) for (const literal of claimed) this.list(literal, true);
  }

  /** A claim may name another node of the source outright. That structure is the AND of the node with itself. */
  private list(structure: number, isClaimed: boolean): void {
    const top = nodeOf(structure);
    const graph = top < this.source.nodeCount ? this.source : this.gates;
    const isOutright = isClaimed && graph === this.source;
    if (this.count === this.structures.length) {
      this.structures = withRoom(this.structures, this.count + 1);
      this.fanins = withRoom(this.fanins, 2 * this.structures.length);
    }
    this.fanins[2 * this.count] = isOutright ? literalOf(top) : graph.left[top];
    this.fanins[2 * this.count + 1] = isOutright ? literalOf(top) : graph.right[top];
    this.structures[this.count++] = structure;
  }

  /** A structure that the copy has already cannot be a choice, since others may read it. */
  private build(node: number): void {
    const { copy, structures, fanins, images } = this;
    const left = translate(images, fanins[0]);
    const right = translate(images, fanins[1]);
    const known = copy.find(left, right);
    if (known >= 0) {
      const head = this.heads[nodeOf(known)];
      images[node] = (head > 0 ? head ^ (known & 1) : known) ^ (structures[0] & 1);
      return;
    }
    const first = copy.nodeCount;
    if (first + this.count > this.choices.length) {
      this.choices = withRoom(this.choices, first + this.count);
      this.heads = withRoom(this.heads, first + this.count);
    }
    const { choices, heads } = this;
    let latest = 0;
    for (let at = this.count - 1; at >= 0; at--) {
      const a = translate(images, fanins[2 * at]);
      const b = translate(images, fanins[2 * at + 1]);
      const isMain = Math.min(a, b) === Math.min(left, right) && a + b === left + right;
      if (at > 0 && (isMain || copy.find(a, b) >= 0)) continue;
      const literal = copy.and(a, b) ^ (structures[at] & 1);
      if (latest !== 0) choices[nodeOf(literal)] = latest ^ (literal & 1);
      latest = literal;
    }
    images[node] = latest;
    for (let member = copy.nodeCount - 1, phase = latest & 1; member > first; member--) {
      phase ^= choices[member] & 1;
      heads[member - 1] = latest ^ phase;
    }
  }
}
