import { measure, Network, Random, TruthTable, withLogic } from 'riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign } from '#test/circuits';
import { refined } from '#test/lut-networks';
import anneal from './index.ts';
import { normalFormOf } from './normal-form.ts';

const LEAVES = 7;

/**
 * Copies of one random function of seven inputs, each a tree of multiplexers over eight cofactors in 4-input LUTs. Each
 * copy has its own order and polarity of the inputs.
 */
function tables(copies) {
  const random = new Random(3);
  const table = TruthTable.from(LEAVES, () => random.below(2));
  const multiplexer = TruthTable.from(3, (row) => (row >> (row >> 2)) & 1);
  const network = new Network(LEAVES * copies);
  const windows = [];
  for (let copy = 0; copy < copies; copy++) {
    const order = Array.from({ length: LEAVES }, (_, at) => (at * (copy + 1) + copy) % LEAVES);
    const own = (copy % 2 ? table.not() : table).flip(copy).select(order);
    const leaves = order.map((_, at) => LEAVES * copy + at);
    const first = network.nodeCount;
    let level = Array.from({ length: 8 }, (_, high) =>
      network.add(
        leaves.slice(0, 4),
        TruthTable.from(4, (low) => own.get(16 * high + low)),
      ),
    );
    for (const select of leaves.slice(4)) {
      level = level.flatMap((node, at) => (at % 2 ? [network.add([level[at - 1], node, select], multiplexer)] : []));
    }
    network.outputs.push(level[0]);
    windows.push({ leaves, luts: Array.from({ length: 15 }, (_, at) => first + at), outputs: new Set(level) });
  }
  const ports = randomDesign(0, { inputs: network.inputCount, gates: 10, outputs: copies });
  return { design: withLogic(ports, network), windows };
}

test('squeezing conforms', () =>
  checkPlugin(anneal, { options: [{ budget: 0, squeeze: 1 }], circuits: 4, lutSizes: [4, 6] }));

test('it removes LUTs from a random table, and its twin gets the same LUTs', async () => {
  const { design: source } = tables(2);
  const { design, report } = await refined(source, 4, [['anneal', { budget: 0, squeeze: 20 }]], { depth: 'any' });
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
  expect(report.verdict).toBe('proved');
  expect(report.luts).toBeLessThanOrEqual(2 * 12);
  const sizeOf = (output) => {
    const cone = new Set([output]);
    for (const node of cone)
      if (!design.logic.isInput(node)) for (const fanin of design.logic.fanins(node)) cone.add(fanin);
    return cone.size;
  };
  expect(new Set(design.logic.outputs.map(sizeOf)).size).toBe(1);
});

test('it keeps within the depth bound', async () => {
  const { design: source } = tables(2);
  const { design, report } = await refined(source, 4, [['anneal', { budget: 0, squeeze: 10 }]]);
  expect(functionsOf(design.logic)).toEqual(functionsOf(source.logic));
  expect(report.luts).toBeLessThan(measure(source.logic).nodes);
  expect(report.depth).toBeLessThanOrEqual(measure(source.logic).depth);
});

test('a normal form does not depend on the order or the polarity of the ports, but on the function', () => {
  const { design, windows } = tables(4);
  const keys = windows.map((window) => normalFormOf(design.logic, window).key);
  expect(new Set(keys).size).toBe(1);
  const { leaves, luts } = windows[0];
  expect(normalFormOf(design.logic, { leaves, luts, outputs: new Set([luts[13]]) }).key).not.toBe(keys[0]);
});
