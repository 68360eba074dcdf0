import { formedBlocks, packing } from '@riffler/core';
import { Network, TruthTable, withLogic } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { functionsOf, randomDesign, runOn } from '#test/circuits';
import { deviceOf, handPacked, layoutOf, randomSequential, trace } from '#test/devices';
import { BlockTiming } from '../../../../packages/blocks/src/packing/chained/timing.ts';
import xc4000 from './index.ts';

const VARIANTS = [{}, { regroup: false }, { k: 4, prefer: 'delay' }, { k: 3, alpha: 0 }, { k: 4 }, { enhanced: true }];
const device = deviceOf(xc4000);
const paper = deviceOf(xc4000, { regroup: false });
const lone = (luts, outputs) =>
  handPacked(
    luts.map((F) => ({ F })),
    outputs,
  );
const depthOf = (design) =>
  new BlockTiming(
    design.logic,
    packing.get(design).map(({ luts }) => luts),
  ).depth;

test('conforms', () => checkPlugin(xc4000, { options: VARIANTS }));

test.each([
  ['a cofactor of 0', (m) => m & 1 && [2, 4, 8, 30].includes(m & 30), 2],
  ['a cofactor of 1', (m) => m & 4 || [1, 2, 8, 27].includes(m), 2],
  ['complementary cofactors', (m) => m >> 4 !== Number([1, 2, 4, 15].includes(m & 15)), 2],
  ['majority, which is unate', (m) => m.toString(2).replaceAll('0', '').length > 2, 3],
])('step 1 splits a function with %s', async (_name, valueAt, luts) => {
  const network = new Network(5);
  network.outputs = [network.add([0, 1, 2, 3, 4], TruthTable.from(5, valueAt))];
  const packed = await paper.pack(withLogic(lone(['y a b c d e'], 'y'), network));
  expect(packing.get(packed).map((block) => Object.keys(block.luts).length)).toEqual([luts]);
  expect(functionsOf(packed.logic)).toEqual(functionsOf(network));
});

test.each([
  ['2 takes the deeper driver', ['p a b c d', 'q p b c d', 'r e f g i', 'y q r j'], 'p y r', ['F=p', 'F=q G=r H=y']],
  ['2 leaves a driver that is an output', ['p a b c d', 'y p e', 'z a b e f'], 'p y z', ['F=p H=y', 'F=z']],
  ['3 serves the wider H', ['s a b', 'p c d', 'q e f', 'y p s', 'z q s g'], 's y z', ['F=p H=y', 'F=q G=s H=z']],
  ['4 fills G with the closer LUT', ['p a b c d', 'y p e', 'z a b c e', 'w f g i j'], 'y z w', ['F=p G=z H=y', 'F=w']],
  ['5 pairs by closeness', ['p a b c d', 'q e f g i', 'r a b c j', 's e f g k'], 'p q r s', ['F=p G=r', 'F=q G=s']],
])('step %s', async (_name, luts, outputs, layout) => {
  expect(layoutOf(await paper.pack(lone(luts, outputs)))).toEqual(layout);
});

test('alpha trades blocks for closeness', async () => {
  const design = lone(['p a b c d', 'q e f g i'], 'p q');
  expect(layoutOf(await device.pack(design))).toEqual(['F=p G=q']);
  expect(layoutOf(await deviceOf(xc4000, { alpha: 0 }).pack(design))).toEqual(['F=p', 'F=q']);
});

test('the delay preference chains the critical connection', async () => {
  const design = lone(['p a b c d', 'q a b c d', 'y p e f', 'z e f g i'], 'p q y z');
  expect(depthOf(await device.pack(design))).toBe(2);
  expect(depthOf(await deviceOf(xc4000, { prefer: 'delay' }).pack(design))).toBe(1);
});

test('regrouping finds a block that the steps cannot', async () => {
  const design = lone(['p a b c', 'q d e f', 'y p q g i'], 'y');
  expect(packing.get(await paper.pack(design))).toHaveLength(2);
  expect(packing.get(await device.pack(design))).toHaveLength(1);
});

test('takes apart a chain with slack to fill the others', async () => {
  const chains = ['p a b c d', 'x p e', 'q a b c e', 'y q f', 'r a b d e', 'z r g'];
  const deep = ['s a b c f', 't s c d e'];
  const design = lone([...chains, ...deep, 'u a b c g', 'v u i', 'k a b c i', 'w k j'], 'x y z s t v w');
  const packed = await device.pack(design);
  expect([packing.get(await paper.pack(design)).length, packing.get(packed).length, depthOf(packed)]).toEqual([
    5, 4, 2,
  ]);
});

test('on the XC4000E, H reads a second outside signal without G', async () => {
  const design = lone(['p a b c d', 'y p e f', 'z a b e g'], 'y z');
  expect(packing.get(await device.pack(design))).toHaveLength(2);
  expect(packing.get(await deviceOf(xc4000, { enhanced: true }).pack(design))).toHaveLength(1);
});

test.each([
  ['no registers', [], 0],
  ['a reset on another net', [{ name: 'x', data: 'h', reset: 'r' }], 1],
  ['a reset on the same net', [{ name: 'x', data: 'h', reset: 'd' }], 0],
])('the checker lets the XC4000E use SR for H, given %s', (_name, registers, faults) => {
  const design = handPacked([{ F: 'f a b', G: 'g a c', H: 'h f c d', registers }], 'g h');
  expect(deviceOf(xc4000, { enhanced: true }).faults(design)).toHaveLength(faults);
});

test.each([
  ['other', 1],
  ['d', 0],
])('the checker lets the XC4000E use DIN for H only if a register that takes %s allows it', (data, faults) => {
  const design = handPacked([{ F: 'f a b', G: 'g a c', H: 'h g c d', registers: [{ name: 'x', data }] }], 'f h x');
  expect(deviceOf(xc4000, { enhanced: true }).faults(design).length > 0).toBe(faults > 0);
});

test('keeps a block that a mapper formed', async () => {
  const design = handPacked([{ F: 'p a b', G: 'q c d' }, { F: 'y p e' }], 'y q');
  const formed = formedBlocks.set(design, [packing.get(design)[0].luts]);
  expect(layoutOf(await device.pack(formed))).toEqual(['F=p G=q', 'F=y']);
});

test('packs any LUTs legally, and no deeper, past the size of the complete graph too', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const gates = seed < 39 ? 60 : 1200;
    const source = randomDesign(seed, { inputs: 10, gates, outputs: gates / 5, width: 3 + (seed % 3) });
    const variant = deviceOf(xc4000, VARIANTS[seed % VARIANTS.length]);
    const packed = await variant.pack(source);
    expect(variant.faults(packed)).toEqual([]);
    expect(functionsOf(packed.logic)).toEqual(functionsOf(source.logic));
    expect(depthOf(packed)).toBeLessThanOrEqual(new BlockTiming(source.logic, []).depth);
  }
});

test('packs random circuits with several clocks and controls', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const source = randomSequential(seed, { registers: 4 + seed, gates: 10 + seed });
    const { design, report } = await runOn(source, {
      target: ['xc4000', VARIANTS[seed % VARIANTS.length]],
      verify: 'off',
    });
    expect(deviceOf(xc4000, VARIANTS[seed % VARIANTS.length]).faults(design)).toEqual([]);
    expect(trace(design)).toEqual(trace(source));
    expect(report.blocks).toBeLessThan(report.luts + report.registers);
  }
});

const two = (x, y = {}) => [
  { name: 'x', data: 'd', ...x },
  { name: 'y', data: 'd', ...y },
];

test('registers that differ in edge, and in which controls they obey, share a CLB', async () => {
  const registers = two({ trigger: 'falling', enable: 'e', reset: 'r' }, { set: 'r', initial: 1 });
  const packed = await device.pack(handPacked([{ registers }], 'x y'));
  expect([packing.get(packed).length, device.faults(packed)]).toEqual([1, []]);
});

test.each([
  ['unknown slot M', { M: 'f a b' }, 'f'],
  ['more than 4 inputs on G', { G: 'g a b c d e' }, 'g'],
  ['more than 3 inputs on H', { F: 'f a b', G: 'g a c', H: 'h f g c d' }, 'h', 2],
  ['outside inputs on H', { F: 'f a b', G: 'g a c', H: 'h f c d' }, 'g h'],
  ['unregistered outputs', { F: 'f a b', G: 'g a c', H: 'h f g d' }, 'f g h'],
  ['unregistered outputs', { F: 'f a b', G: 'g f c', H: 'h f g d' }, 'g h'],
  ['more than 2 registers', { registers: [...two({}), { name: 'z', data: 'd' }] }, 'x'],
  ['different clocks', { registers: two({ clock: 'other' }) }, 'x y'],
  ['different enables', { registers: two({ enable: 'e' }, { enable: 'f' }) }, 'x y'],
  ['different set/reset nets', { registers: two({ reset: 'r' }, { set: 's', initial: 1 }) }, 'x y'],
  ['direct inputs', { F: 'f a b', H: 'h f c e', registers: two({ data: 'other' }) }, 'h x y'],
  ['both an asynchronous set and', { registers: two({ set: 'r', reset: 'r' }) }, 'x y'],
  ['starts at 1', { registers: two({ reset: 'r', initial: 1 }) }, 'x y'],
  ['is a latch', { registers: two({ trigger: 'high' }) }, 'x y'],
])('the checker finds: %s', (fault, block, outputs, count = 1) => {
  const faults = device.faults(handPacked([block], outputs));
  expect([faults[0], faults.length]).toEqual([expect.stringContaining(fault), count]);
});
