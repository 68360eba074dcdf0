// The plugins of the guides do what the guides say of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Aig, measure, Network, synthesize, TruthTable, withLogic } from 'riffler';
import { expect, test } from 'vitest';
import { randomDesign } from '#test/circuits';
import { root } from '#test/tools';
import map from '../examples/plugins/map.ts';
import optimize from '../examples/plugins/optimize.ts';
import refine from '../examples/plugins/refine.ts';
import target from '../examples/plugins/target.ts';

const design = randomDesign(1, { inputs: 12, gates: 200, outputs: 10, registers: 6 });
const flow = async (source, config) => (await synthesize(source, { extends: 'fast', ...config })).report;
const shell = (inputs, outputs) => randomDesign(1, { inputs, gates: outputs, outputs });

test.each(['map', 'optimize', 'refine', 'target', 'format'])('the guides show the %s example as it is', (kind) => {
  const guides = ['plugins', 'guides'].map((page) => readFileSync(join(root, `docs/${page}.md`), 'utf8')).join('');
  expect(guides).toContain(readFileSync(join(root, `examples/plugins/${kind}.ts`), 'utf8'));
});

test('the mapper uses choices, and its cost function trades depth for LUTs', async () => {
  const [shallow, small] = await Promise.all(
    [100, 0].map((levelPrice) => flow(design, { k: 4, decompose: 'choices', map: [map, { levelPrice }] })),
  );
  expect(shallow.steps.find(({ stage }) => stage === 'map').choices).toBe('used');
  expect(shallow.depth).toBeLessThan(small.depth);
  expect(small.luts).toBeLessThan(shallow.luts);
  expect([shallow.verdict, small.verdict, shallow.warnings]).toEqual(['proved', 'proved', []]);
});

test('the AIG pass shares an AND', async () => {
  const aig = new Aig(3);
  const [a, b, c] = [0, 1, 2].map((input) => aig.input(input));
  aig.outputs = [aig.and(b, c), aig.and(aig.and(a, b), c)];
  const { design: result } = await synthesize(withLogic(shell(3, 2), aig), {
    optimize: [optimize],
    stopAfter: 'optimize',
  });
  expect(measure(result.logic).nodes).toBe(2);
});

test('the SAT pass drops an input that another implies', async () => {
  const network = new Network(3);
  const all = (variables) => TruthTable.from(variables, (row) => row === 2 ** variables - 1);
  const both = network.add([0, 1], all(2));
  network.outputs = [both, network.add([both, 0, 2], all(3))];
  const config = { decompose: 'none', map: 'none', refine: [refine] };
  expect(await flow(withLogic(shell(3, 2), network), config)).toMatchObject({ luts: 2, edges: 4, verdict: 'proved' });
});

test('the target pairs LUTs, and refuses a design that is too large', async () => {
  const { luts, blocks, verdict } = await flow(design, { target });
  expect([blocks < 0.75 * luts, verdict]).toEqual([true, 'proved']);
  await expect(flow(design, { target: [target, { blocks: 3 }] })).rejects.toThrow('but the chip has 3');
});
