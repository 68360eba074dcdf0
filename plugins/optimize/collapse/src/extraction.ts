import type { Cube } from 'riffler/logic';
import { countBits } from 'riffler/netlist';

/** Literals stay below this, so that four of them make one exact number. Variable 0 is never used. */
const LITERALS = 2 ** 13;

interface Term {
  readonly literals: Cube;
  /** One bit flipped for each literal: terms that differ in few literals differ in few bits. */
  readonly signature: number;
  readonly sum: number;
  isLive: boolean;
}

/** A sum of two cubes of four literals at most. `a + b` also stands for the cube `a'b'`, which is its complement. */
interface Divisor {
  /** The literals of one cube, then of the other, with 0 for none. */
  readonly literals: readonly [number, number, number, number];
  /** The ANDs that extracting it would save. */
  saving: number;
  isChanged: boolean;
}

/**
 * Extracts shared divisors from sums of products, always the one that saves most (Rajski and Vasudevamurthy, "The
 * Testability-Preserving Concurrent Decomposition and Factorization of Boolean Expressions", 1992).
 */
export class Extraction {
  /** The sums that were given, then one for each new variable in turn. */
  private readonly sums: Term[][] = [];
  private readonly holders: Term[][] = [];
  private readonly divisors: Map<number, Divisor> = new Map();
  private changed: Divisor[] = [];
  /** Divisors by saving. An entry is stale if its divisor's saving has changed since. */
  private readonly queue: Divisor[][] = [];
  private nextVariable: number;

  /** The literals of `sums` are those of the variables from 1 to `variables`. */
  constructor(sums: readonly (readonly Cube[])[], variables: number) {
    this.nextVariable = variables + 1;
    for (const cubes of sums) this.addSum(cubes);
  }

  /** Returns the given sums, followed by the sum for each new variable. These may read one another, without a cycle. */
  run(): Cube[][] {
    for (let best = this.best(); best && 2 * this.nextVariable < LITERALS; best = this.best()) this.extract(best);
    return this.sums.map((terms) => terms.map(({ literals }) => literals));
  }

  private best(): Divisor | undefined {
    const { queue } = this;
    for (const divisor of this.changed) {
      divisor.isChanged = false;
      while (queue.length <= divisor.saving) queue.push([]);
      if (divisor.saving > 0) queue[divisor.saving].push(divisor);
    }
    this.changed = [];
    while (queue.length > 0) {
      const divisor = queue[queue.length - 1].pop();
      if (!divisor) queue.pop();
      else if (divisor.saving === queue.length - 1) return divisor;
    }
    return undefined;
  }

  private extract({ literals: [a, b, c, d] }: Divisor): void {
    const one = b ? [a, b] : [a];
    const other = d ? [c, d] : [c];
    const literal = 2 * this.nextVariable++;
    this.substitutePairs(one, other, literal);
    if (!b && !d) this.substituteCube([a ^ 1, c ^ 1], literal ^ 1);
    if (b && d && c === (a ^ 1)) this.substitutePairs([a, b ^ 1], [c, d ^ 1], literal ^ 1);
    this.addSum([one, other]);
  }

  private substitutePairs(one: Cube, other: Cube, literal: number): void {
    const keyOf = (term: Term, part: Cube): string => `${term.sum} ${without(term.literals, part)}`;
    const partners = new Map(this.holding(other).map((term) => [keyOf(term, other), term]));
    for (const term of this.holding(one)) {
      const partner = partners.get(keyOf(term, one));
      if (!partner?.isLive || !term.isLive) continue;
      this.remove(term);
      this.remove(partner);
      this.add([...without(term.literals, one), literal], term.sum);
    }
  }

  private substituteCube(cube: Cube, literal: number): void {
    for (const term of this.holding(cube)) {
      this.remove(term);
      this.add([...without(term.literals, cube), literal], term.sum);
    }
  }

  private holding(cube: Cube): Term[] {
    const live = (this.holders[cube[0]] ?? []).filter(({ isLive }) => isLive);
    this.holders[cube[0]] = live;
    return live.filter(({ literals }) => cube.length === 1 || literals.includes(cube[1]));
  }

  private addSum(cubes: readonly Cube[]): void {
    this.sums.push([]);
    for (const cube of cubes) this.add(cube, this.sums.length - 1);
  }

  private add(literals: Cube, sum: number): void {
    let signature = 0;
    for (const literal of literals) signature ^= 1 << (literal % 31);
    const term = { literals, signature, sum, isLive: true };
    this.count(term, 1);
    this.sums[sum].push(term);
    for (const literal of literals) {
      this.holders[literal] ??= [];
      this.holders[literal].push(term);
    }
  }

  private remove(term: Term): void {
    const terms = this.sums[term.sum];
    terms[terms.indexOf(term)] = terms[terms.length - 1];
    terms.pop();
    term.isLive = false;
    this.count(term, -1);
  }

  /** Credits, or debits, the divisors within a term and between it and the others of its sum. */
  private count({ literals, signature, sum }: Term, sign: number): void {
    for (let i = 0; i < literals.length; i++) {
      for (let j = i + 1; j < literals.length; j++) this.credit(literals[i] ^ 1, 0, literals[j] ^ 1, 0, sign);
    }
    for (const other of this.sums[sum]) {
      if (countBits(signature ^ other.signature) <= 4) this.countPair(literals, other.literals, sign);
    }
  }

  private countPair(one: Cube, other: Cube, sign: number): void {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let common = 0;
    for (let i = 0, j = 0; i < one.length || j < other.length;) {
      const mine = i < one.length ? one[i] : LITERALS;
      const theirs = j < other.length ? other[j] : LITERALS;
      if (mine <= theirs) i++;
      if (theirs <= mine) j++;
      if (mine === theirs) common++;
      else if (mine < theirs ? b : d) return;
      else if (mine < theirs) [a, b] = a ? [a, mine] : [mine, 0];
      else [c, d] = c ? [c, theirs] : [theirs, 0];
    }
    if (!a || !c || (!b && !d && a === (c ^ 1))) return;
    const saving = sign * (common + 1 + (b ? 1 : 0) + (d ? 1 : 0));
    // A multiplexer and its complement are one divisor.
    const flip = b && d && a === (c ^ 1) ? (a < c ? b : d) & 1 : 0;
    if (a < c) this.credit(a, b ^ flip, c, d ^ flip, saving);
    else this.credit(c, d ^ flip, a, b ^ flip, saving);
  }

  private credit(a: number, b: number, c: number, d: number, saving: number): void {
    const key = ((b * LITERALS + d) * LITERALS + a) * LITERALS + c;
    let divisor = this.divisors.get(key);
    if (!divisor) {
      divisor = { literals: [a, b, c, d], saving: -1 - (b ? 1 : 0) - (d ? 1 : 0), isChanged: false };
      this.divisors.set(key, divisor);
    }
    divisor.saving += saving;
    if (divisor.isChanged) return;
    divisor.isChanged = true;
    this.changed.push(divisor);
  }
}

function without(cube: Cube, part: Cube): number[] {
  return cube.filter((literal) => !part.includes(literal));
}
