import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf } from '#test/covers';

const luts = designOf('p: a b c = 110 001', 'y: p d = 10 01', 'z: e f g h = 1100 0011');
const skipping = { decompose: 'none', map: 'none' };

test('LUTs pass through as they are, and can then be refined or packed', async () => {
  const outcome = async (config) => {
    const { report } = await runOn(luts, { ...skipping, ...config });
    return [report.luts, report.blocks, report.verdict, report.warnings];
  };
  expect(await outcome({})).toEqual([3, 3, 'proved', []]);
  expect(await outcome({ refine: ['flowpack'] })).toEqual([2, 2, 'proved', []]);
  expect(await outcome({ target: ['xc4000', { regroup: false }] })).toEqual([3, 1, 'proved', []]);
});

test('a mapper covers the gates as they were written', async () => {
  const { report } = await runOn(luts, { decompose: 'none', map: 'flowmap', k: 4 });
  expect([report.steps.find(({ stage }) => stage === 'decompose').nodes, report.luts]).toEqual([3, 2]);
});

test("a gate that is too wide is the design's fault, and is named", async () => {
  await expect(runOn(luts, { ...skipping, k: 3 })).rejects.toMatchObject({
    exitCode: 1,
    message: expect.stringMatching(/gate z has 4 inputs, but a LUT has 3.*and-or/),
  });
});

test('an AIG becomes one LUT for each AND, with a warning', async () => {
  const { report } = await runOn(designOf('y: a b c d'), { map: 'none' });
  expect(report).toMatchObject({ luts: 3, verdict: 'proved', warnings: [{ plugin: 'none' }] });
});
