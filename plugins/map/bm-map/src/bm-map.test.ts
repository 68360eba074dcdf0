import { BlockFitter, BlockMatcher } from '@riffler/blocks';
import { TruthTable } from '@riffler/netlist';
import { expect, test } from 'vitest';
import { conformsOnBlocks, customBlock, mapRandomGates } from '#test/blocks';
import { designOf, mapAsWritten, randomSubject } from '#test/covers';
import plugin from './index.ts';
import { hasPaperWiring } from './wirings.ts';

test('bm-map conforms', () => conformsOnBlocks(plugin, [{}, { recover: true, extend: true, wirings: 'paper' }]));

test('a function of nine inputs takes one block', async () => {
  const source = designOf('p: a b c d', 'q: e f g h', 'y: p q s = 1-0 -11');
  const { report } = await mapAsWritten(source, { map: plugin, target: ['xc4000', { regroup: false }] });
  expect([report.blocks, report.blockDepth, report.luts]).toEqual([1, 1, 3]);
});

test.each([
  ['xc4000', 'xc4000'],
  ['xc4000 with K=4', ['xc4000', { k: 4 }]],
  ['PLB1(3,4,0)', customBlock('lut-tree', [3, 4], { outsidePin: false })],
  ['PLB2(5,4)', customBlock('lut-mux', [5, 4])],
])('blocks save levels on %s, and area recovery saves blocks', async (_name, target) => {
  const paper = await mapRandomGates(plugin, target);
  const recovered = await mapRandomGates([plugin, { recover: true }], target);
  expect(paper.depth).toBeLessThan(paper.lutDepth);
  expect(recovered.blocks).toBeLessThan(paper.blocks);
});

test('slack is spent on area', async () => {
  const [tight, loose] = [await mapRandomGates(plugin, 'xc4000'), await mapRandomGates(plugin, 'xc4000', { slack: 2 })];
  expect(loose.blocks).toBeLessThan(tight.blocks);
});

test('stops at its limit', async () => {
  await expect(mapAsWritten(randomSubject(1), { map: [plugin, { limit: 0.001 }], target: 'xc4000' })).rejects.toThrow(
    /bm-map stopped at its limit.*priority-cuts/,
  );
});

test("of two functions of eight inputs that fit, the paper's wirings take only the one that bridges the pin", () => {
  const capacity = new BlockFitter({
    lutSize: 5,
    block: new BlockMatcher({ family: 'lut-tree', f: 4, g: 4, outsidePin: true }),
  });
  const lut = (bits) => (0x1e97 >> (bits & 15)) & 1;
  const bridgesLuts = TruthTable.from(8, (m) => (m & 128 ? lut(m) : lut(m >> 3)));
  const bridgesPin = TruthTable.from(8, (m) => (m & 128 ? lut(m) & lut(m >> 4) : lut(m) ^ lut(m >> 4)));
  expect([bridgesLuts, bridgesPin].map((table) => [capacity.shareOf(table), hasPaperWiring(table, capacity)])).toEqual([
    [1, false],
    [1, true],
  ]);
});
