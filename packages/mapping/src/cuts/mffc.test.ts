import { expect, test } from 'vitest';
import { coneOf, gatesOf, randomSubject, range } from '#test/covers';
import { Mffcs } from './mffc.ts';

test('an MFFC is the gates that no output needs once its root is taken away', () => {
  for (const seed of range(20)) {
    const network = randomSubject(seed, { gates: 25, width: 2 }).logic;
    const mffcs = new Mffcs(network);
    const gates = gatesOf(network);
    for (const root of gates) {
      const others = network.outputs.filter((node) => node !== root);
      const needed = others.flatMap((output) => coneOf(network, output, (node) => node === root).gates);
      const expected = gates.filter((gate) => !needed.includes(gate));
      expect(gates.filter((gate) => mffcs.contains(root, gate))).toEqual(expected);
      expect(mffcs.sizes[root]).toBe(expected.length);
    }
    const blocks = gates.filter((gate) => mffcs.isRoot(gate));
    expect(blocks.reduce((sum, root) => sum + mffcs.sizes[root], 0)).toBe(gates.length);
  }
});
