import { literalOf, nodeOf, Random, simulate, toAig, translate } from '@riffler/netlist';
import { expect } from 'vitest';
import { runOn } from './circuits.ts';
import { aigDesign } from './optimizing.ts';

/** The logic of a design with its inputs, its gates and its outputs in a random order. */
export function shuffled({ logic }, seed = 1) {
  const source = toAig(logic);
  const random = new Random(seed);
  const mixed = (items) =>
    items
      .map((item) => [random.word(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  // Each gate comes at a random time after its fanins.
  const times = new Float64Array(source.nodeCount);
  const gates = Array.from({ length: source.andCount }, (_, at) => source.firstAnd + at);
  for (const gate of gates) {
    times[gate] = Math.max(times[nodeOf(source.left[gate])], times[nodeOf(source.right[gate])]) + 1 + random.below(100);
  }
  return aigDesign(source.inputCount, (aig, inputs) => {
    const images = new Int32Array(source.nodeCount);
    images.set(mixed(inputs), 1);
    for (const gate of gates.sort((a, b) => times[a] - times[b])) {
      images[gate] = aig.and(translate(images, source.left[gate]), translate(images, source.right[gate]));
    }
    return mixed(source.outputs).map((literal) => translate(images, literal));
  });
}

/**
 * Runs a flow, and holds its result against the design by simulation. The proof gets no SAT conflicts, so all but the
 * easiest steps need their witness.
 */
export async function witnessed(design, config) {
  const result = await runOn(design, { ...config, options: { equivalence: { conflicts: 0 } } });
  const random = new Random(1);
  const words = 24;
  // Long chains show only on vectors that are mostly 0 or mostly 1.
  const rare = () => random.word() & random.word() & random.word() & random.word();
  const vectors = Int32Array.from({ length: words * design.logic.inputCount }, (_, at) =>
    at % 3 === 0 ? random.word() : rare() ^ -(at % 3 === 1),
  );
  expect(simulate(result.design.logic, vectors, words)).toEqual(simulate(design.logic, vectors, words));
  expect(result.report.verdict).toBe('proved');
  return result.report;
}

/** The sum of three literals, as its two bits. */
export function fullAdder(aig, a, b, c = literalOf(0)) {
  const half = aig.xor(a, b);
  return [aig.xor(half, c), aig.or(aig.and(a, b), aig.and(half, c))];
}

/** The sum of two numbers, by a ripple adder. */
export function rippleSum(aig, a, b, carryIn = literalOf(0)) {
  let carry = carryIn;
  const sum = Array.from({ length: Math.max(a.length, b.length) }, (_, at) => {
    const [bit, next] = fullAdder(aig, a[at] ?? 0, b[at] ?? 0, carry);
    carry = next;
    return bit;
  });
  return [...sum, carry];
}
