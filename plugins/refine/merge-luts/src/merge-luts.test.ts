import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, neverGrows } from '#test/covers';
import plugin from './index.ts';

test('merge-luts conforms, and adds no LUT or level', () =>
  checkPlugin(plugin, {
    circuits: 8,
    config: { decompose: 'and-or', map: 'flowmap' },
    check: neverGrows('merge-luts'),
  }));

test('LUTs merge whatever their pin order and polarity, and so do the LUTs behind them', async () => {
  const twins = ['p: a b = 10', 'q: b a = 1- -0', 'r: p c', 's: q c = 01'];
  const design = designOf(...twins, 'y: r d', 'z: s e');
  const { report } = await runOn(design, { decompose: 'none', map: 'none', refine: [plugin] });
  expect([report.luts, report.verdict]).toEqual([4, 'proved']);
});
