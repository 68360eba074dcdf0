import { synthesize } from 'riffler';
import { expect } from 'vitest';
import { generateDesigns } from './verilog-generator.ts';

/** Checks `count` generated designs, from the seed `first`, against Icarus. A failure names a port, and so a seed. */
export async function checkGenerated(first, count, target, yosys) {
  const seeds = Array.from({ length: count }, (_, at) => first + at);
  const verilog = { yosys, top: 'top', cycles: 40, seed: first };
  const config = { extends: 'fast', target, verify: 'source', options: { verilog } };
  const { report } = await synthesize(generateDesigns(seeds, target), config);
  // By chance, some bit of a kept register is constant. Any other warning is a fault.
  expect(
    report.warnings.filter(({ message }) => !/is ignored on the bits of \S+ that never change/.test(message)),
  ).toEqual([]);
  expect(report.verdict).toBe('proved');
  expect(report.sourceSimulation.compared).toBeGreaterThan(0.7 * report.sourceSimulation.values);
}
