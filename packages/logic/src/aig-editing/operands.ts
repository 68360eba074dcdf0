import { Aig, withRoom } from '@riffler/netlist';
import { type GateMaker, xorOf } from './gates.ts';

/** How many operands of one level are searched for a pair that has a gate already. */
const PARTNERS = 24;

/** A stack of literals, whose top ones can be joined into a tree of the least depth. */
export class AndOperands {
  count: number = 0;
  private readonly gates: GateMaker;
  private literals: Int32Array = new Int32Array(64);

  constructor(gates: GateMaker) {
    this.gates = gates;
  }

  push(literal: number): void {
    if (this.count === this.literals.length) this.literals = withRoom(this.literals, this.count + 1);
    this.literals[this.count++] = literal;
  }

  /** Pops all but the first `base` operands and returns their AND or XOR, joining the two earliest again and again. */
  join(base: number, operator: 'and' | 'xor' = 'and'): number {
    const { gates, literals } = this;
    if (this.count === base) return operator === 'and' ? Aig.TRUE : Aig.FALSE;
    for (let at = base + 1; at < this.count; at++) this.sink(base, at);
    for (let last = this.count - 1; last > base; last--) {
      this.choosePair(base, last, operator === 'and' ? -1 : ~1);
      const a = literals[last];
      const b = literals[last - 1];
      literals[last - 1] = operator === 'and' ? gates.and(a, b) : xorOf(gates, a, b);
      this.sink(base, last - 1);
    }
    this.count = base;
    return literals[base];
  }

  /** Moves an operand down to its place among those below it, which are in order of falling level. */
  private sink(base: number, from: number): void {
    const { gates, literals } = this;
    const literal = literals[from];
    const level = gates.level(literal);
    let at = from;
    for (; at > base && gates.level(literals[at - 1]) < level; at--) literals[at] = literals[at - 1];
    literals[at] = literal;
  }

  /** Among the pairs that are as early as the top two, brings one that shares a gate to the top. */
  private choosePair(base: number, last: number, mask: number): void {
    const { gates, literals } = this;
    const level = gates.level(literals[last - 1]);
    let first = last - 1;
    while (first > base && first > last - PARTNERS && gates.level(literals[first - 1]) === level) first--;
    if (first === last - 1) return;
    const lowest = gates.level(literals[last]) === level ? Math.max(first + 1, last - 3) : last;
    for (let one = last; one >= lowest; one--) {
      for (let other = one - 1; other >= first; other--) {
        if (!gates.has(literals[one] & mask, literals[other] & mask)) continue;
        this.exchange(one, last);
        this.exchange(other, last - 1);
        return;
      }
    }
  }

  private exchange(a: number, b: number): void {
    const kept = this.literals[a];
    this.literals[a] = this.literals[b];
    this.literals[b] = kept;
  }
}
