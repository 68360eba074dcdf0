import { definePlugin } from '@riffler/core';
import { seesWhiteBoxes } from '@riffler/logic';
import { Aig, DesignBuilder, TruthTable, toAig, withLogic } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';

const logic = new Aig(3);
const [a, b, c] = [0, 1, 2].map((input) => logic.input(input));
logic.outputs = [logic.xor(logic.xor(a, b), c), logic.mux(logic.xor(a, b), c, a)];
const MODEL = { name: 'ADD', inputs: ['A', 'B', 'CI'], outputs: ['S', 'CO'], logic };

/** Chains of full adders. `s0` is the first sum of the first chain, and `t0` of the second. */
function adders(chains, outputs, model = MODEL) {
  const builder = new DesignBuilder('adders');
  builder.models = [model];
  for (const name of 'wxyz') builder.addInput({ name, signal: builder.net(name) });
  for (const value of [0, 1]) builder.addGate(builder.net(`${value}`), [], TruthTable.constant(0, value === 1));
  for (const [index, chain] of chains.entries()) {
    const sum = 'st'[index];
    for (const [bit, [A, B]] of chain.split(' ').entries()) {
      const nets = { A, B, CI: bit > 0 ? `${sum}c${bit}` : '0', S: `${sum}${bit}`, CO: `${sum}c${bit + 1}` };
      const pins = Object.entries(nets).map(([name, net]) => ({
        name,
        direction: MODEL.inputs.includes(name) ? 'input' : 'output',
        signal: builder.net(net),
      }));
      builder.addBox({ name: `${sum}${bit}`, model: 'ADD', pins });
    }
  }
  for (const name of outputs) builder.addOutput({ name, signal: builder.net(name) });
  return builder.build();
}

async function swept(design, optimize = ['sweep-boxes']) {
  const { design: result, report } = await runOn(design, { optimize, verify: 'prove' });
  expect(report.verdict).toBe('proved');
  return { ...result, names: result.boxes.map(({ name }) => name) };
}

test('constants and equal signals pass through a chain', async () => {
  const { names, logic } = await swept(adders(['x0 0y zz'], ['s0', 's1', 'sc3']));
  expect(names).toEqual([]);
  expect(logic.outputs).toEqual([1, 2, 3]);
});

test('the unread end of a chain goes, and so does a second chain with the same inputs', async () => {
  const { names, logic } = await swept(adders(['wx yz wy', 'wx yz'], ['s1', 't1']));
  expect(names).toEqual(['s0', 's1']);
  expect(logic.outputs[0]).toBe(logic.outputs[1]);
});

test('a chain neither forks nor takes its carry from logic', async () => {
  expect((await swept(adders(['wx yz', 'wx wz'], ['s1', 't1']))).names).toEqual(['s0', 's1', 't0', 't1']);
  expect((await swept(adders(['xx yz'], ['s1']))).names).toEqual(['s0', 's1']);
});

test('black boxes stay', async () => {
  expect((await swept(adders(['x0 yz'], ['s0'], { ...MODEL, logic: undefined }))).names).toEqual(['s0', 's1']);
});

test('the proof catches a wrong way through a white box', async () => {
  const wrong = definePlugin({
    name: 'wrong',
    summary: '',
    apply: (hooks) =>
      hooks.optimize.tap('wrong', (design) => {
        const aig = toAig(design.logic);
        aig.outputs[0] = aig.input(1);
        return seesWhiteBoxes.set(withLogic(design, aig), true);
      }),
  });
  await swept(adders(['x0'], ['s0']), [wrong]);
  await expect(swept(adders(['x1'], ['s0']), [wrong])).rejects.toThrow(/wrong.*changed the function/);
});
