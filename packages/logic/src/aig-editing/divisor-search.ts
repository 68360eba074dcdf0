import { countBits, wordCount } from '@riffler/netlist';
import type { AigDraft } from './draft.ts';
import { xorOf } from './gates.ts';
import type { CutWindow } from './window.ts';

/** The most terms of one kind and phase that are combined. */
const MOST_TERMS = 48;
const XOR_SIZE = 3;
/** How much more a pair must cover than a single, to be worth its gate. */
const PAIR_PRICE = 1.5;

/** Products of one or two divisors that imply a function, best first. A factor is twice a place, plus 1 to negate it. */
class Terms {
  count: number = 0;
  readonly first: Int32Array = new Int32Array(MOST_TERMS + 1);
  readonly second: Int32Array = new Int32Array(MOST_TERMS + 1);
  /** How many minterms each covers. */
  readonly weights: Int32Array = new Int32Array(MOST_TERMS + 1);

  add(first: number, second: number, weight: number): void {
    let at = this.count;
    for (; at > 0 && this.weights[at - 1] < weight; at--) {
      this.first[at] = this.first[at - 1];
      this.second[at] = this.second[at - 1];
      this.weights[at] = this.weights[at - 1];
    }
    this.first[at] = first;
    this.second[at] = second;
    this.weights[at] = weight;
    if (this.count < MOST_TERMS) this.count++;
  }
}

/**
 * Expresses a function over the nodes of a window with few gates, as an OR of terms that imply it or its complement
 * (Lee and De Micheli, "Heuristic Logic Resynthesis Algorithms at the Core of Peephole Optimization", 2023).
 */
export class DivisorSearch {
  /** The places in the window that may be used. */
  readonly divisors: Int32Array;
  divisorCount: number = 0;

  private readonly window: CutWindow;
  private readonly draft: AigDraft;
  /** The minterms still to cover: those of the function, and from `words` on those of its complement. */
  private readonly sets: Int32Array;
  private readonly totals: Int32Array = new Int32Array(2);
  private readonly singles: readonly Terms[] = [new Terms(), new Terms()];
  private readonly pairs: readonly Terms[] = [new Terms(), new Terms()];
  /** Factors that meet both sets. */
  private readonly binate: Int32Array;
  private binateCount: number = 0;
  /** Those of them that cover enough to be part of a pair. */
  private readonly heavy: Int32Array = new Int32Array(MOST_TERMS);

  constructor(window: CutWindow, draft: AigDraft, maxLeaves: number) {
    this.window = window;
    this.draft = draft;
    this.divisors = new Int32Array(window.nodes.length);
    this.binate = new Int32Array(2 * window.nodes.length);
    this.sets = new Int32Array(2 * wordCount(maxLeaves));
  }

  /** Drafts the function at `place` with at most `budget` gates, or returns -1. It never offers `root` itself. */
  search(root: number, place: number, budget: number): number {
    const { tables, words } = this.window;
    for (let word = 0; word < words; word++) {
      this.sets[word] = tables[place * words + word];
      this.sets[words + word] = ~tables[place * words + word];
    }
    this.draft.begin(root);
    return this.cover(budget);
  }

  private cover(budget: number): number {
    const { singles, pairs, totals } = this;
    const direct = this.classify();
    if (direct >= 0 || budget < 1) return direct;
    let found = this.combine(singles, singles);
    if (found >= 0 || budget < 2) return found;
    this.collectPairs(budget > 2);
    found = this.combine(singles, pairs);
    if (found < 0 && budget >= XOR_SIZE) found = this.findXor();
    if (found >= 0) return found;

    // No two terms will do: take the one that covers the largest share, and look for the rest.
    const share = (terms: Terms, phase: number): number => (terms.count > 0 ? terms.weights[0] / totals[phase] : 0);
    const best = (terms: readonly Terms[]): number => Math.max(share(terms[0], 0), share(terms[1], 1));
    const kind = budget > 2 && best(pairs) > PAIR_PRICE * best(singles) ? pairs : singles;
    const phase = share(kind[1], 1) > share(kind[0], 0) ? 1 : 0;
    if (kind[phase].count === 0) return -1;
    const first = kind[phase].first[0];
    const second = kind[phase].second[0];
    this.remove(phase, first, second);
    const rest = this.cover(budget - (first === second ? 1 : 2));
    return rest < 0 ? -1 : this.draft.and(this.product(first, second) ^ 1, rest ^ phase ^ 1) ^ phase ^ 1;
  }

  /** Sorts the factors by the sets that they meet. Returns a literal that needs no gate, if there is one. */
  private classify(): number {
    const { sets, totals, singles } = this;
    const { tables, words } = this.window;
    for (let phase = 0; phase < 2; phase++) {
      totals[phase] = 0;
      for (let word = 0; word < words; word++) totals[phase] += countBits(sets[phase * words + word]);
      if (totals[phase] === 0) return phase;
      singles[phase].count = 0;
    }
    this.binateCount = 0;
    for (let index = 0; index < this.divisorCount; index++) {
      const place = this.divisors[index];
      let meets = 0;
      for (let word = 0; word < words && meets !== 15; word++) {
        const bits = tables[place * words + word];
        const on = sets[word];
        const off = sets[words + word];
        meets |= (bits & on ? 1 : 0) | (bits & off ? 2 : 0) | (~bits & on ? 4 : 0) | (~bits & off ? 8 : 0);
      }
      if (meets === 9 || meets === 6) return this.literalOf(2 * place + (meets & 1 ? 0 : 1));
      for (let factor = 2 * place; factor < 2 * place + 2; factor++, meets >>= 2) {
        const phase = (meets & 3) - 1;
        if (phase === 2) this.binate[this.binateCount++] = factor;
        else if (phase >= 0) singles[phase].add(factor, factor, this.weigh(phase, factor, factor));
      }
    }
    return -1;
  }

  /** Only pairs that the best single could complete, or that cover half if another pair is affordable. */
  private collectPairs(twoPairs: boolean): void {
    const { singles, totals, binate, heavy } = this;
    for (let phase = 0; phase < 2; phase++) {
      this.pairs[phase].count = 0;
      if (!twoPairs && singles[phase].count === 0) continue;
      const rest = totals[phase] - (singles[phase].count > 0 ? singles[phase].weights[0] : 0);
      const least = twoPairs ? Math.min(rest, (totals[phase] + 1) >> 1) : rest;
      let count = 0;
      for (let at = 0; at < this.binateCount && count < heavy.length; at++) {
        if (this.weigh(phase, binate[at], binate[at]) >= least) heavy[count++] = binate[at];
      }
      for (let at = 1; at < count; at++) this.pairWithEarlier(phase, at, least);
    }
  }

  private pairWithEarlier(phase: number, position: number, leastWeight: number): void {
    const { sets, heavy } = this;
    const { tables, words } = this.window;
    const a = heavy[position];
    // A word in which `a` meets the other set is the likeliest to refute a partner.
    let probe = -1;
    let clash = 0;
    while (clash === 0) clash = this.wordOf(a, a, ++probe) & sets[(1 - phase) * words + probe];
    for (let at = 0; at < position; at++) {
      const b = heavy[at];
      if ((tables[(b >> 1) * words + probe] ^ -(b & 1)) & clash || this.meets(1 - phase, a, b)) continue;
      const weight = this.weigh(phase, a, b);
      if (weight >= leastWeight) this.pairs[phase].add(b, a, weight);
    }
  }

  /** Two terms that together cover the function or its complement. */
  private combine(these: readonly Terms[], those: readonly Terms[]): number {
    for (let phase = 0; phase < 2; phase++) {
      const one = these[phase];
      const other = those[phase];
      for (let i = 0; i < one.count; i++) {
        const needed = this.totals[phase] - one.weights[i];
        for (let j = one === other ? i + 1 : 0; j < other.count && other.weights[j] >= needed; j++) {
          if (!this.covers(phase, one.first[i], one.second[i], other.first[j], other.second[j])) continue;
          const a = this.product(one.first[i], one.second[i]);
          const result = this.draft.and(a ^ 1, this.product(other.first[j], other.second[j]) ^ 1) ^ phase ^ 1;
          if (!this.draft.withdrawIfCircular()) return result;
        }
      }
    }
    return -1;
  }

  private findXor(): number {
    const { sets, binate, binateCount } = this;
    const { tables, words } = this.window;
    for (let i = 0; i < binateCount; i++) {
      if (binate[i] & 1) continue;
      const startA = (binate[i] >> 1) * words;
      for (let j = i + 1; j < binateCount; j++) {
        const b = binate[j];
        let word = 0;
        for (; word < words; word++) {
          const bits = tables[startA + word] ^ tables[(b >> 1) * words + word] ^ -(b & 1);
          if ((sets[word] & ~bits) | (sets[words + word] & bits)) break;
        }
        if (word < words) continue;
        const result = xorOf(this.draft, this.literalOf(binate[i]), this.literalOf(b));
        if (!this.draft.withdrawIfCircular()) return result;
      }
    }
    return -1;
  }

  private wordOf(a: number, b: number, word: number): number {
    const { tables, words } = this.window;
    return (tables[(a >> 1) * words + word] ^ -(a & 1)) & (tables[(b >> 1) * words + word] ^ -(b & 1));
  }

  private meets(phase: number, a: number, b: number): boolean {
    const { words } = this.window;
    for (let word = 0; word < words; word++) if (this.wordOf(a, b, word) & this.sets[phase * words + word]) return true;
    return false;
  }

  private weigh(phase: number, a: number, b: number): number {
    const { words } = this.window;
    let weight = 0;
    for (let word = 0; word < words; word++)
      weight += countBits(this.wordOf(a, b, word) & this.sets[phase * words + word]);
    return weight;
  }

  private covers(phase: number, a: number, b: number, c: number, d: number): boolean {
    const { words } = this.window;
    for (let word = 0; word < words; word++) {
      if (this.sets[phase * words + word] & ~(this.wordOf(a, b, word) | this.wordOf(c, d, word))) return false;
    }
    return true;
  }

  private remove(phase: number, a: number, b: number): void {
    const { words } = this.window;
    for (let word = 0; word < words; word++) this.sets[phase * words + word] &= ~this.wordOf(a, b, word);
  }

  private product(a: number, b: number): number {
    return this.draft.and(this.literalOf(a), this.literalOf(b));
  }

  private literalOf(factor: number): number {
    return 2 * this.window.nodes[factor >> 1] + (factor & 1);
  }
}
