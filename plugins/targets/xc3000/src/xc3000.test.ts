import { PackingNets } from '@riffler/blocks';
import { formedBlocks, packing } from '@riffler/core';
import { measure } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';
import { designOf } from '#test/covers';
import { deviceOf, handPacked, layoutOf, mostXc3000Pairs, randomSequential, trace } from '#test/devices';
import { fits } from './clb.ts';
import xc3000 from './index.ts';
import { pack as packWith } from './pack.ts';

const device = deviceOf(xc3000);
const pack = (design, minSharedInputs, mostExact) =>
  packWith(design, { minSharedInputs, fgm: true, alpha: 1, prefer: 'routability' }, mostExact);

test('conforms', () => checkPlugin(xc3000, { options: [{}, { k: 4, minSharedInputs: 2 }] }));

test.each([0, 1, 2, 3])('blocks are LUTs minus a maximum matching, with %i shared inputs demanded', (minShared) => {
  for (let seed = 0; seed < 8; seed++) {
    const packed = pack(randomDesign(seed, { inputs: 7, gates: 120, outputs: 40, width: 5 }), minShared);
    expect(packing.get(packed).length).toBe(measure(packed.logic).nodes - mostXc3000Pairs(packed.logic, minShared));
    expect(device.faults(packed)).toEqual([]);
  }
});

test('the bounded graph stays within 1% of the complete one', () => {
  const design = randomDesign(1, { inputs: 30, gates: 900, outputs: 400, width: 4 });
  const [complete, bounded] = [Infinity, 0].map((mostExact) => packing.get(pack(design, 0, mostExact)).length);
  expect(bounded).toBeLessThanOrEqual(1.01 * complete);
});

test('prefers the pairs that share inputs', () => {
  const design = handPacked([{ F: 'p a b' }, { F: 'q c d' }, { F: 'r a b e' }, { F: 's c d f' }], 'p q r s');
  expect(layoutOf(pack(design, 0))).toEqual(['F=p G=r', 'F=q G=s']);
});

test('keeps a block that a mapper formed', () => {
  const design = handPacked([{ F: 'p a b', G: 'q c d' }, { F: 'r a b e' }], 'p q r');
  expect(layoutOf(pack(formedBlocks.set(design, [packing.get(design)[0].luts]), 0))).toEqual(['F=p G=q', 'F=r']);
});

test('feedback inside the CLB takes no pin', () => {
  const halves = [
    { F: 'f x y a b', registers: [{ name: 'x', data: 'f' }] },
    { F: 'g x y a c', registers: [{ name: 'y', data: 'g' }] },
  ];
  expect(packing.get(pack(handPacked(halves, 'x y'), 0))).toHaveLength(1);
});

const toggles = { name: 'x', data: 'm' };

test.each([
  ['6 inputs', { F: 'f a b c d', G: 'g a b c x', M: 'm f g e', registers: [toggles] }, 'x'],
  ['7 inputs', { F: 'f a b c d', G: 'g a b x y', M: 'm f g e', registers: [toggles, { name: 'y', data: 'i' }] }, 'x y'],
])('FGM mode holds a function of %s', async (_name, block, outputs) => {
  const source = handPacked([block], outputs);
  const packed = await device.pack(source);
  expect([packing.get(packed).map(({ luts }) => Object.keys(luts).join('')), device.faults(packed)]).toEqual([
    ['FGM'],
    [],
  ]);
  expect(trace(packed)).toEqual(trace(source));
  expect(packing.get(await deviceOf(xc3000, { fgm: false }).pack(source)).length).toBeGreaterThan(1);
  expect(layoutOf(await device.pack(formedBlocks.set(source, [packing.get(source)[0].luts])))).toEqual(['F=f G=g M=m']);
});

test('the packer and the checker agree on which tables FGM mode can reach', async () => {
  const signals = ['a', 'b', 'c', 'd', 'h', 'x', 'y'];
  const registers = [toggles, { name: 'y', data: 'x2' }];
  const verdicts = new Set();
  for (const F of ['a b c d', 'a b c x', 'a b x y', 'a x y', 'a b c']) {
    for (let set = 0; set < 128; set++) {
      const G = signals.filter((_, at) => (set >> at) & 1);
      if (G.length < 3 || G.length > 4) continue;
      const source = handPacked([{ F: `f ${F}`, G: `g ${G.join(' ')}`, M: 'm f g e', registers }], 'x y');
      const isLegal = device.faults(source).length === 0;
      verdicts.add(isLegal);
      expect(fits(new PackingNets(source, source.logic), packing.get(source)[0]), `${F} / ${G}`).toBe(isLegal);
    }
  }
  expect(verdicts.size).toBe(2);
});

test('packs random circuits with several clocks and controls', async () => {
  for (let seed = 0; seed < 40; seed += 2) {
    const source = randomSequential(seed, { registers: 4 + seed, gates: 10 + seed });
    const { design, report } = await runOn(source, { target: 'xc3000', k: 3 + (seed % 3), verify: 'off' });
    expect(device.faults(design)).toEqual([]);
    expect(trace(design)).toEqual(trace(source));
    expect(report.blocks).toBeLessThan(report.luts + report.registers);
  }
});

const two = (x, y = {}) => [
  { name: 'x', data: 'd', ...x },
  { name: 'y', data: 'd', ...y },
];

test.each([
  ['unknown slot H', { H: 'f a b' }, 'f'],
  ['more than 5 inputs', { F: 'f a b c d e h' }, 'f'],
  ['more than 4 inputs', { F: 'f a b c d e', G: 'g a b' }, 'f g'],
  ['pins A to E', { F: 'f a b c', G: 'g d e h' }, 'f g'],
  ['pins A to E', { F: 'f x y a b', G: 'g x y c d', registers: two({ data: 'f' }, { data: 'g' }) }, 'x y'],
  ['not a multiplexer', { F: 'f a b', G: 'g a c', M: 'm g f e' }, 'm'],
  ['read by more than M', { F: 'f a b', G: 'g a c', M: 'm f g e' }, 'f m'],
  ['pins A to D', { F: 'f a b c', G: 'g a d h', M: 'm f g e' }, 'm'],
  ['more than 2 registers', { registers: [...two({}), { name: 'z', data: 'd' }] }, 'x'],
  ['different clocks', { registers: two({ clock: 'other' }) }, 'x y'],
  ['different clock edges', { registers: two({ trigger: 'falling' }) }, 'x y'],
  ['different enables', { registers: two({ enable: 'e' }) }, 'x y'],
  ['different resets', { registers: two({ reset: 'r' }, { reset: 's' }) }, 'x y'],
  ['direct inputs', { F: 'f a b c e h', registers: two({ data: 'other' }) }, 'f x'],
  ['more than 2 outputs', { F: 'f a b', registers: two({ data: 'f' }) }, 'f x y'],
  ['more than 2 outputs', { F: 'f a b', G: 'g f c', registers: [{ name: 'x', data: 'g' }] }, 'g x'],
  ['starts at 1', { registers: two({ initial: 1 }) }, 'x y'],
  ['has an asynchronous set', { registers: two({ set: 's' }) }, 'x y'],
  ['is a latch', { registers: [{ name: 'x', data: 'd', trigger: 'high' }] }, 'x'],
])('the checker finds: %s', (fault, block, outputs) => {
  expect(device.faults(handPacked([block], outputs))).toEqual([expect.stringContaining(fault)]);
});

test('reports utilisation, and names the smallest part that would do', async () => {
  const design = handPacked(
    Array.from({ length: 101 }, (_, at) => ({ F: `y${at} a b c d e${at}` })),
    Array.from({ length: 101 }, (_, at) => `y${at}`).join(' '),
  );
  const fit = (part) => deviceOf(xc3000, { part }).target.fit(design, packing.get(design));
  expect(fit('xc3195APG223-3')).toEqual([{ resource: 'CLBs', used: 101, available: 484 }]);
  expect(() => fit(3020)).toThrow(
    'needs 101 CLBs, of which the part has 64; the smallest part that holds it is the XC3042',
  );
  await expect(runOn(design, { target: ['xc3000', { part: '3020PC68-70' }] })).rejects.toMatchObject({ exitCode: 1 });
  await expect(runOn(design, { target: ['xc3000', { part: '4010' }] })).rejects.toThrow(/expected one of XC3020/);
});

const packAsWritten = async (lines, options) => {
  const config = { decompose: 'none', map: 'none', target: ['xc3000', options] };
  return layoutOf((await runOn(designOf(...lines), config)).design).sort();
};

test('a lower alpha leaves unrelated LUTs apart', async () => {
  const lines = ['y: a b', 'y2: a c', 'z: d e', 'z2: f g'];
  expect(await packAsWritten(lines, {})).toHaveLength(2);
  expect(await packAsWritten(lines, { alpha: 0 })).toHaveLength(3);
});

test('the delay preference pairs a critical LUT with its reader, not with the LUT that shares its inputs', async () => {
  const lines = ['p: a b', 'y: p c', 'z: a b = 00', 'z2: c d'];
  const partnerOfP = async (prefer) => (await packAsWritten(lines, { prefer })).find((block) => block.includes('=p'));
  expect(await partnerOfP('routability')).toMatch(/=z\b/);
  expect(await partnerOfP('delay')).toMatch(/=y\b/);
});
