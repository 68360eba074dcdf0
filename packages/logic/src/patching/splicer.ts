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
  private readonly claimed: Map<number, readonly number[]>;
  private readonly copy: Aig;
  private readonly images: Int32Array;
  private readonly states: Uint8Array;
  /** By node of the copy: its next choice, and for a choice the literal that readers must take in its place. */
  private choices: Int32Array;
  private heads: Int32Array;
  /** The literals that equal the node in hand, its main structure first. */
  private readonly structures: number[] = [];

  constructor(source: Aig, { gates, claims, sums, use }: PatchRecord) {
    this.source = source;
    this.gates = gates;
    this.use = use;
    this.claimed = new Map(claims.map(({ node, literals }) => [node, literals]));
    for (const { before, after } of sums) {
      for (const [at, bit] of before.bits.entries()) this.claimed.set(nodeOf(bit), [after.bits[at] ^ (bit & 1)]);
    }
    this.copy = new Aig(source.inputCount, source.andCount);
    this.images = inputImages(source, gates.nodeCount);
    this.states = new Uint8Array(gates.nodeCount).fill(BUILT, 0, source.firstAnd);
    this.choices = new Int32Array(source.nodeCount);
    this.heads = new Int32Array(source.nodeCount);
  }

  run(): Aig | undefined {
    const { source, copy, images } = this;
    const isChoice = new Uint8Array(source.nodeCount);
    for (const literal of source.choices ?? []) isChoice[nodeOf(literal)] = 1;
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
    const { states, structures } = this;
    const pending = [root];
    while (pending.length > 0) {
      const node = pending[pending.length - 1];
      const before = pending.length;
      if (states[node] !== BUILT) this.listStructures(node);
      for (let at = 0; states[node] === UNSEEN && at < 2 * structures.length; at++) {
        const fanin = nodeOf(this.fanin(node, structures[at >> 1], at & 1));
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
    const { structures, source, use } = this;
    const claimed = this.claimed.get(node);
    structures.length = 0;
    if (claimed && use === 'replace') {
      structures.push(claimed[0]);
      return;
    }
    for (let literal = literalOf(node); literal > 1; ) {
      structures.push(literal);
      literal = (source.choices?.[nodeOf(literal)] ?? 0) ^ (literal & 1);
    }
    if (claimed) structures.push(...claimed);
  }

  /** A claim may name another node of the source outright. That structure is the AND of the node with itself. */
  private fanin(node: number, structure: number, side: number): number {
    const top = nodeOf(structure);
    if (top < this.source.nodeCount && this.claimed.get(node)?.includes(structure)) return literalOf(top);
    const { left, right } = top < this.source.nodeCount ? this.source : this.gates;
    return side === 0 ? left[top] : right[top];
  }

  /** A structure that the copy has already cannot be a choice, since others may read it. */
  private build(node: number): void {
    const { copy, structures, images } = this;
    const operand = (at: number, side: number): number => translate(images, this.fanin(node, structures[at], side));
    const known = copy.find(operand(0, 0), operand(0, 1));
    if (known >= 0) {
      const head = this.heads[nodeOf(known)];
      images[node] = (head > 0 ? head ^ (known & 1) : known) ^ (structures[0] & 1);
      return;
    }
    const first = copy.nodeCount;
    let latest = 0;
    for (let at = structures.length - 1; at >= 0; at--) {
      const [a, b] = [operand(at, 0), operand(at, 1)];
      const isMain =
        Math.min(a, b) === Math.min(operand(0, 0), operand(0, 1)) && a + b === operand(0, 0) + operand(0, 1);
      if (at > 0 && (isMain || copy.find(a, b) >= 0)) continue;
      const literal = copy.and(a, b) ^ (structures[at] & 1);
      this.choices = withRoom(this.choices, copy.nodeCount);
      if (latest !== 0) this.choices[nodeOf(literal)] = latest ^ (literal & 1);
      latest = literal;
    }
    images[node] = latest;
    this.heads = withRoom(this.heads, copy.nodeCount);
    for (let member = copy.nodeCount - 1, phase = latest & 1; member > first; member--) {
      phase ^= this.choices[member] & 1;
      this.heads[member - 1] = latest ^ phase;
    }
  }
}
