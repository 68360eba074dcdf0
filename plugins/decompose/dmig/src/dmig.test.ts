import { measure } from '@riffler/netlist';
import { checkPlugin } from 'riffler/testing';
import { expect, test } from 'vitest';
import { runOn } from '#test/circuits';
import { designOf, gatesOf, randomTree, range } from '#test/covers';
import plugin from './index.ts';

const stepOf = async (design, options = {}) =>
  (await runOn(design, { decompose: [plugin, options], verify: 'off' })).report.steps.find(
    (step) => step.plugin === 'dmig',
  );

test('dmig conforms', () => checkPlugin(plugin, { options: [{}, { width: 4 }], shape: { width: 6 } }));

test.each([2, 3])('at width %i, a gate has the least level that its fanins allow', async (width) => {
  for (const seed of range(15)) {
    const design = randomTree(seed, { inputs: 30, width: 7 });
    const levels = range(30).fill(0);
    for (const gate of gatesOf(design.logic)) {
      const weight = design.logic.fanins(gate).reduce((sum, fanin) => sum + width ** levels[fanin], 0);
      levels[gate] = range(30).find((level) => width ** level >= weight);
    }
    const step = await stepOf(design, { width });
    expect(step.depth).toBe(levels.at(-1));
    if (width === 2) expect(step.nodes).toBe(measure(design.logic).edges - measure(design.logic).nodes);
  }
});

test('a chain of 8 gates of 8 inputs takes 8 + 3 - 1 levels, where balanced trees take 24', async () => {
  const gates = range(8).map(
    (gate) =>
      `${gate === 7 ? 'y' : `g${gate + 1}`}: g${gate} ${range(7, 7 * gate)
        .map((x) => `x${x}`)
        .join(' ')}`,
  );
  expect((await stepOf(designOf(...gates))).depth).toBe(10);
});

test('equal gates are merged only on request', async () => {
  const twins = designOf('y: a b c d', 'z: a b c d = 0--- -0-- --0- ---0');
  expect([(await stepOf(twins)).nodes, (await stepOf(twins, { hash: true })).nodes]).toEqual([6, 3]);
});
