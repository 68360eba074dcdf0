import { Random } from 'riffler/netlist';
import { expect, test } from 'vitest';
import { functionsOf } from '#test/circuits';
import { gatesDesign, refined } from '#test/lut-networks';
import { peelOutputs } from './peeling.ts';

test('an output is peeled if its own leaves only mask or invert the rest', () => {
  const gates = {
    p: ['a b', (a, b) => a & b],
    y: ['p k a m', (p, k, a, m) => m & (k ^ (p | !a))],
    z: ['s p b', (s, p, b) => (s ? p : b)],
  };
  const { logic } = gatesDesign(gates, ['y', 'z']);
  const nodes = Array.from({ length: logic.nodeCount }, (_, node) => node);
  const window = { leaves: nodes.slice(0, 5), luts: nodes.slice(5), outputs: new Set(logic.outputs) };
  const peeled = peelOutputs(logic, window);
  expect([...peeled].map(([node, { shell }]) => [node, shell.fanins])).toEqual([[logic.outputs[0], [2, 3]]]);
});

test('a table behind a key is squeezed into the pins that the key leaves', async () => {
  const random = new Random(5);
  const gates = {};
  for (const bit of [0, 1, 2, 3]) {
    const table = random.below(2 ** 16);
    gates[`t${bit}`] = ['a b c d', (a, b, c, d) => (table >> (a + 2 * b + 4 * c + 8 * d)) & 1];
    gates[`y${bit}`] = [`t${bit} k${bit}`, (t, k) => t ^ k];
  }
  gates.u = ['a b c d', (a, b, c, d) => a + b + c + d === 2];
  gates.y4 = ['u t0 t1 t2', (u, x, y, z) => u ^ (x & y) ^ z];
  const source = gatesDesign(gates, ['y0', 'y1', 'y2', 'y3', 'y4']);
  const { design, report } = await refined(source, 4, [['anneal', { budget: 0, squeeze: 20 }]], { depth: 'any' });
  expect(report.luts).toBeLessThan(9);
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
});
