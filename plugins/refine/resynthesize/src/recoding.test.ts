import { expect, test } from 'vitest';
import { functionsOf } from '#test/circuits';
import { gatesDesign, refined } from '#test/lut-networks';

// `p` matters only while `s` is 1, and `q` only while it is 0, so one LUT can stand for both.
const gates = {
  p: ['a b', (a, b) => a ^ b],
  q: ['a b r', (a, b, r) => a + b + r > 1],
  y: ['s p d e', (s, p, d, e) => s & (p ^ d ^ e)],
  z: ['s q f g', (s, q, f, g) => !s & (q ^ f ^ g)],
};
const annealed = (design, options = {}) =>
  refined(design, 4, [['resynthesize', { effort: 2, work: 2, ...options }]], { depth: 'any' });

test('one LUT takes over the readers of two', async () => {
  const source = gatesDesign(gates, ['y', 'z']);
  const { design, report } = await annealed(source);
  expect([report.luts, report.verdict]).toEqual([3, 'proved']);
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
  expect((await annealed(source, { work: undefined })).report.luts).toBe(4);
});

test('it wires no output of a box back to its input', async () => {
  const source = gatesDesign(gates, ['z'], (builder) => {
    builder.models.push({ name: 'cell', inputs: ['i'], outputs: ['o'], delays: [{ from: 'i', to: 'o', levels: 1 }] });
    const pins = [
      { name: 'i', direction: 'input', signal: builder.net('y') },
      { name: 'o', direction: 'output', signal: builder.net('r'), net: 'r' },
    ];
    builder.addBox({ name: 'u', model: 'cell', pins });
    return ['r'];
  });
  const { logic, boxes } = (await annealed(source)).design;
  const [input, output] = boxes[0].pins.map(({ signal }) => signal);
  const cone = new Set([logic.outputs[input]]);
  for (const node of cone) for (const fanin of logic.fanins(node)) cone.add(fanin);
  expect(cone.size).toBeGreaterThan(5);
  expect(cone).not.toContain(output);
});
