import { measure, simulate, variableWord, wordCount } from 'riffler';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { randomDesign, runOn } from '#test/circuits';
import anneal from './index.ts';

const quick = { effort: 0.02 };

test('anneal conforms', () =>
  checkPlugin(anneal, { options: [quick, { ...quick, leaves: 5, temperature: 1 }], circuits: 10 }));

test('under a LUT library, neither area nor delay grows', async () => {
  const library = [1, 1, 1, 2, 4].map((area, at) => ({ area, delays: Array(at + 1).fill(100 + 100 * at) }));
  const config = { extends: 'fast', target: ['lut', { k: 5, library }], verify: 'off' };
  const design = randomDesign(5, { inputs: 12, gates: 150, outputs: 12, width: 2 });
  const { report: before } = await runOn(design, config);
  const { report } = await runOn(design, { ...config, refine: [['anneal', { effort: 0.1, leaves: 8 }]] });
  expect(report.lutArea).toBeLessThanOrEqual(before.lutArea);
  expect(report.lutDelay).toBeLessThan(1.005 * before.lutDelay);
});

test.each([undefined, 'any'])('under the depth bound %s it saves LUTs, and keeps every output', async (depth) => {
  const design = randomDesign(5, { inputs: 12, gates: 150, outputs: 12, width: 2 });
  const config = { k: 4, depth, verify: 'off' };
  const before = (await runOn(design, config)).design.logic;
  const refine = [1, 2, 3].map((seed) => ['anneal', { effort: 0.1, leaves: 8, seed }]);
  const after = (await runOn(design, { ...config, refine })).design.logic;
  const words = wordCount(12);
  const patterns = new Int32Array(12 * words).map((_, at) => variableWord(Math.floor(at / words), at % words));
  expect(simulate(after, patterns, words)).toEqual(simulate(design.logic, patterns, words));
  expect(measure(after).nodes).toBeLessThan(measure(before).nodes);
  if (!depth) expect(measure(after).depth).toBeLessThanOrEqual(measure(before).depth);
});
