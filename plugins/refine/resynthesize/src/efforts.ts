/** The limits of the search. */
export interface Effort {
  /** The search goes on while this much work saves 1% of the area. A unit is about one LUT looked at once. */
  readonly patience: number;
  readonly divisors: number;
  /** Further nodes that a proof may use. */
  readonly cone: number;
  /** LUTs after the pivot that may hide a change of it. */
  readonly observers: number;
  /** Vectors of 128 simulation patterns. */
  readonly vectors: number;
  /** How often the search for other fanins may exchange one that it has for another. */
  readonly swaps: number;
  /** The most readers that a fanin may have for its replacement to be tried. */
  readonly readers: number;
}

/** Annealing visits each LUT so often that more patterns cost less than the proofs which they spare. */
export const ANNEALING_VECTORS: number = 24;

/** From effort 1 upwards. */
export const EFFORTS: readonly Effort[] = [
  { patience: 2e6, divisors: 80, cone: 40, observers: 0, vectors: 4, swaps: 4, readers: 3 },
  { patience: 1e7, divisors: 100, cone: 100, observers: 8, vectors: 4, swaps: 10, readers: 6 },
  { patience: 6e7, divisors: 150, cone: 100, observers: 24, vectors: 6, swaps: 10, readers: 6 },
  { patience: 4e8, divisors: 150, cone: 150, observers: 30, vectors: 8, swaps: 20, readers: 10 },
];
