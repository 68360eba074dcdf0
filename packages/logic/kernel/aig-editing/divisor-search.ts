// Expresses a function over the nodes of a window with few gates, as an OR of terms that imply it or its complement
// (Lee and De Micheli, "Heuristic Logic Resynthesis Algorithms at the Core of Peephole Optimization", 2023).
// Phase 0 stands for the function and phase 1 for its complement.
import { countBits } from '../tables';
import { Draft } from './draft';
import { NONE } from './graph';
import { vectorCount, Window } from './window';

/** The most terms of one kind and phase that are combined. */
const MOST_TERMS: i32 = 48;
const XOR_SIZE: i32 = 3;
/** How much more a pair must cover than a single, to be worth its gate. */
const PAIR_PRICE: f64 = 1.5;

/** Products of one or two factors that imply a function, best first. */
class Terms {
  count: i32 = 0;
  first: StaticArray<i32> = new StaticArray<i32>(MOST_TERMS + 1);
  second: StaticArray<i32> = new StaticArray<i32>(MOST_TERMS + 1);
  /** How many minterms each covers. */
  weights: StaticArray<i32> = new StaticArray<i32>(MOST_TERMS + 1);

  add(first: i32, second: i32, weight: i32): void {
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

/** The places in the window that may be used. */
export let divisors = new StaticArray<i32>(0);
let divisorCount: i32 = 0;

let window: Window = changetype<Window>(0);
let draft: Draft = changetype<Draft>(0);
let vectors: i32 = 0;
/** The minterms still to cover, phase after phase, and how many they are. */
let sets = new StaticArray<v128>(0);
const totals = new StaticArray<i32>(2);
const singles: StaticArray<Terms> = [new Terms(), new Terms()];
const pairs: StaticArray<Terms> = [new Terms(), new Terms()];
/** Factors that meet both sets, and those of them that cover enough to be part of a pair. */
let binate = new StaticArray<i32>(0);
let binateCount: i32 = 0;
const heavy = new StaticArray<i32>(MOST_TERMS);

export function allocateSearch(within: Window, into: Draft, maxLeaves: i32): void {
  window = within;
  draft = into;
  divisors = new StaticArray<i32>(window.nodes.length);
  binate = new StaticArray<i32>(2 * window.nodes.length);
  sets = new StaticArray<v128>(2 * vectorCount(maxLeaves));
}

/** Drafts the function at `place` from the first `count` divisors in at most `budget` gates, or returns `NONE`. */
export function search(place: i32, count: i32, budget: i32): i32 {
  vectors = window.vectors;
  divisorCount = count;
  for (let vector = 0; vector < vectors; vector++) {
    sets[vector] = window.vectorOf(2 * place, vector);
    sets[vectors + vector] = v128.not(sets[vector]);
  }
  draft.begin(window.nodes[place]);
  return cover(budget);
}

function cover(budget: i32): i32 {
  let found = classify();
  if (found !== NONE || budget < 1) return found;
  found = combine(singles, singles);
  if (found !== NONE || budget < 2) return found;
  collectPairs(0, budget > 2);
  collectPairs(1, budget > 2);
  found = combine(singles, pairs);
  if (found === NONE && budget >= XOR_SIZE) found = findXor();
  if (found !== NONE) return found;

  // No two terms will do: take the one that covers the largest share, and look for the rest.
  const kind = budget > 2 && bestShare(pairs) > PAIR_PRICE * bestShare(singles) ? pairs : singles;
  const phase = i32(shareOf(kind, 1) > shareOf(kind, 0));
  if (kind[phase].count === 0) return NONE;
  const first = kind[phase].first[0];
  const second = kind[phase].second[0];
  for (let vector = 0; vector < vectors; vector++) {
    sets[phase * vectors + vector] = v128.andnot(sets[phase * vectors + vector], termVector(first, second, vector));
  }
  const rest = cover(budget - (first === second ? 1 : 2));
  return rest === NONE ? NONE : draft.and(product(first, second) ^ 1, rest ^ phase ^ 1) ^ phase ^ 1;
}

function shareOf(kind: StaticArray<Terms>, phase: i32): f64 {
  return kind[phase].count > 0 ? f64(kind[phase].weights[0]) / f64(totals[phase]) : 0;
}

function bestShare(kind: StaticArray<Terms>): f64 {
  return max(shareOf(kind, 0), shareOf(kind, 1));
}

/** Sorts the factors by the sets that they meet. Returns a literal that needs no gate, if there is one. */
function classify(): i32 {
  for (let phase = 0; phase < 2; phase++) {
    totals[phase] = 0;
    for (let vector = 0; vector < vectors; vector++) totals[phase] += countBits(sets[phase * vectors + vector]);
    if (totals[phase] === 0) return phase;
    singles[phase].count = 0;
  }
  binateCount = 0;
  for (let index = 0; index < divisorCount; index++) {
    const plain = 2 * divisors[index];
    // A bit for each set that the plain factor meets, and then for each that its complement does.
    let met = 0;
    for (let vector = 0; vector < vectors; vector++) {
      const bits = window.vectorOf(plain, vector);
      const on = sets[vector];
      const off = sets[vectors + vector];
      met |= i32(v128.any_true(v128.and(on, bits))) | (i32(v128.any_true(v128.and(off, bits))) << 1);
      met |= (i32(v128.any_true(v128.andnot(on, bits))) << 2) | (i32(v128.any_true(v128.andnot(off, bits))) << 3);
    }
    if (met === 0b1001 || met === 0b0110) return literalOf(plain + (~met & 1));
    for (let factor = plain; factor < plain + 2; factor++, met >>= 2) {
      const phase = (met & 3) - 1;
      if (phase === 2) binate[binateCount++] = factor;
      else if (phase >= 0) singles[phase].add(factor, factor, weigh(phase, factor, factor));
    }
  }
  return NONE;
}

/** Only pairs that the best single could complete, or that cover half if another pair is affordable. */
function collectPairs(phase: i32, twoPairs: bool): void {
  pairs[phase].count = 0;
  if (!twoPairs && singles[phase].count === 0) return;
  const rest = totals[phase] - (singles[phase].count > 0 ? singles[phase].weights[0] : 0);
  const least = twoPairs ? min(rest, (totals[phase] + 1) >> 1) : rest;
  let count = 0;
  for (let at = 0; at < binateCount && count < MOST_TERMS; at++) {
    if (weigh(phase, binate[at], binate[at]) >= least) heavy[count++] = binate[at];
  }
  for (let at = 1; at < count; at++) pairWithEarlier(phase, at, least);
}

function pairWithEarlier(phase: i32, position: i32, leastWeight: i32): void {
  const a = heavy[position];
  // Where `a` meets the other set, a partner must not be 1.
  let probe = 0;
  while (!v128.any_true(v128.and(window.vectorOf(a, probe), sets[(1 - phase) * vectors + probe]))) probe++;
  const clash = v128.and(window.vectorOf(a, probe), sets[(1 - phase) * vectors + probe]);
  for (let at = 0; at < position; at++) {
    const b = heavy[at];
    if (v128.any_true(v128.and(window.vectorOf(b, probe), clash)) || weigh(1 - phase, a, b) > 0) continue;
    const weight = weigh(phase, a, b);
    if (weight >= leastWeight) pairs[phase].add(b, a, weight);
  }
}

/** Two terms that together cover the function or its complement. */
function combine(these: StaticArray<Terms>, those: StaticArray<Terms>): i32 {
  for (let phase = 0; phase < 2; phase++) {
    const one = these[phase];
    const other = those[phase];
    for (let i = 0; i < one.count; i++) {
      const needed = totals[phase] - one.weights[i];
      for (let j = one === other ? i + 1 : 0; j < other.count && other.weights[j] >= needed; j++) {
        if (!covers(phase, one.first[i], one.second[i], other.first[j], other.second[j])) continue;
        const a = product(one.first[i], one.second[i]);
        const result = draft.and(a ^ 1, product(other.first[j], other.second[j]) ^ 1) ^ phase ^ 1;
        if (!draft.withdrawIfCircular()) return result;
      }
    }
  }
  return NONE;
}

function findXor(): i32 {
  const cared = v128.or(sets[0], sets[vectors]);
  for (let i = 0; i < binateCount; i++) {
    const a = binate[i];
    if (a & 1) continue;
    const wanted = v128.xor(window.vectorOf(a, 0), sets[0]);
    for (let j = i + 1; j < binateCount; j++) {
      const b = binate[j];
      if (v128.any_true(v128.and(v128.xor(window.vectorOf(b, 0), wanted), cared)) || !isXor(a, b)) continue;
      const result = draft.xor(literalOf(a), literalOf(b));
      if (!draft.withdrawIfCircular()) return result;
    }
  }
  return NONE;
}

function isXor(a: i32, b: i32): bool {
  for (let vector = 0; vector < vectors; vector++) {
    const bits = v128.xor(window.vectorOf(a, vector), window.vectorOf(b, vector));
    if (v128.any_true(v128.bitselect(sets[vectors + vector], sets[vector], bits))) return false;
  }
  return true;
}

function weigh(phase: i32, a: i32, b: i32): i32 {
  let weight = 0;
  for (let vector = 0; vector < vectors; vector++) {
    weight += inline.always(countBits(v128.and(termVector(a, b, vector), sets[phase * vectors + vector])));
  }
  return weight;
}

function covers(phase: i32, a: i32, b: i32, c: i32, d: i32): bool {
  for (let vector = 0; vector < vectors; vector++) {
    const covered = v128.or(inline.always(termVector(a, b, vector)), inline.always(termVector(c, d, vector)));
    if (v128.any_true(v128.andnot(sets[phase * vectors + vector], covered))) return false;
  }
  return true;
}

function termVector(a: i32, b: i32, vector: i32): v128 {
  return v128.and(window.vectorOf(a, vector), window.vectorOf(b, vector));
}

function product(a: i32, b: i32): i32 {
  return draft.and(literalOf(a), literalOf(b));
}

function literalOf(factor: i32): i32 {
  return 2 * window.nodes[factor >> 1] + (factor & 1);
}
