import { type Logic, Random, simulate } from 'riffler/netlist';

export function randomWords(count: number, seed: number = 1): Int32Array {
  const random = new Random(seed);
  return new Int32Array(count).map(() => random.word());
}

/** Whether two pieces of logic with the same inputs and outputs agree on `32 * words` random vectors. */
export function simulateAlike(a: Logic, b: Logic, words: number): boolean {
  const inputs = randomWords(a.inputCount * words);
  const expected = simulate(a, inputs, words);
  return simulate(b, inputs, words).every((bits, at) => bits === expected[at]);
}
